"""The folder remembers a class, and its results are replaced all at once."""

import json
import shutil
import subprocess
import sys
import time

import psutil
import pytest
from filelock import FileLock

from tests.grading.helpers import (
    ESSAY,
    ESSAYS,
    FULL,
    MOST,
    NOTEBOOK,
    OVERRIDES,
    command,
    contents,
    labels,
    read_json,
    refusal,
    table,
    work,
    write_zip,
)
from tests.grading.systems import PUPILS, Moodle

ONE, TWO, THREE = "Student One (s1)", "Student Two (s2)", "Student Three (s3)"
PUNCTUAL = "Lab_s1_attempt_2026-10-05-09-00-00_w.ipynb"
TERMS = ("--due", "2026-10-05", "--late-penalty", 25)
ROSTER = "name,id\nStudent One,s1\nStudent Two,s2\nStudent Three,s3\n"
PENALISED = FULL - MOST / 4


def scores(rows):
    return {row["student"]: float(row["score"]) for row in rows if row["score"]}


def loose(desk, name, content):
    (path := desk.root / name).write_bytes(content)
    return path


@pytest.fixture
def week(desk):
    """Two have handed in, the second late, and the third's file is on its way."""
    files = {PUNCTUAL: work(), "Lab_s2_attempt_2026-10-06-09-00-00_w.ipynb": work("Student Two", "s2")}
    write_zip(desk.inbox / "all.zip", files)
    desk.grade(desk.roster(ROSTER), *TERMS)
    desk.late = loose(desk, "late.ipynb", work("Student Three", "s3"))
    return desk


def test_every_result_is_made_again_from_the_folder_alone_wherever_it_is(week):
    week.enter(ESSAYS, ONE, "Mark", 2)
    week.again()
    before = contents(week.out)
    shutil.rmtree(week.inbox)
    (week.root / "roster.csv").unlink()
    week.out = week.out.rename(week.root / "moved")
    shutil.rmtree(week.out / "feedback")
    for name in ("grades.csv", "upload.csv", "marks.xlsx", "report.html"):
        (week.out / name).unlink()
    assert scores(week.again()) == {ONE: FULL + 2, TWO: PENALISED}
    after = contents(week.out)
    assert after.keys() == before.keys()
    dated = (".xlsx", ".zip", ".written.json")
    assert [name for name in before if before[name] != after[name] and not name.name.endswith(dated)] == []


def test_late_work_is_added_and_nothing_is_forgotten(week):
    for _ in range(2):
        rows = week.again("--add", week.late)
        assert scores(rows) == {ONE: FULL, TWO: PENALISED, THREE: FULL}
        assert {row["status"] for row in rows} == {"ok"}
    assert len(table(week.out / "upload.csv")) == 3
    assert "--late-penalty 25" in week.said


def test_a_second_download_of_the_same_name_brings_only_what_is_new(week):
    files = {PUNCTUAL: work(), PUNCTUAL.replace("s1", "s3"): work("Student Three", "s3")}
    rows = week.again("--add", write_zip(week.inbox / "all.zip", files))
    assert (scores(rows), {row["status"] for row in rows}) == (
        {ONE: FULL, TWO: PENALISED, THREE: FULL},
        {"ok"},
    )


def test_a_plain_run_starts_again_and_says_how_to_get_the_class_back(week):
    before = (week.out / "upload.csv").read_bytes()
    assert scores(week.grade(path=week.late)) == {THREE: FULL}
    (aside,) = (week.out / "kept").iterdir()
    assert (aside / "upload.csv").read_bytes() == before
    for words in (ONE, "--late-penalty 25", "--roster", f"--add {aside}"):
        assert words in week.said
    assert scores(week.again("--add", aside)) == {ONE: FULL, TWO: PENALISED, THREE: FULL}


def test_a_plain_run_says_nothing_unless_it_leaves_something_out(week):
    shutil.copy(week.late, week.inbox)
    week.grade(week.roster(ROSTER), *TERMS)
    assert ("--add" in week.said, (week.out / "kept").exists()) == (False, False)
    assert scores(week.grade(week.roster(ROSTER), *TERMS[:2]))[TWO] == FULL
    assert "leaves out --late-penalty 25." in week.said


