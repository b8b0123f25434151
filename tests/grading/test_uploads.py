"""From each course system's download to its upload."""

import tempfile
import zipfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from openpyxl import Workbook, load_workbook

from tests.grading.helpers import FULL, LESSON, MOST, NOTEBOOK, OVERRIDES, Desk, command, labels, table, work
from tests.grading.systems import (
    PUPILS,
    SYSTEMS,
    Blackboard,
    BlindMoodle,
    Brightspace,
    Canvas,
    Moodle,
    Pupil,
    Sakai,
    Teams,
)

ONE, TWO, THREE, FOUR = PUPILS
CELLS = [field for field in LESSON.model_answers() if field.startswith("squirrel_survival.")]
A_CELL = LESSON.items["squirrel_survival"].points / len(CELLS)


def own_work(pupil, blanks=0):
    """Worth a third of a point less than ``FULL`` for each blank."""
    return work(pupil.name, pupil.id, dict.fromkeys(CELLS[len(CELLS) - blanks :], ""))


def scaled(blanks, points=10):
    return pytest.approx(points * (FULL - blanks * A_CELL) / MOST, abs=0.0051 + 0.005 * points / MOST)


def graded(desk, system, hand_ins, *options):
    files = {pupil: ("lab.ipynb", content) for pupil, content in hand_ins.items()}
    path, usual = system.download(desk.root, files)
    return desk.grade(*usual, *options, path=path)


@pytest.mark.parametrize("kind", SYSTEMS)
def test_a_download_goes_through_to_its_upload(desk, kind):
    system = kind(PUPILS)
    rows = graded(desk, system, {pupil: own_work(pupil, 3 * n) for n, pupil in enumerate(PUPILS[:3])})
    assert system.uploaded(desk.out) == {ONE: 9.06, TWO: 8.75, THREE: 8.44}  # 29, 28 and 27 of 32
    assert sorted(label for row in rows for label in labels(row)) == ["missing", "ok", "ok", "ok"]
    assert "Graded 3 of 4" in desk.said
    assert f"{system.column!r}: {LESSON.title}, scaled to 10 points, for 3 students" in desk.said


@pytest.mark.parametrize("kind", [kind for kind in SYSTEMS if kind is not BlindMoodle])
def test_a_friends_file_flags_both_and_exports_neither(desk, kind):
    system = kind(PUPILS)
    rows = graded(desk, system, {ONE: own_work(ONE), TWO: own_work(ONE), THREE: own_work(THREE)})
    assert system.uploaded(desk.out) == {THREE: 9.06}
    assert sorted(map(labels, rows)) == [
        ["id mismatch", "id used twice"],
        ["id used twice"],
        ["missing"],
        ["ok"],
    ]
    assert "Left out of the upload (2)" in desk.said


def test_a_flag_that_has_been_checked_is_dismissed_until_the_work_changes(desk):
    system, hand_ins = Canvas(PUPILS), {ONE: own_work(ONE), TWO: own_work(ONE)}
    graded(desk, system, hand_ins)
    desk.enter(OVERRIDES, "One, Student (1001)", "Checked", "yes")
    for _ in range(2):
        rows = {row["student"]: row for row in graded(desk, system, hand_ins)}
        assert system.uploaded(desk.out) == {ONE: 9.06}
    assert [rows["One, Student (1001)"][name] for name in ("status", "dismissed")] == ["ok", "id used twice"]
    graded(desk, system, hand_ins | {ONE: own_work(ONE, 1)})
    assert system.uploaded(desk.out) == {}


def test_blind_marking_prints_no_name(desk):
    graded(desk, BlindMoodle(PUPILS), {ONE: own_work(ONE), TWO: own_work(ONE), FOUR: own_work(FOUR)})
    texts = [path.read_text("utf-8") for path in desk.out.iterdir() if path.suffix in (".csv", ".html")]
    texts += [str(list(sheet.values)) for sheet in load_workbook(desk.workbook)]
    texts += [desk.said, *(path.name for path in desk.out.rglob("*"))]
    assert not [text for text in texts if any(word in text for word in (ONE.name, ONE.id, FOUR.last))]


def test_moodle_is_told_how_to_take_a_correction(desk):
    graded(desk, Moodle(PUPILS), {ONE: own_work(ONE)})
    assert "Allow updating records that have been modified more recently" in desk.said


