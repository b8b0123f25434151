"""An assessed worksheet with personal numbers, from the release through JupyterLab to the gradebook."""

import shutil
from pathlib import Path

from playwright.sync_api import expect

from lifetable_lab import lessons
from tests.grading.helpers import SQUIRREL, Desk, read_json

RIGHT, WRONG, UNREADABLE = (f"squirrel_survival.S.{row}" for row in range(3))


def test_the_student_works_with_the_numbers_that_the_grader_uses(new_student, folder, tmp_path):
    desk = Desk(tmp_path)
    option, students = desk.release(2, "--assessed", "--personal")
    own = lessons.personal(
        lessons.builder(SQUIRREL), read_json(tmp_path / "week" / "release.json")["id"], "s1"
    )
    key = own.keys[own.items["squirrel_survival"].data]
    born, yearlings = (f"{key.values['N', row]:g}" for row in (0, 1))

    student = new_student().open(Path(shutil.copy(students / f"{SQUIRREL}.ipynb", folder))).run_all()
    student.type("student.name", "Student One")
    student.type("student.id", "S1")
    table = student.go_to("squirrel_survival")
    expect(table).to_contain_text(born)
    for field, text in ((RIGHT, f"{yearlings}/{born}"), (WRONG, "7"), (UNREADABLE, "about half")):
        student.type(field, text)
    student.expect_status(UNREADABLE, "unreadable")
    shown = [student.box(field).locator("..").get_attribute("data-status") for field in (RIGHT, WRONG)]
    assert shown[0] == shown[1]

    student.download(desk.inbox)
    (row,) = desk.grade(option, desk.roster("name,id\nStudent One,s1\n"))
    assert (row["score"], row["status"]) == ("0.33", "ok")  # one of 18 cells, in a question of 6 points