def test_a_newer_roster_is_added_but_another_table_is_not(week):
    week.again("--add", loose(week, "new.csv", (ROSTER + "Student Four,s4\n").encode()))
    assert len(table(week.out / "upload.csv")) == 4
    before = contents(week.out)
    for text, cause in (
        ("name,id\nSomeone Else,x1\n", "lists nobody who is on"),
        ("x,lx\n0,1\n", "no column of names"),
    ):
        assert cause in refusal("grade", "--out", week.out, "--add", loose(week, "other.csv", text.encode()))
        assert contents(week.out) == before


def test_a_roster_that_has_changed_since_it_was_given_is_pointed_out(week):
    week.roster(ROSTER + "Student Four,s4\n")
    assert len(week.again()) == 3
    assert "roster.csv has changed since it was given" in week.said


def test_a_file_can_be_left_out_and_brought_back(week):
    worse = loose(week, "worse.ipynb", work(changes={"harvest_best": ""}, at=900))
    assert scores(week.again("--add", worse))[ONE] == FULL - 1
    assert f"Scores are lower than in the last run for {ONE}" in week.said
    assert scores(week.again("--leave-out", "worse.ipynb"))[ONE] == scores(week.again())[ONE] == FULL
    assert scores(week.again("--add", worse))[ONE] == FULL - 1
    assert "names no file" in refusal("grade", "--out", week.out, "--leave-out", "nothing.ipynb")


def test_a_student_whose_marked_work_is_left_out_is_just_missing(week):
    week.enter(ESSAYS, ONE, "Mark", 2)
    assert labels(week.again("--leave-out", PUNCTUAL)[0]) == ["missing"]


def two_weeks(desk):
    """The same worksheet is set twice, so that only the release tells the weeks apart."""
    for name in ("week3", "week4"):
        assert command("release", desk.root / name, NOTEBOOK).exit_code == 0
        yield f"--release={desk.root / name / 'release.json'}", desk.root / name / "students" / NOTEBOOK.name


def test_each_week_keeps_its_own_deadline_groups_and_column(desk):
    (third, first), (fourth, second) = two_weeks(desk)
    roster = desk.roster(
        "name,id,Score A /32,Score B /32\n" + ROSTER.partition("\n")[2].replace("\n", ",,\n")
    )
    path = desk.receive("3/Lab_s1_attempt_2026-10-06-09-00-00_w.ipynb", work(notebook=first))
    pairs = loose(desk, "pairs.csv", b"id,group\ns1,A\ns2,A\n")
    options = ["--due", "2026-10-05", "--late-penalty", 25, "--groups", pairs, "--column", "grade=Score A"]
    desk.grade(third, roster, *options, path=path)
    path = desk.receive("4/Lab_s1_attempt_2026-10-12-09-00-00_w.ipynb", work(notebook=second))
    pairs = loose(desk, "pairs.csv", b"id,group\ns1,A\ns2,A\ns3,A\n")
    desk.again("--add", path, fourth, "--due", "2026-10-12", "--groups", pairs, "--column", "grade=Score B")
    for _ in range(2):
        assert [list(row.values())[2:] for row in table(desk.out / "upload.csv")] == [
            ["21", "29"],
            ["21", "29"],
            ["", "29"],
        ]
        assert [row["total"] for row in table(desk.out / "term.csv")] == ["50", "29", "50"]
        desk.again()
    assert "Say which this --due is for" in refusal("grade", "--out", desk.out, "--due", "2026-10-20")


def test_a_week_with_no_record_keeps_its_deadline_when_another_comes(desk):
    desk.receive("Lab_s1_attempt_2026-10-06-09-00-00_w.ipynb", work())
    desk.grade("--due", "2026-10-05", "--late-penalty", 25)
    beetles = work(texts={"x": "1"}, notebook=NOTEBOOK.with_name("07_flour_beetles.ipynb"))
    path = loose(desk, "Lab_s1_attempt_2026-10-12-09-00-00_w.ipynb", beetles)
    assert [row["late"] for row in desk.again("--add", path)] == ["late", ""]
    assert [row["late"] for row in desk.again("--add", path, "--due", "2026-10-12")] == ["late", ""]


