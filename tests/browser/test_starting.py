"""A worksheet starts by itself, runs nothing but its own calls, and shrugs off slips of the hand."""

import json
import shutil
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.driver import wait_until
from tests.formats.test_answers_format import SAMPLE
from tests.grading.helpers import work

FIRST, SECOND = "first_share.share", "survival.g.1"
TRAP = "open('sprung', 'w').close()"


def expect_marking(student):
    student.type(SECOND, "0.6")
    student.expect_status(SECOND, "right")
    expect(student.page.locator(".jp-Notebook")).not_to_contain_text("Error displaying widget")


def with_cells(path, change):
    notebook = nbformat.read(path, 4)
    change(notebook.cells)
    nbformat.write(notebook, path)
    return path


@pytest.mark.parametrize("interface", ["lab", "notebook"])
def test_it_opens_with_the_answers_and_no_code_and_keys_that_miss_a_box_do_no_harm(
    new_student, worksheet, interface
):
    path = worksheet("01")
    path.write_bytes(work(texts={FIRST: "400/1000"}, notebook=path))
    student = new_student(fresh=interface != "lab").open(path, interface).begin()
    student.expect_status(FIRST, "right")
    expect(student.page.locator(".jp-CodeCell .jp-Editor:visible", has_text="sheet")).to_have_count(0)
    expect(student.page.locator("p", has_text="To begin, choose Run")).to_be_hidden()

    cells, keys = student.cell_sources(), student.page.keyboard
    places = [
        student.page.locator("p", has_text="Type in a box and press"),
        student.question("first_share").locator(".ltl-prompt"),
        student.page.get_by_role("heading", name="Following a cohort"),
    ]
    for place in places:
        place.dblclick()
        for text in ("l*b", "x*l*b", "400/1000", "dd", "1"):
            keys.type(text)
            keys.press("Enter")
    expect(student.page.get_by_text("That was not typed in a box").first).to_be_visible()
    expect(student.page.locator(".jp-Dialog, .jp-MarkdownCell .jp-Editor:visible")).to_have_count(0)
    assert student.cell_sources() == cells
    expect_marking(student)


@pytest.mark.parametrize("source", ["blank", "earlier edition"])
def test_opening_and_closing_changes_no_file(new_student, worksheet, folder, source):
    path = worksheet("01") if source == "blank" else Path(shutil.copy(SAMPLE, folder))
    before = path.read_bytes(), path.stat().st_mtime_ns
    student = new_student().open(path).begin()
    expect(student.go_to("curve").get_by_role("img")).to_have_attribute("data-stale", "false")
    student.notebook("await panel.context.save()")  # as autosave does
    student.page.wait_for_function("!jupyterapp.shell.currentWidget.context.model.dirty")
    student.command("application:close")
    expect(student.question("student")).not_to_be_attached()  # no dialog stood in the way
    assert (path.read_bytes(), path.stat().st_mtime_ns) == before
    wait_until(lambda: not student.server.api("kernels"), "the kernel to give back its memory")


def test_it_carries_on_after_a_restart_a_shutdown_and_a_cull(working_on):
    student = working_on("01")
    student.type(FIRST, "0.4")
    student.restart()
    expect_marking(student)
    student.notebook("await panel.sessionContext.shutdown()")
    student.type("survival.l.1", "0.4")
    student.expect_status("survival.l.1", "right")

    def quiet_kernel():
        before = student.server.api("kernels")
        student.page.wait_for_timeout(4500)  # longer than any of the page's timers
        return before == student.server.api("kernels") and before

    (kernel,) = wait_until(quiet_kernel, "the page to leave its kernel idle")
    student.server.api(f"kernels/{kernel['id']}", "DELETE")  # as the server's culler does
    student.type("survival.l.2", "0.24")
    student.expect_status("survival.l.2", "right")
    assert student.saved_texts() == {
        FIRST: "0.4",
        SECOND: "0.6",
        "survival.l.1": "0.4",
        "survival.l.2": "0.24",
    }


