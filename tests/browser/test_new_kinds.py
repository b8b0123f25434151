"""Drawings, verdicts, equations and problems, by pointer and by keyboard."""

import math
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driver import graded, serious_faults
from tests.forms.reading import entries_in, exported
from tests.grading.helpers import command

LESSON = Path(__file__).parents[1] / "lessons" / "tadpoles.py"


@pytest.fixture
def student(new_student, folder):
    assert command("new", LESSON, "--out", folder).exit_code == 0
    assert command("release", folder / "lab", folder / "solutions" / "tadpoles.ipynb").exit_code == 0
    return new_student().open(folder / "lab" / "students" / "tadpoles.ipynb").run_all()


def click_at(student, field, share):
    """Click a share of the way up the graph, above a point that is not placed yet. The axis is 276 high."""
    paper = student.question(field.partition(".")[0]).locator(".ltl-paper").bounding_box()
    start = student.box(field).bounding_box()
    student.page.mouse.click(start["x"] + 8, start["y"] + 8 - share * 276 * paper["width"] / 640)


def test_a_graph_is_drawn_by_pointer_and_keyboard_and_graded(student, tmp_path):
    student.type("student.id", "s1")
    curve, keys = student.go_to("curve"), student.page.keyboard
    click_at(student, "curve.dl.1", 1 + math.log10(0.4) / 2)
    expect(student.box("curve.dl.1")).to_have_attribute("data-status", "right")
    click_at(student, "curve.dl.2", 0.2)  # where 0.2 would be on an ordinary axis
    expect(curve).to_contain_text("too low")
    placed = student.saved_texts()["curve.dl.2"]
    for text, why in [("59", "59 is off this axis"), ("half", "half cannot be read")]:
        keys.type(f"{text}\n")
        expect(curve).to_contain_text(why)
        assert student.saved_texts()["curve.dl.2"] == placed
    curve.locator(".ltl-placing input").fill("99")
    student.press("curve", "Next one")
    expect(curve).to_contain_text("99 is off this axis")
    curve.locator(".ltl-placing input").fill("0.1")
    student.press("curve", "A little more")
    assert student.saved_texts()["curve.dl.2"] == "0.11"
    student.box("curve.dl.2").focus()
    keys.type("20%\n1/20\n")
    expect(student.box("curve.dm.0")).to_be_focused()
    for key in ["Home", "Enter", "Home", *["PageUp"] * 4, "ArrowUp", "Enter"]:
        keys.press(key)
    click_at(student, "curve.dm.2", 6 / 8)
    click_at(student, "curve.dm.3", 4 / 8)
    expect(curve).to_contain_text("all 7 right")
    assert student.saved_texts().items() >= {("curve.dm.1", "2.05"), ("curve.dl.2", "0.2")}

    pyramid = student.go_to("pyramid")
    student.box("pyramid.left.2").focus()
    keys.type("28\n")
    expect(pyramid).to_contain_text("This may be what went wrong. Divide by the width.")
    bar = student.box("pyramid.right.2").bounding_box()
    scale = pyramid.locator(".ltl-paper").bounding_box()["width"] / 640
    student.page.mouse.click(bar["x"] + 8 + 273 * scale * 7 / 30, bar["y"] - 60)
    expect(student.box("pyramid.right.2")).to_have_attribute("data-status", "right")
    assert serious_faults(student) == []
    record = student.path.parents[1] / "release.json"
    (row,) = graded(student.download(tmp_path), tmp_path / "out", "--release", record)
    assert row["score"] == "1.17"


def test_predictions_and_pictures_wait_for_the_work(student):
    student.choose("guess", "most")
    expect(student.question("guess")).to_contain_text("You will find out in Question 1")
    student.go_to("sketch")
    boxes = [student.box(f"sketch.s.{row}").bounding_box() for row in (1, 3)]
    student.page.mouse.move(boxes[0]["x"] + 8 - (boxes[1]["x"] - boxes[0]["x"]) / 2, boxes[0]["y"] - 100)
    student.page.mouse.down()  # over the point that is given
    student.page.mouse.move(boxes[1]["x"] + 8, boxes[1]["y"] - 100, steps=12)
    student.page.mouse.up()
    expect(student.question("sketch")).to_contain_text("You will find out")
    expect(student.go_to("late")).to_contain_text("This opens when you have done Question 1")
    expect(student.question("late").get_by_text("See how it falls")).to_be_hidden()
    expect(student.question("#finish")).not_to_contain_text("Most die young")

    student.type("table.l.fill", "N/800")
    expect(student.question("table")).to_contain_text("It turned out otherwise")
    expect(student.question("sketch")).to_contain_text("close at 1 of its 3 points")
    expect(student.question("guess").locator("input[value=few]")).to_be_disabled()
    expect(student.question("guess").get_by_role("button", name="Reset")).to_be_hidden()
    student.press("table", "Reset", "Yes, erase")
    expect(student.question("table")).to_contain_text("not started")
    expect(student.question("guess")).to_contain_text("It turned out otherwise")
    student.question("guess").locator("input:checked").press("ControlOrMeta+z")
    expect(student.question("guess").locator("input[value=most]")).to_be_checked()
    expect(student.question("guess").locator("input[value=few]")).to_be_disabled()
    student.press("table", "Undo")
    expect(student.go_to("late").get_by_role("img")).to_have_attribute("data-stale", "false")
    expect(student.question("#finish")).to_contain_text("Most die young")
    table, graph = (student.question(id).bounding_box() for id in ("table", "graph"))
    assert graph["x"] >= table["x"] + table["width"] and abs(graph["y"] - table["y"]) < 20

    student.type("value.V.fill", "onward(l*m)/l")
    expect(student.question("value")).to_contain_text("no mark yet")
    student.type("value.V.fill", "after(l*m)/l")
    expect(student.question("value")).to_contain_text("Your equation: Right")
    assert serious_faults(student) == []


def test_after_a_reveal_the_problem_is_solved_on_new_numbers_and_the_best_try_stands(student, tmp_path):
    problem = student.go_to("alone")
    problem.get_by_role("button", name="show the answer").click()
    student.press("alone", "Yes, show it")
    expect(problem).to_contain_text("show that you can do it on new numbers")
    student.type("alone.l", "7", enter=False)
    problem.get_by_role("button", name="Try another").click(delay=400)  # time enough for a mark to move it
    expect(student.box("alone.try1.g")).to_be_focused()
    first, second, third = (int(cell) for cell in problem.locator("tbody td").all_inner_texts())
    assert [first, second, third] != [500, 200, 50]
    student.type("alone.try1.g", f"{third}/{second}")
    student.type("alone.try1.l", f"{third}/{first}")
    expect(problem).to_contain_text("both right")
    problem.get_by_role("button", name="Try another").click()
    expect(problem).to_contain_text("solved in another try")
    expect(student.question("#finish")).to_contain_text("Score: 2 of")
    page = exported(student.download(tmp_path))
    assert entries_in(page) == {"alone.try1.g": f"{third}/{second}", "alone.try1.l": f"{third}/{first}"}
    assert "This is try 2 of 3" in page.text
    student.press("alone", "Earlier try")
    expect(student.box("alone.try1.g")).to_have_value(f"{third}/{second}")
    student.press("alone", "Earlier try")
    expect(problem).to_contain_text("Try 1 of 2")
    expect(student.question("#finish")).to_contain_text("Score: 2 of")