def test_moodle_numbers_each_week_afresh_and_each_week_keeps_its_marks_and_lateness(desk):
    for number, (release, notebook) in enumerate(two_weeks(desk)):
        pupils = [pupil._replace(number=pupil.number + 100 * number) for pupil in PUPILS[:2]]
        system, files = (
            Moodle(pupils, MOST),
            {p: ("w.ipynb", work(p.name, p.id, {ESSAY: release}, notebook=notebook)) for p in pupils},
        )
        path, options = system.download(desk.root, dict(list(files.items())[: number + 1]))
        if not number:
            options[1].write_bytes(options[1].read_bytes().replace(b"for grading", b"- 1 hour late", 1))
            emailed = loose(desk, "Student Twö.ipynb", files[pupils[1]][1])
            desk.grade(emailed, release, *options, "--late-penalty", 25, path=path)
            desk.enter(ESSAYS, "Student Twö (1002)", "Mark", 3)
        else:
            desk.again("--add", path, release, "--add", options[1])
    assert [row["total"] for row in table(desk.out / "term.csv")] == ["50", "61"]
    assert system.uploaded(desk.out) == dict.fromkeys(pupils, FULL)


@pytest.mark.parametrize("name", ["", "marks.json", "marks.xlsx"])
def test_a_term_in_a_new_folder_equals_its_weeks(week, name):
    week.enter(ESSAYS, ONE, "Mark", 2)
    expected, first = scores(week.again()), week.out
    week.out = week.root / "term"
    work_again = [week.inbox, week.roster(ROSTER), *TERMS] if name else []
    assert scores(week.again(first / name, *work_again)) == scores(week.again()) == expected


def test_a_student_cannot_hand_in_marks(week):
    week.enter(OVERRIDES, ONE, "Total", MOST)
    week.again()
    week.receive(PUNCTUAL.replace("w.ipynb", "marks.json"), (week.out / "marks.json").read_bytes())
    week.out = week.root / "fresh"
    assert scores(week.grade(week.roster(ROSTER)))[ONE] == FULL


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": 2}, "Upgrade"),
        ({"files": [{"shown": "a", "parts": ["a"], "copy": "../marks.json"}]}, "damaged"),
        ({"terms": {"": {"penalty": "much"}}}, "damaged"),
        ({"columns": []}, "damaged"),
        ({"files": [{"shown": "a.zip", "parts": ["a.zip"], "copy": "0" * 16}]}, "lost its copy of a.zip"),
    ],
)
def test_a_folder_that_cannot_be_read_is_left_as_it_is(week, change, cause):
    (week.out / "class.json").write_text(json.dumps(read_json(week.out / "class.json") | change))
    before = contents(week.out)
    assert cause in refusal("grade", "--out", week.out, "--add", week.late)
    assert contents(week.out) == before


def test_a_folder_with_no_class_says_so_and_is_not_made(desk):
    assert "holds no hand-ins" in refusal("grade", "--out", desk.out)
    assert not desk.out.exists()


def test_a_second_grader_is_told_to_wait(week):
    with FileLock(week.out / ".lock"):
        before = contents(week.out)
        assert "Wait for it to end" in week.refused()
        assert contents(week.out) == before


KILLED = """
import os, pathlib, subprocess, sys
from lifetable_lab.grading import run
out, moves, replace = pathlib.Path(sys.argv[1]), iter(range(int(sys.argv[2]), -1, -1)), pathlib.Path.replace
pathlib.Path.replace = lambda *paths: replace(*paths) if next(moves) else os._exit(9)
if sys.argv[3] == "False":
    sys.executable = str(out / "no such program")
run.grade([], out)
"""


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize(("moves", "is_watched"), [(3, True), (18, True), (3, False), (18, False)])
def test_a_killed_run_never_leaves_old_beside_new_and_is_finished(week, moves, is_watched):
    def totals():
        pages = week.out.glob("feedback/Student-One*")
        found = {"5" if "Score: 5 of" in page.read_text("utf-8") else str(FULL) for page in pages}
        for name, column in (("grades.csv", 2), ("upload.csv", 2)):
            found |= {list(table(path)[0].values())[column] for path in week.out.glob(name)}
        return found

    week.enter(OVERRIDES, ONE, "Total", 5)
    assert (
        subprocess.run([sys.executable, "-c", KILLED, week.out, str(moves), str(is_watched)]).returncode == 9
    )
    if is_watched:
        wait_until(lambda: not list(week.out.glob(".grading-*")))
    else:
        assert len(totals()) == 1
        week.again()
    assert totals() == {"5"}
    assert all((week.out / name).exists() for name in ("grades.csv", "upload.csv", "feedback", "marks.json"))