def test_a_label_focuses_its_box_and_enter_after_a_sum_overwrites_nothing(working_on):
    student = working_on("01")
    keys = student.page.keyboard
    student.go_to("first_share").get_by_text("Share that survives the first year").click()
    expect(student.box(FIRST)).to_be_focused()

    typed = {"lb.1": "0.6", "lb.2": "0.48", "R0": "1.08", "xlb.1": "0.6", "xlb.2": "0.96", "total": "1.56"}
    student.go_to("births")
    student.box("births.lb.1").click()
    for text in [*typed.values(), "1.44"]:  # the last is meant for the next question
        keys.type(text)
        keys.press("Enter")
    assert student.saved_texts() == {f"births.{cell}": text for cell, text in typed.items()}


@pytest.mark.parametrize("stray", ["x*l*b", "sheet = 3"])
def test_a_stray_or_failing_cell_stops_nothing(working_on, stray):
    student = working_on("01")
    student.add_cell(4, stray)
    student.restart()
    student.command("notebook:run-all-cells")
    assert student.notebook("return panel.content.widgets[4].model.executionCount")
    student.begin()
    expect_marking(student)
    expect(student.go_to("#finish")).to_contain_text("Score: ")


def test_no_other_code_is_run_until_it_is_asked_for(new_student, worksheet, folder):
    def plant(cells):
        for source in (TRAP, f'sheet.show("survival"); {TRAP}', f'sheet.show("survival")\n{TRAP}'):
            cells.insert(4, nbformat.v4.new_code_cell(source, metadata={"editable": False}))

    for module in ("lifetable_lab", "anywidget", "matplotlib", "numpy"):
        (folder / f"{module}.py").write_text(TRAP)
    (folder / "mine.py").write_text("answer = 6 * 7000")
    student = new_student().open(with_cells(worksheet("01"), plant)).begin()
    expect_marking(student)
    expect(student.go_to("curve").get_by_role("img")).to_have_attribute("data-stale", "false")
    assert not (folder / "sprung").exists()
    expect(student.page.locator(".jp-CodeCell .jp-Editor", has_text="sprung")).to_have_count(3)

    student.add_cell(1, "import mine; mine.answer")
    student.command("notebook:run-cell")
    expect(student.page.locator(".jp-Notebook")).to_contain_text("42000")


@pytest.mark.parametrize("arguments", [f'"01_first_life_table", release={TRAP}', '"lesson.py"'])
def test_an_opening_call_with_code_in_it_waits_for_run_all(new_student, worksheet, folder, arguments):
    def plant(cells):
        opening = next(cell for cell in cells if "open_worksheet(" in cell.source)
        opening.source = opening.source.replace('"01_first_life_table"', arguments)

    (folder / "lesson.py").write_text(TRAP)
    student = new_student().open(with_cells(worksheet("01"), plant))
    student.add_cell(0, "print(6 * 7000)")  # anything sent on opening would be ahead of this
    student.command("notebook:run-cell")
    expect(student.page.locator(".jp-Notebook")).to_contain_text("42000")
    assert not (folder / "sprung").exists()
    student.command("notebook:run-all-cells")
    wait_until((folder / "sprung").exists, "Run All")


def test_another_notebook_behaves_as_it_always_did(new_student, folder):
    path = folder / "other.ipynb"
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    cells = [nbformat.v4.new_markdown_cell("Some words"), nbformat.v4.new_code_cell(TRAP)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), path)
    student = new_student().open(path)
    student.page.locator(".jp-RenderedMarkdown").click()
    student.page.keyboard.press("b")
    expect(student.page.locator(".jp-Cell")).to_have_count(3)
    path.write_text(json.dumps(json.loads(path.read_text()), indent=3))
    student.page.keyboard.press("ControlOrMeta+s")
    expect(student.page.locator(".jp-Dialog")).to_contain_text("File Changed")
    assert not (folder / "sprung").exists()