def test_a_moodle_scale_is_not_given_numbers(desk):
    desk.receive("Student One_51_assignsubmission_file/lab.ipynb", work())
    desk.grade(
        desk.roster(
            "Identifier,Full name,Status,Grade,Scale,Grade can be changed,Last modified (grade)\n"
            'Participant 51,Student One,Submitted,,"Fail,Pass",Yes,-\n'
        )
    )
    assert "not graded in points" in desk.said
    assert not list(desk.out.glob("upload*"))
    assert table(desk.out / "moodle.csv") == []


@pytest.mark.parametrize(
    ("kind", "entry"),
    [
        (Canvas, "onestudent_1001_71001_feedback-02-bat-and-squirrel.ipynb"),
        (Moodle, "Student-One_1001_assignsubmission_file_feedback-02-bat-and-squirrel.html"),
        (Brightspace, "1001-8841 - Student One - Oct 5, 2026 105 PM - feedback-02-bat-and-squirrel.html"),
        (Sakai, "Lab 2/One, Student(sone)/Feedback Attachment(s)/feedback-02-bat-and-squirrel.html"),
    ],
)
def test_feedback_is_named_for_the_system_to_hand_back(desk, kind, entry):
    path, options = kind(PUPILS).download(desk.root, {ONE: ("2.ipynb", own_work(ONE))})
    desk.grade(*options, path=path)
    with zipfile.ZipFile(desk.out / "feedback.zip") as pages:
        assert pages.namelist() == [entry, *["Lab 2/grades.csv"] * (kind is Sakai)]


GRADEBOOK = """\
Student,ID,SIS User ID,SIS Login ID,Section,Quiz (1),Lab two (2)
    Points Possible,,,,,5,20
"One, Student",1001,s1,one,A,4,
"Two, Student",1002,s2,two,A,3,EX
"""


def test_a_column_is_never_guessed_and_can_be_named(desk):
    desk.receive("onestudent_1001_71_lab.ipynb", work())
    desk.receive("twostudent_1002_72_lab.ipynb", work("Student Two", "s2"))
    desk.grade(desk.roster(GRADEBOOK))
    assert [list(row.values())[5:] for row in table(desk.out / "upload.csv")] == [
        [str(MOST)],
        [str(FULL)],
        [str(FULL)],
    ]
    assert '--column "grade=HEADING"' in desk.said
    desk.grade(desk.roster(GRADEBOOK), "--column", "grade=Lab two")
    assert (desk.out / "upload.csv").read_text().splitlines() == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Lab two (2)",
        "    Points Possible,,,,,20",
        '"One, Student",1001,s1,one,A,18.12',
    ]
    assert "excused" in desk.said


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--column", "grade=Student"], "cannot take grades"),
        (["--column", "grade=Lab nine"], "No column is headed"),
        (["--column", "week9=Quiz"], "names nothing"),
        (["--column", "Quiz"], "ROLE=COLUMN"),
        (["--column", "grade=Quiz", "--out-of", 6], "more than the 5 points"),
    ],
)
def test_a_column_that_cannot_take_the_grades_is_refused(desk, options, cause):
    desk.receive("a.ipynb", work())
    assert cause in desk.refused(desk.roster(GRADEBOOK), *options)


def test_a_new_column_goes_before_brightspaces_end_of_line(desk):
    desk.receive("a.ipynb", work())
    desk.grade(
        desk.roster("OrgDefinedId,Last Name,First Name,End-of-Line Indicator\r\n#s1,One,Student,#\r\n")
    )
    assert (desk.out / "upload.csv").read_bytes().decode().split("\r\n") == [
        f"OrgDefinedId,Last Name,First Name,{LESSON.title} Points Grade <Numeric MaxPoints:32>,"
        "End-of-Line Indicator",
        "#s1,One,Student,29,#",
        "",
    ]


def test_blackboards_encoding_and_quotes_are_kept_to_the_byte(desk):
    system = Blackboard([ONE])
    graded(desk, system, {ONE: own_work(ONE)})
    expected = (
        f'"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"{system.column}"\r\n'
        '"One"\t"Student"\t"sone"\t"20260011"\t"9.06"\r\n'
    ).encode("utf-16")
    assert (desk.out / "upload.xls").read_bytes() == expected