STALLED = """
import pathlib, sys, time
from lifetable_lab.grading import run
from lifetable_lab.grading.scores import scoring
scoring.ROWS_FOR_A_WORKER, scoring.os.sched_getaffinity = 1, lambda _: range(2)
scoring.Tally = lambda task: print(flush=True) or time.sleep(600)
if __name__ == "__main__":
    run.grade([], pathlib.Path(sys.argv[1]))
"""


def test_the_workers_end_with_a_killed_grader(week):
    with subprocess.Popen([sys.executable, "-c", STALLED, week.out], stdout=subprocess.PIPE) as grader:
        grader.stdout.readline()
        workers = psutil.Process(grader.pid).children()
        grader.kill()

    def has_ended(worker):
        try:
            return worker.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    assert len(workers) >= 2
    wait_until(lambda: all(map(has_ended, workers)))
    assert len(week.again()) == 3


@pytest.mark.parametrize("roster_first", [True, False])
def test_a_moodle_roster_finds_its_week_whenever_it_comes(desk, roster_first):
    for number, (release, notebook) in enumerate(two_weeks(desk)):
        pupils = [pupil._replace(number=pupil.number + 100 * number) for pupil in PUPILS[:2]]
        system = Moodle(pupils, MOST)
        files = {p: ("w.ipynb", work(p.name, p.id, notebook=notebook)) for p in pupils}
        path, (_, roster) = system.download(desk.root, files)
        if not number:
            desk.grade(
                release, "--roster", roster, "--late-penalty", 25, "--column", "grade=Grade", path=path
            )
    roster.write_bytes(roster.read_bytes().replace(b"for grading", b"- 1 hour late", 1))
    if roster_first:
        assert [row["late"] for row in desk.again("--add", roster)] == ["", ""]
        assert not list(desk.out.glob("upload*"))
    desk.again("--add", path, release)
    if not roster_first:
        desk.again("--add", roster)
    assert system.uploaded(desk.out) == {pupils[0]: PENALISED, pupils[1]: FULL}
    assert [row["total"] for row in table(desk.out / "term.csv")] == ["50", "58"]


def test_options_for_work_whose_record_is_missing_fall_on_no_other_week(desk):
    option, students = desk.release(NOTEBOOK)
    desk.receive("a.ipynb", work(notebook=students / NOTEBOOK.name))
    desk.grade(option)
    beetles = loose(desk, "b.ipynb", work(texts={}, notebook=NOTEBOOK.with_name("07_flour_beetles.ipynb")))
    assert "with --release" in refusal("grade", "--out", desk.out, "--add", beetles, "--late-penalty", 30)


def test_two_releases_with_a_column_each_are_both_due(desk):
    roster = desk.roster("name,id,Score A /32,Score B /32\nStudent One,s1,,\nStudent Two,s2,,\n")
    for n, (release, notebook) in enumerate(two_weeks(desk)):
        path = desk.receive(f"{n}.ipynb", work("", f"s{n + 1}", notebook=notebook))
        desk.again("--add", path, release, roster, "--column", f"grade=Score {'AB'[n]}")
    assert [list(row.values())[2:] for row in table(desk.out / "upload.csv")] == [["29", ""], ["", "29"]]


def test_a_second_download_does_not_bring_back_what_was_left_out(week):
    week.again("--leave-out", PUNCTUAL)
    for name in ("all.zip", "again.zip"):
        assert ONE not in scores(week.again("--add", write_zip(week.inbox / name, {PUNCTUAL: work()})))
    assert ONE in scores(week.again("--add", loose(week, PUNCTUAL, work())))


def test_a_weeks_folder_that_is_added_again_brings_its_new_options(week):
    first, week.out = week.out, week.root / "term"
    week.again(first)
    assert command("grade", "--out", first, "--late-penalty", 50).exit_code == 0
    assert scores(week.again("--add", first))[TWO] == FULL - MOST / 2
