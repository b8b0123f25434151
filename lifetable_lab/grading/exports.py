"""grades.csv, and the files that Canvas and Moodle import."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

from .gradebook import Row
from .identity import words
from .roster import CANVAS_COLUMNS, Roster
from .statuses import status_text
from .students import Student
from .syllabus import Syllabus
from .tables import Value, number_in, points_text, write_csv

GRADES, CANVAS, MOODLE = "grades.csv", "canvas.csv", "moodle.csv"

_COLUMNS = ["student", "worksheet", "score", "max_score", "pending", "status", "file"]
_MORE_COLUMNS = ["typed_name", "typed_id", "late", "reveals", "feedback"]

Scores = Mapping[Student, Mapping[str, float]]
Table = list[Sequence[Value]]


def write_grades(folder: Path, rows: Sequence[Row], syllabus: Syllabus) -> None:
    questions = [(name, id) for name, points in sorted(syllabus.points.items()) for id in points]
    table: Table = [[*_COLUMNS, *_MORE_COLUMNS, *(f"{name}:{id}" for name, id in questions)]]
    for row in rows:
        hand_in = row.hand_in
        late = "late" if hand_in and hand_in.sender and hand_in.sender.late else ""
        table.append(
            [
                *(row.student.label, row.worksheet, row.score, row.max_score, row.pending),
                status_text(row.flags),
                *((hand_in.file, hand_in.typed.name, hand_in.typed.id) if hand_in else ("", "", "")),
                *(late, row.reveals, row.page),
                *(row.points.get(id) if name == row.worksheet else None for name, id in questions),
            ]
        )
    write_csv(folder / GRADES, table)


def write_imports(
    folder: Path, rows: Sequence[Row], due: Sequence[str], syllabus: Syllabus, roster: Roster
) -> list[str]:
    """Write for the course system that the class came from, or for both. Returns warnings.

    A student with no score is left out, so that importing cannot wipe a grade or record a false 0.
    """
    scores: dict[Student, dict[str, float]] = defaultdict(dict)
    for row in rows:
        if row.score is not None and row.worksheet in due:
            scores[row.student][row.worksheet] = row.score
    maxima = {name: syllabus.max_score(name) or 0.0 for name in due}
    titles = {name: syllabus.standard(name).title for name in due}
    systems = {identity.kind for row in rows for identity in row.student.identities} & {"canvas", "moodle"}
    if systems != {"moodle"}:
        write_csv(folder / CANVAS, _canvas(scores, maxima, titles, roster))
    if not systems:
        write_csv(folder / MOODLE, _moodle_gradebook(scores, titles))
    elif "moodle" in systems:
        write_csv(folder / MOODLE, _moodle_worksheet(scores, sum(maxima.values()), roster))
        if roster.system != "moodle":
            return [
                f"{MOODLE} has English headings, and points out of {points_text(sum(maxima.values()))}. "
                "Give Moodle's grading worksheet as --roster to have it fit your assignment."
            ]
    return []


def _canvas(scores: Scores, maxima: Mapping[str, float], titles: Mapping[str, str], roster: Roster) -> Table:
    table: Table = [
        [*CANVAS_COLUMNS, *(_assignment(name, title, roster) for name, title in titles.items())],
        ["Points Possible", "", "", "", "", *maxima.values()],
    ]
    for student, earned in scores.items():
        if student.person and roster.system == "canvas":
            who = student.person.cells
        else:
            account = student.account("canvas")
            who = [student.name, account, "" if account else _own_id(student), "", ""]
        table.append([*who, *map(earned.get, titles)])
    return table


def _assignment(worksheet: str, title: str, roster: Roster) -> str:
    """The heading of the Canvas assignment that is named after this worksheet, or else its title."""
    for heading in roster.heading if roster.system == "canvas" else ():
        named = re.fullmatch(r"(.*) \([0-9]+\)", heading)
        if named and words(named[1]) in (words(title), words(worksheet)):
            return heading
    return title


def _moodle_worksheet(scores: Scores, maximum: float, roster: Roster) -> Table:
    """One Moodle assignment has one grade, so the worksheets are added up."""
    if roster.system != "moodle":
        return [
            ["Identifier", "Full name", "Grade", "Last modified (grade)"],
            *(
                [f"Participant {student.account('moodle')}", student.name, sum(earned.values()), "-"]
                for student, earned in scores.items()
                if student.account("moodle")
            ),
        ]
    table: Table = [roster.heading]
    at = roster.grade_column
    for student, earned in scores.items():
        if student.person:
            cells = student.person.cells
            out_of = number_in("".join(cells[at + 1 : at + 2]))
            scale = out_of / maximum if out_of and maximum else 1.0
            table.append([*cells[:at], scale * sum(earned.values()), *cells[at + 1 :]])
    return table


def _moodle_gradebook(scores: Scores, titles: Mapping[str, str]) -> Table:
    rows = ([_own_id(student), student.name, *map(earned.get, titles)] for student, earned in scores.items())
    return [["ID number", "Full name", *titles.values()], *rows]


def _own_id(student: Student) -> str:
    return student.person.ids[0] if student.person and student.person.ids else student.account("typed")
