"""The instructor's marks survive re-runs, late hand-ins, a spreadsheet and an interruption."""

import shutil
import subprocess
from pathlib import Path

import pytest
from openpyxl import load_workbook

from lifetable_lab.forms.specs import number_of
from lifetable_lab.grading import run
from tests.grading.helpers import ESSAY, ESSAYS, FULL, LESSON, OVERRIDES, contents, labels, work

ONE, TWO = "Student One (s1)", "Student Two (s2)"


@pytest.fixture
def marked(desk):
    """Two students are graded, and the first has 2 points typed in the workbook."""
    desk.receive("one.ipynb", work(changes={ESSAY: "Take the juveniles."}))
    desk.receive("two.ipynb", work("Student Two", "s2", {ESSAY: "Take the oldest."}))
    desk.grade()
    desk.enter(ESSAYS, ONE, "Mark", 2)
    return desk


def scores(desk):
    return {name: float(row["score"]) - FULL for name, row in desk.by_student().items()}


def test_answers_stand_under_their_rubric(marked):
    column = [row[1].value for row in load_workbook(marked.workbook)[ESSAYS].rows]
    assert "reproductive value" in column[1]
    assert column[3:] == ["Answer", "Take the juveniles.", "Take the oldest."]


def test_a_mark_and_its_comment_reach_the_gradebook_and_the_student(marked):
    marked.enter(ESSAYS, ONE, "Comment", "Say <why>.")
    for _ in range(2):
        rows = marked.by_student()
        assert [(float(row["score"]), row["pending"]) for row in rows.values()] == [
            (FULL + 2, "0"),
            (FULL, "3"),
        ]
        assert "Say &lt;why&gt;." in marked.page(rows[ONE])
        assert marked.cell(ESSAYS, ONE, "Mark").value == 2


def test_a_mark_can_be_changed_and_withdrawn(marked):
    marked.grade()
    marked.enter(ESSAYS, ONE, "Mark", "1,5")
    assert scores(marked)[ONE] == 1.5
    marked.enter(ESSAYS, ONE, "Mark", 0)
    assert marked.by_student()[ONE]["pending"] == "0"
    marked.enter(ESSAYS, ONE, "Mark", None)
    assert marked.by_student()[ONE]["pending"] == "3"


def test_overrides_of_a_question_and_of_the_total(marked):
    marked.enter(OVERRIDES, ONE, f"Question {number_of(LESSON, 'squirrel_survival')} (out of 6)", 1)
    marked.enter(OVERRIDES, TWO, "Total", FULL - 10)
    assert scores(marked) == scores(marked) == {ONE: 2 - 5, TWO: -10}


def test_an_unreadable_file_can_be_given_a_total(marked):
    marked.receive("threestudent_1003_73_lab.pdf", b"%PDF")
    marked.grade()
    marked.enter(OVERRIDES, "threestudent (1003)", "Total", FULL + 1)
    assert scores(marked)["threestudent (1003)"] == 1


def test_marks_survive_a_late_hand_in_and_a_renamed_file(marked):
    marked.receive("late.ipynb", work("A Student", "s0"))
    (marked.inbox / "one.ipynb").rename(marked.inbox / "z.ipynb")
    assert scores(marked) == {"A Student (s0)": 0, ONE: 2, TWO: 0}


def test_marks_survive_a_run_of_the_late_work_alone(marked):
    marked.grade(path=marked.inbox / "two.ipynb")
    assert "The last run graded 2, and this one only 1" in marked.said
    assert "Marks for work that is not in this run (1) are kept" in marked.said
    assert scores(marked)[ONE] == 2


def test_marks_survive_adding_a_roster(marked):
    marked.grade()
    rows = marked.grade(
        marked.roster('Student,ID,SIS User ID,SIS Login ID,Section\n"One, Student",1001,s1,,A')
    )
    assert (rows[0]["student"], float(rows[0]["score"])) == ("One, Student (1001)", FULL + 2)


@pytest.mark.parametrize("lost", ["marks.xlsx", "marks.json"])
def test_either_file_is_enough_to_keep_the_marks(marked, lost):
    marked.grade()
    (marked.out / lost).unlink()
    assert scores(marked) == {ONE: 2, TWO: 0}


def test_an_old_copy_saved_over_the_workbook_loses_nothing(marked):
    old = marked.workbook.read_bytes()
    marked.enter(ESSAYS, TWO, "Mark", 1)
    marked.grade()
    marked.workbook.write_bytes(old)
    assert scores(marked) == {ONE: 2, TWO: 1}


def swap_rows(desk, columns):
    book = load_workbook(desk.workbook)
    for first, second in list(zip(*list(book[ESSAYS].rows)[-2:], strict=True))[columns]:
        first.value, second.value = second.value, first.value
    book.save(desk.workbook)


def test_rows_may_be_sorted(marked):
    swap_rows(marked, slice(None))
    assert scores(marked) == {ONE: 2, TWO: 0}


