"""Days late, extensions, and course systems that speak another language."""

from datetime import datetime

import pytest

from lifetable_lab.grading.scores.dates import moment_in
from tests.grading.helpers import FULL, MOST, OVERRIDES, labels, work

TENTH = MOST / 10
DUE = ("--due", "2026-10-05 12:00")


def lost(row):
    return pytest.approx(FULL - float(row["score"]), abs=0.006)


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-10-17-05-00",
        "2026-03-10T17:05:00",
        "Mar 10, 2026 505 PM",
        "10 March, 2026 505 PM",
        "Tuesday, 10 March 2026, 5:05 PM",
        "Dienstag, 10. März 2026, 17:05",
        "mardi 10 mars 2026, 17:05",
        "martes, 10 de marzo de 2026, 17:05",
        "dinsdag, 10 maart 2026, 17:05",
    ],
)
def test_times_as_course_systems_write_them(text):
    assert moment_in(text) == datetime(2026, 3, 10, 17, 5)


@pytest.mark.parametrize(
    "text", ["-", "10. marraskuuta 2026, 17.05", "10/03/2026 17:05", "31 February 2026, 1:00"]
)
def test_a_time_is_never_guessed(text):
    assert moment_in(text) is None


@pytest.mark.parametrize(
    ("status", "time", "tenths", "label"),
    [
        ("Abgegeben - 2 Tage zu spät", '"Mittwoch, 7. Oktober 2026, 11:00"', 3, "ok"),
        ("Abgegeben - 2 Tage zu spät", "-", 2, "lateness unsure"),
        ("Submitted - 2 days 1 hour late", "-", 4, "ok"),
        ("Abgegeben - Verlängert bis 9. Oktober 2026", '"Mittwoch, 7. Oktober 2026, 11:00"', 0, "ok"),
        ("Abgegeben", '"Montag, 5. Oktober 2026, 12:00"', 0, "ok"),
        ("Palautettu", '"7. lokakuuta 2026, 11.00"', 0, "lateness unsure"),
    ],
)
def test_moodle_in_any_language(desk, status, time, tenths, label):
    desk.receive("Student One_51_assignsubmission_file/w.ipynb", work())
    roster = desk.roster(
        "ID,Vollständiger Name,Status,Bewertung,Bestwertung,Änderbar,Geändert (Abgabe),Geändert (Bewertung)\n"
        f'Teilnehmer/in51,Student One,{status},,"32,00",Ja,{time},-\n'
    )
    (row,) = desk.grade(roster, *DUE, "--late-penalty", 10, "--daily-penalty", 10)
    assert (lost(row), labels(row)) == (tenths * TENTH, [label])


@pytest.mark.parametrize(
    ("column", "value", "days"),
    [
        ("Extension", None, 3),
        ("Extension", "2026-10-06", 1),
        ("Extension", datetime(2026, 10, 7), 0),
        ("Extension", datetime(2026, 10, 7, 13, 0), 1),
        ("Late", 2, 2),
        ("Late", "no", 0),
        ("Late", 50, FULL / TENTH),
    ],
)
def test_a_penalty_for_each_day_and_one_students_extension(desk, column, value, days):
    for name in ("One", "Two"):
        desk.receive(f"Lab_{name}_attempt_2026-10-07-13-05-00_w.ipynb", work(f"Student {name}", name))
    desk.grade(*DUE, "--daily-penalty", 10)
    desk.enter(OVERRIDES, "Student One (One)", column, value)
    for _ in range(2):
        assert [lost(row) for row in desk.again()] == [days * TENTH, 3 * TENTH]
    desk.enter(OVERRIDES, "Student One (One)", column, None)
    assert [lost(row) for row in desk.again()] == [3 * TENTH] * 2


@pytest.mark.parametrize(("column", "cause"), [("Extension", "is not a time"), ("Late", "number of days")])
def test_a_word_in_the_place_of_a_date_is_refused(desk, column, cause):
    desk.receive("a.ipynb", work())
    desk.grade()
    desk.enter(OVERRIDES, "Student One (s1)", column, "Friday")
    assert cause in desk.refused()


def test_canvas_gives_no_days_so_the_instructor_is_asked(desk):
    desk.receive("onestudent_LATE_1001_71_w.ipynb", work())
    (row,) = desk.grade("--daily-penalty", 10)
    assert (labels(row), row["in_doubt"]) == (["lateness unsure"], "yes")
    desk.enter(OVERRIDES, "onestudent (1001)", "Late", 2)
    (row,) = desk.again()
    assert (lost(row), labels(row)) == (2 * TENTH, ["ok"])


@pytest.mark.parametrize(("changes", "points"), [({}, 0), ({"harvest_best": ""}, 1 + TENTH)])
def test_only_new_work_is_late_when_a_file_is_sent_again(desk, changes, points):
    desk.receive("onestudent_1001_71_w.ipynb", work())
    desk.receive("onestudent_LATE_1001_72_w.ipynb", work(changes=changes))
    assert [lost(row) for row in desk.grade("--late-penalty", 10)] == [points]


def test_a_penalty_that_nothing_can_set_off_is_pointed_out(desk):
    desk.receive("a.ipynb", work())
    desk.grade("--late-penalty", 10)
    assert "but no deadline" in desk.said
    desk.again(*DUE)
    assert "counts as on time, by its last edit" in desk.said


@pytest.mark.parametrize("row", ["No submission,,32,-", 'Submitted,,32,"Monday, 2 October 2023, 1:05 PM"'])
def test_a_file_that_is_newer_than_moodles_roster_is_asked_about(desk, row):
    """The simulated work was last edited in November 2023."""
    desk.receive("Student One_51_assignsubmission_file/w.ipynb", work())
    roster = desk.roster(
        "Identifier,Full name,Status,Grade,Maximum Grade,Last modified (submission),Last modified (grade)\n"
        f"Participant 51,Student One,{row},-\n"
        'Participant 52,Student Two,Submitted,,32,"Monday, 2 October 2023, 1:05 PM",-\n'
    )
    assert labels(desk.grade(roster, "--late-penalty", 10)[0]) == ["lateness unsure"]