def test_a_workbook_comes_back_with_its_formulas(desk):
    book = Workbook()
    for row in (
        ["Class list"],
        [],
        ["Name", "ID", "Score /50", "Twice"],
        ["Student One", "s1", None, "=2*C4"],
    ):
        book.active.append(row)
    book.save(desk.root / "class.xlsx")
    desk.receive("a.ipynb", work())
    desk.grade("--roster", desk.root / "class.xlsx")
    assert list(load_workbook(desk.out / "upload.xlsx").active.values)[3] == (
        "Student One",
        "s1",
        45.31,
        "=2*C4",
    )


# Few names and close numbers, so that namesakes, and ids that equal another's account, are common.
NUMBERS = st.lists(st.integers(1001, 1009), min_size=6, max_size=6, unique=True)
NAMES = st.tuples(st.sampled_from(["Student", "Pupil", "Léarner A."]), st.sampled_from(["One", "Two", "Lab"]))
FILES = ["lab.ipynb", "2.ipynb", "lab_2_1001_a.ipynb", "one_1002_7_x.ipynb", "02_bat_and_squirrel (1).ipynb"]
HABITS = ["careful", "careful", "nameless", "no id", "shouts", "slip", "copies", "absent", "pdf"]


def handed_in(pupil, habit, blanks, friend):
    typed = {
        "nameless": pupil._replace(first="", last="", id=""),
        "no id": pupil._replace(id=""),
        "shouts": pupil._replace(first=pupil.last.upper() + ",", last=pupil.first, id=f" {pupil.id} "),
        "slip": pupil._replace(id=friend.id),
        "copies": friend,
    }
    return b"%PDF" if habit == "pdf" else own_work(typed.get(habit, pupil), blanks)


