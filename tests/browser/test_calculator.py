"""Worksheet 10 in a real browser. The tables are made up."""

import csv
import json
import re
from pathlib import Path

import openpyxl
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.driver import serious_faults

SAMPLES = Path(__file__).parents[1] / "reading" / "samples"
SAMPLE_LAMBDA = "1.34777"  # e to the 0.298448


def upload(student, path):
    with student.page.expect_file_chooser() as chooser:
        student.go_to("table").get_by_role("button", name="Open a file").click()
    chooser.value.set_files(path)


def paste(student, text):
    student.go_to("table")
    student.type("table.text", text, enter=False)
    return student.go_to("reading")


def statistic(student, key):
    return student.go_to("results").locator(f'[data-statistic="{key}"]')


def role(student, column):
    return student.go_to("reading").locator(f'[data-column="{column}"]')


def press(student, part, name):
    student.go_to(part).get_by_role("button", name=name, exact=True).click()


def downloaded(student, part, name):
    with student.page.expect_download() as waiting:
        press(student, part, name)
    return Path(waiting.value.path()).read_text(encoding="utf-8-sig")


def test_an_uploaded_file_gives_lambda_graphs_and_downloads(working_on):
    student = working_on("10")
    upload(student, SAMPLES / "excel_french.csv")
    expect(student.question("table")).to_contain_text("read as cp1252")
    expect(statistic(student, "lambda")).to_have_text(SAMPLE_LAMBDA)
    expect(student.question("results")).to_contain_text("grows by 34.8%")

    press(student, "graphs", "Elasticity of λ")
    expect(student.question("graphs").get_by_role("img", name="Elasticity of λ. A bar")).to_be_visible()
    assert "Elasticity of λ" in downloaded(student, "graphs", "Download this graph")
    assert json.loads(downloaded(student, "results", "Download as JSON"))["R0"] == pytest.approx(1.575)
    assert SAMPLE_LAMBDA in downloaded(student, "results", "Download a report with everything")
    table = csv.DictReader(downloaded(student, "tables", "Download as CSV: Life table").splitlines())
    assert sum(float(row["l_x m_x"]) for row in table) == pytest.approx(1.575)
    assert [url for url in student.requests if student.server.url not in url and url[:5] != "data:"] == []


def test_corrections_by_keyboard_are_kept_through_a_reload_and_a_restart(working_on):
    student = working_on("10")
    paste(student, "x\tNx\tmx\tpups\n0\t100\t0\t0\n1\t50\t1\t8\n")
    expect(statistic(student, "lambda")).to_have_text("0.5")
    role(student, 4).focus()
    for _ in range(7):  # down to fecundity, past the roles that other columns have
        student.page.keyboard.press("ArrowDown")
    student.page.keyboard.press("Tab")
    expect(role(student, 3)).to_have_value("")
    expect(statistic(student, "lambda")).to_have_text("4")
    student.box("table.census").select_option("pre")
    assert student.saved_texts()["table.role.fecundity"] == "4"

    student.reload()
    expect(statistic(student, "lambda")).to_have_text("4")
    student.restart()
    student.begin()
    expect(statistic(student, "lambda")).to_have_text("4")
    expect(student.question("results")).to_contain_text("census before breeding")
    press(student, "reading", "Undo my corrections")
    expect(statistic(student, "lambda")).to_have_text("0.5")

    role(student, 4).select_option("fecundity")
    expect(statistic(student, "lambda")).to_have_text("4")
    paste(student, "age,alive,mx,other\n0,10,0,7\n1,5,6,7\n")
    expect(statistic(student, "lambda")).to_have_text("3")


def test_populations_sheets_and_what_is_undefined(working_on, tmp_path):
    student = working_on("10")
    upload(student, SAMPLES / "side_by_side.csv")
    expect(student.go_to("reading")).to_contain_text("There are 2 populations")
    student.box("table.population").select_option("ungrazed")
    expect(statistic(student, "R0")).to_have_text("1.2")
    expect(statistic(student, "matrix_lambda")).to_contain_text("unevenly spaced")

    book = openpyxl.Workbook()
    for name, births in (("Dry", 3), ("Wet", 5)):
        sheet = book.create_sheet(name)
        for row in (["age", "lx", "mx"], [0, 1, 0], [1, 0.5, births]):
            sheet.append(row)
    book.save(tmp_path / "plots.xlsx")
    upload(student, tmp_path / "plots.xlsx")  # the last file is as it was opened, so nothing is asked
    expect(statistic(student, "lambda")).to_have_text("1.5")
    student.go_to("table").get_by_label("Sheet").select_option("Wet")
    expect(statistic(student, "lambda")).to_have_text("2.5")

    student.type("table.steps", "5000", enter=False)
    expect(student.question("results")).to_contain_text("at most 1,000 steps")
    student.type("table.steps", "3", enter=False)
    expect(student.go_to("tables").locator('[data-table="projection"] tbody tr')).to_have_count(4)