def test_sorting_half_of_each_row_is_caught(marked):
    swap_rows(marked, slice(4))
    assert "Sort whole rows" in marked.refused()


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_marks_survive_a_save_from_a_real_spreadsheet(marked):
    marked.receive("formula.ipynb", work("=1+1", "007", {ESSAY: "=2+2\n  and 1/2 "}))
    marked.grade()
    marked.enter(ESSAYS, "=1+1 (007)", "Mark", "=0.5+1")
    profile = f"-env:UserInstallation={(marked.root / 'profile').as_uri()}"
    saving = [
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        marked.root,
        marked.workbook,
    ]
    subprocess.run(saving, check=True, capture_output=True)
    (marked.root / "marks.xlsx").replace(marked.workbook)
    assert scores(marked) == {"'=1+1 (007)": 1.5, ONE: 2, TWO: 0}


def test_an_answer_that_changed_after_marking_is_flagged_until_it_is_checked(marked):
    marked.receive("one.ipynb", work(changes={ESSAY: "Take the yearlings."}))
    for _ in range(2):
        row = marked.by_student()[ONE]
        assert (float(row["score"]), labels(row)) == (FULL + 2, ["changed after marking"])
        assert "It was: Take the juveniles." in marked.cell(ESSAYS, ONE, "Note").value
    marked.enter(ESSAYS, ONE, "Checked", "yes")
    row = marked.by_student()[ONE]
    assert (float(row["score"]), row["status"]) == (FULL + 2, "ok")


def test_a_change_elsewhere_flags_an_override_but_not_a_written_mark(marked):
    marked.enter(OVERRIDES, TWO, "Total", 5)
    marked.receive("one.ipynb", work(changes={ESSAY: "Take the juveniles.", "harvest_best": ""}))
    marked.receive("two.ipynb", work("Student Two", "s2", {ESSAY: "Take the oldest.", "harvest_best": ""}))
    assert [labels(row) for row in marked.grade()] == [["ok"], ["changed after marking"]]


@pytest.mark.parametrize(
    ("column", "value", "cause"),
    [
        ("Mark", "good", "not a number"),
        ("Mark", -1, "not a number"),
        ("Mark", 30, "more than the 3"),
        ("Mark", "=1+1", "not a number"),
        ("Key (leave as it is)", "x", "key has been changed"),
    ],
)
def test_a_bad_entry_names_its_row_and_changes_nothing(marked, column, value, cause):
    marked.enter(ESSAYS, TWO, column, value)
    before = contents(marked.out)
    message = marked.refused()
    assert f"sheet {ESSAYS!r}, row 6" in message
    assert cause in message
    assert contents(marked.out) == before


@pytest.mark.parametrize("name", ["marks.xlsx", "marks.json"])
def test_a_damaged_file_of_marks_is_not_written_over(marked, name):
    (marked.out / name).write_bytes(b"garbled")
    before = contents(marked.out)
    assert name in marked.refused()
    assert contents(marked.out) == before


def test_marks_in_the_wrong_file_are_kept_and_pointed_out(marked):
    (marked.out / "grades.csv").write_text("my own edits")
    shutil.copy(marked.workbook, marked.out / "marks (1).xlsx")
    marked.grade()
    assert [path.read_text() for path in marked.out.glob("kept/*/grades.csv")] == ["my own edits"]
    assert "grades.csv held changes of yours" in marked.said
    assert "marks (1).xlsx was not read" in marked.said


def test_a_workbook_saved_during_the_run_is_not_written_over(marked, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(run, "write_report", lambda *_: marked.enter(ESSAYS, TWO, "Mark", 1))
        assert "saved during the run" in marked.refused()
    assert scores(marked) == {ONE: 2, TWO: 1}


def test_an_interrupted_run_leaves_the_earlier_results_whole(marked, monkeypatch):
    """Ctrl+C comes at each move of a file in turn, until a run gets through."""
    marked.grade()
    marked.receive("late.ipynb", work("Student Three", "s3"))
    before, replace = contents(marked.out), Path.replace
    for allowed in range(100):
        moves = iter(range(100, -100, -1))

        def move(path, target, moves=moves, stop=100 - allowed):
            if next(moves) == stop:
                raise KeyboardInterrupt
            return replace(path, target)

        monkeypatch.setattr(Path, "replace", move)
        try:
            outcome = run.grade([marked.inbox], marked.out)
            break
        except KeyboardInterrupt:
            assert contents(marked.out) == before
    assert allowed > 10
    assert len(outcome.rows) == 3


def test_a_file_that_excel_has_locked_stops_the_run_cleanly(marked, monkeypatch):
    marked.grade()
    before, replace = contents(marked.out), Path.replace

    def move(path, target):
        if path == marked.out / "grades.csv":
            raise PermissionError(13, "Permission denied")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", move)
    marked.receive("late.ipynb", work("Student Three", "s3"))
    assert "grades.csv cannot be replaced" in marked.refused()
    assert contents(marked.out) == before