@pytest.mark.parametrize("kind", SYSTEMS)
@settings(max_examples=25, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(st.data(), NUMBERS, NUMBERS, st.lists(NAMES, min_size=2, max_size=6), st.sampled_from([1, 10, 100]))
def test_every_exported_grade_is_that_students_own(kind, data, ids, accounts, names, points):
    pupils = [
        Pupil(*name, str(id), f"u{id}", account)
        for name, id, account in zip(names, ids, accounts, strict=False)
    ]
    if kind is Teams:  # which has one folder for a name
        pupils = list({pupil.name: pupil for pupil in pupils}.values())
    habits = ["careful", *(data.draw(st.sampled_from(HABITS)) for _ in pupils[1:])]
    if kind is Brightspace:  # whose paths give only a name: one namesake can pass for another
        habits = [
            "careful" if p.name == pupils[n - 1].name and h in ("slip", "copies") else h
            for n, (p, h) in enumerate(zip(pupils, habits, strict=True))
        ]
    hand_ins = {
        pupil: (data.draw(st.sampled_from(FILES)), handed_in(pupil, habit, 3 * n, pupils[n - 1]))
        for n, (pupil, habit) in enumerate(zip(pupils, habits, strict=True))
        if habit != "absent"
    }
    system = kind(pupils, points)
    with tempfile.TemporaryDirectory() as root:
        desk = Desk(Path(root))
        path, options = system.download(desk.root, hand_ins)
        desk.grade(*options, path=path)
        grades = system.uploaded(desk.out)
    assert grades == {pupil: scaled(3 * pupils.index(pupil), points) for pupil in grades}
    assert all(grade <= points for grade in grades.values())
    assert not {pupil for pupil, habit in zip(pupils, habits, strict=True) if habit in ("absent", "pdf")} & {
        *grades
    }
    if not {"slip", "copies"} & {*habits} and hand_ins[pupils[0]][0] == "lab.ipynb":
        assert pupils[0] in grades


def canvas(columns, *cells):
    rows = [
        f'"{last}, Student",100{n},s{n},u{n},A,{own}'
        for n, (last, own) in enumerate(zip(("One", "Two"), cells, strict=True), 1)
    ]
    points = ",5" * len(columns.split(","))
    return "\n".join(
        [f"Student,ID,SIS User ID,SIS Login ID,Section,{columns}", f"Points Possible,,,,{points}", *rows]
    )


def grade_columns(desk):
    return [dict(list(row.items())[5:]) for row in table(desk.out / "upload.csv")[1:]]


@pytest.mark.parametrize(
    ("columns", "cells", "target"),
    [
        ("Pre-lab 1 quiz (1),Life tables (2)", ("3,", "4,"), None),
        ("Pre-lab 1 quiz (1),Life tables (2)", (",", ","), None),
        ("Lab 1 (1),Quiz (2)", (",3", ",4"), "Lab 1 (1)"),
        ("Lab 1 (1),Quiz (2)", (",3", "2,4"), None),
        ("Lab 1 (1),Quiz (2)", ("4.53,3", "EX,4"), "Lab 1 (1)"),
        ("Life tables (2)", ("", "N/A"), "Life tables (2)"),
        ("Life tables (2)", ("N/A", ""), "Life tables (2)"),
        ("Life tables (2)", ("", "3"), None),
    ],
)
def test_a_column_is_written_only_if_it_is_clearly_the_target_and_free(desk, columns, cells, target):
    assert command("release", desk.root / "lab1", NOTEBOOK).exit_code == 0
    desk.receive("onestudent_1001_71_w.ipynb", work(notebook=desk.root / "lab1/students" / NOTEBOOK.name))
    desk.grade("--release", desk.root / "lab1/release.json", desk.roster(canvas(columns, *cells)))
    assert grade_columns(desk) == [{target: "4.53"} if target else {LESSON.title: str(FULL)}]
    assert ('--column "grade=' in desk.said, "that the roster already had" in desk.said) == (
        not target,
        False,
    )


def test_grades_that_were_uploaded_from_this_folder_may_be_corrected(desk):
    desk.receive("onestudent_1001_71_w.ipynb", work())
    desk.grade(desk.roster(canvas("Life tables (2)", "", "")))
    desk.enter(OVERRIDES, "One, Student (1001)", "Total", MOST)
    desk.again(desk.roster(canvas("Life tables (2)", "4.53", "")))
    assert grade_columns(desk) == [{"Life tables (2)": "5"}]


def test_moodles_other_grades_and_comments_are_left_alone(desk):
    desk.receive("Student One_51_assignsubmission_file/lab.ipynb", work())
    desk.grade(
        desk.roster(
            "Identifier,Full name,Status,Grade,Maximum Grade,Last modified (grade),Feedback comments\n"
            "Participant 51,Student One,Submitted,7,32,-,Old words\nParticipant 52,Student Two,None,,32,-,\n"
        )
    )
    assert "holds other grades (1)" in desk.said
    assert (list(desk.out.glob("upload*")), table(desk.out / "moodle.csv")) == ([], [])
    desk.again("--column", "grade=Grade")
    assert (desk.out / "upload.csv").read_text().splitlines() == [
        "Identifier,Full name,Grade,Last modified (grade)",
        f"Participant 51,Student One,{FULL},-",
    ]


def test_a_release_of_two_worksheets_has_one_column(desk):
    option, students = desk.release(1, NOTEBOOK)
    desk.receive("a.ipynb", work(notebook=students / NOTEBOOK.name))
    desk.receive("b.ipynb", work(texts={"x": "1"}, notebook=next(students.glob("01*"))))
    desk.grade(option, desk.roster(canvas("Quiz (1),Exam (2)", "3,", "4,")))
    assert grade_columns(desk) == [{"week": str(FULL)}]


@pytest.mark.parametrize(
    ("kind", "mark"), [(Canvas, None), (Brightspace, None), (Moodle, "_1002_"), (Sakai, "(s_two)/")]
)
def test_emailed_work_gets_its_feedback_or_its_student_is_named(desk, kind, mark):
    graded(desk, kind(PUPILS), {ONE: own_work(ONE)})
    desk.again("--add", desk.receive("email.ipynb", own_work(TWO)))
    with zipfile.ZipFile(desk.out / "feedback.zip") as pages:
        entries = [name for name in pages.namelist() if "feedback-" in name]
    assert (len(entries), "feedback.zip has nothing for" in desk.said) == (1 + bool(mark), not mark)
    assert (
        any(mark in name for name in entries)
        if mark
        else TWO.last in desk.report().partition("not-returned")[2]
    )


def test_canvas_also_gets_feedback_that_a_browser_opens(desk):
    (row, *_) = (row for row in graded(desk, Canvas(PUPILS), {ONE: own_work(ONE)}) if row["file"])
    with zipfile.ZipFile(desk.out / "feedback-web.zip") as pages:
        assert pages.read("onestudent_1001_71001_feedback-02-bat-and-squirrel.html").decode() == desk.page(
            row
        )