def test_bad_input_costs_nothing_and_names_stay_text(working_on, tmp_path):
    student = working_on("10")
    text = "stage,alive\n<img src=x>,100\n=1+1,10\nadult_x,5\n"
    paste(student, text)
    expect(statistic(student, "K")).to_have_text("1.30103")
    expect(student.go_to("tables").get_by_role("rowheader")).to_contain_text(["<img src=x>", "=1+1"])
    expect(student.go_to("graphs").locator(".ltl-caption")).to_contain_text("<img src=x>")
    assert "'=1+1" in downloaded(student, "tables", "Download as CSV: Mortality by stage")
    assert student.page.locator(".ltl-panel img").count() == 0

    for content, cause in ((b"%PDF-1.7", "a PDF"), (b"0" * 20_000_001, "over 20 MB"), (b"", "nothing in it")):
        (tmp_path / "bad.csv").write_bytes(content)
        upload(student, tmp_path / "bad.csv")
        expect(student.question("table")).to_contain_text(cause)
    paste(student, "0" * 500_001)
    expect(student.question("table")).to_contain_text("was not taken")
    press(student, "table", "Clear")
    assert student.box("table.text").input_value() == text
    student.press("table", "Yes, replace")
    expect(student.go_to("results")).to_contain_text("Once there is a table")
    press(student, "table", "Undo")
    expect(statistic(student, "K")).to_have_text("1.30103")
    assert student.saved_texts()["table.text"] == text


def test_results_look_stale_when_python_is_gone(new_student, worksheet):
    student = new_student(extension=False).open(worksheet("10")).run_all()
    press(student, "table", "Load the example")
    expect(statistic(student, "lambda")).to_have_text("1.23582")
    student.notebook("await panel.sessionContext.shutdown()")
    paste(student, "age,alive,mx\n0,10,0\n1,5,6\n")
    expect(student.go_to("results")).to_contain_text("Python is not answering")
    expect(student.question("results")).to_have_attribute("data-stale", "true")
    assert student.saved_texts()["table.text"].endswith("1,5,6\n")


def test_axe_finds_no_fault_in_either_theme(working_on):
    student = working_on("10", viewport={"width": 1024, "height": 900})
    press(student, "table", "Load the example")
    for theme in ("Dark", "Light"):
        student.notebook(
            "await jupyterapp.commands.execute('apputils:change-theme', {theme: arg})", f"JupyterLab {theme}"
        )
        expect(student.page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
        for part in ("table", "reading", "results", "graphs", "tables"):
            panel = student.go_to(part)
            expect(panel).not_to_have_attribute("data-stale", "true")
            assert panel.evaluate("box => box.scrollWidth <= box.clientWidth")
            found = Axe().run(student.page, context=f'[data-question="{part}"]')
            assert found.violations_count == 0, found.generate_report()


def test_pasted_gravestones_give_a_curve_for_each_sex(working_on):
    student = working_on("10")
    stones = [
        "1851\t1923\tF",
        "1860\t1862\tM",
        "1848\t1913\tM",
        "1872\t1956\tF",
        "1866\t1901\tf",
        "1855\t1926\tM",
    ]
    reading = paste(student, "\n".join(["Born\tDied\tSex", *stones, "1890\t1809\tF"]))
    expect(reading).to_contain_text("line 8 (it dies before it is born)")
    expect(reading).not_to_contain_text("✓")
    expect(student.go_to("results").locator("[data-statistic=life_expectancy]")).to_contain_text("55 ± 11")
    expect(student.question("results")).to_contain_text("F − M")
    graph = student.go_to("graphs").get_by_role("img")
    expect(graph).to_have_attribute("aria-label", re.compile("Survivorship by group.*F, 63.7; M, 46"))
    assert {"F", "M"} <= set(graph.locator("text").all_text_contents())
    assert serious_faults(student) == []
    student.go_to("reading").get_by_role("button", name="By birth").click()
    reading.get_by_role("textbox", name="Years").fill("1856")
    student.page.keyboard.press("Enter")
    expect(student.question("results")).to_contain_text("before 1856 − from 1856")


def test_a_question_is_answered_with_a_click_and_the_answer_is_kept(working_on):
    student = working_on("10")
    reading = paste(student, "age,count,eggs per female\n0,60,0\n1,41,2\n2,44,4\n3,20,0")
    reading.get_by_role("button", name="pool the ages").click()
    expect(student.question("results")).to_contain_text("Check this")
    reading.get_by_role("button", name="Half of them").click()
    expect(reading).to_contain_text("✓ Read as a life table")
    expect(student.question("results").locator("[data-statistic=R0]")).to_have_text("2.125")
    expect(student.question("results")).not_to_contain_text("Check this")
    assert student.saved_texts()["table.answer.daughters"] == "0.5"
