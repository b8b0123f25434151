"""grades.csv, the term's gradebook, and the plain files that Canvas and Moodle import."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from ..files.names import CANVAS, GRADES, MOODLE, TERM
from ..files.tables import Value, points_text, write_csv
from ..people.roster import Roster
from ..people.students import Student
from ..releases.syllabus import Syllabus
from ..scores.counting import Lab
from ..scores.gradebook import Row
from ..statuses import status_text
from .targets import Target, new_columns
from .upload import Upload, fill, needless

_COLUMNS = "student worksheet score max_score pending status file typed_name typed_id late reveals feedback"
_LAST_COLUMNS = "release section partners penalty first_try hints marked_by dismissed in_doubt"
_CANVAS_COLUMNS = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]

Rows = list[Sequence[Value]]


def write_grades(folder: Path, rows: Sequence[Row], syllabus: Syllabus) -> None:
    done = {row.task for row in rows}
    tasks = [task for task in syllabus.tasks.values() if task.name in done or not task.is_superseded]
    tasks.sort(key=lambda task: task.worksheet)
    questions = list(dict.fromkeys((task.worksheet, id) for task in tasks for id in task.points))
    table: Rows = [[*_COLUMNS.split(), *(f"{name}:{id}" for name, id in questions), *_LAST_COLUMNS.split()]]
    for row in rows:
        hand_in, effort = row.hand_in, row.effort
        typed = (hand_in.typed.name, hand_in.typed.id) if hand_in and not hand_in.is_blind else ("", "")
        table.append(
            [
                *(row.student.label, row.worksheet, row.score, row.max_score, row.pending),
                *(status_text(row.flags), hand_in.shown if hand_in else "", *typed),
                *("late" * row.late, row.reveals, row.page),
                *(row.points.get(id) if name == row.worksheet else None for name, id in questions),
                *(row.release, row.section, "; ".join(row.partners), row.penalty),
                *((round(100 * effort.first_try), effort.hints) if effort else (None, None)),
                *("; ".join(row.markers), "; ".join(found.label for found in row.dismissed)),
                ("yes" if row.score is not None and bool(row.held) else ""),
            ]
        )
    write_csv(folder / GRADES, table)


def write_term(folder: Path, rows: Sequence[Row], due: Sequence[Lab]) -> None:
    """A row for each student. Work that is missing adds nothing; a score in doubt leaves no total."""
    by_student: dict[Student, dict[str, Row]] = defaultdict(dict)
    for row in rows:
        by_student[row.student][row.task] = row
    names = [lab[0].name if sum(not t.is_superseded for t in lab) == 1 else lab[0].worksheet for lab in due]
    table: Rows = [["student", "id", "section", *names, "total", "max_score", "percent", "pending", "status"]]
    for student, own in by_student.items():
        found = [next((own[task.name] for task in lab if task.name in own), None) for lab in due]
        notes = [
            f"{name}: {', '.join(held.label for held in row.held) if row else 'missing'}"
            for name, row in zip(names, found, strict=True)
            if not row or row.held
        ]
        doubted = [row for row in found if row and row.held and row.hand_in]
        scores = [row.score if row and row not in doubted else None for row in found]
        most = sum((row and row.max_score) or lab[0].max_score for row, lab in zip(found, due, strict=True))
        total = None if doubted else sum(score or 0.0 for score in scores)
        table.append(
            [
                *(student.label, _own_id(student), student.person.section if student.person else "", *scores),
                *(total, most, 100 * total / most if total is not None and most else None),
                *(sum(row.pending or 0.0 for row in found if row), " | ".join(notes) or "ok"),
            ]
        )
    write_csv(folder / TERM, table)


def write_imports(
    folder: Path, rows: Sequence[Row], due: Sequence[Lab], roster: Roster, upload: Upload
) -> list[str]:
    """Write for the one of the two that the class came from, or for both. Returns warnings.

    A student with no grade to give is left out, so that importing cannot wipe a grade or record a false 0.
    """

    def unscaled(targets: list[Target]) -> Upload:
        fill(plain := Upload(targets), rows, Roster())
        return plain

    systems = {identity.kind for row in rows for identity in row.student.identities} & {"canvas", "moodle"}
    warnings = []
    if systems != {"moodle"}:
        grades = upload if roster.system == "canvas" else unscaled(new_columns(due))
        write_csv(folder / CANVAS, _canvas(grades, roster))
        if systems and roster.system != "canvas":
            warnings.append(
                f"{CANVAS} has the worksheets' own points, which Canvas does not scale. Give Canvas's "
                "gradebook as --roster to have them fit your assignment."
            )
    if not systems:
        write_csv(folder / MOODLE, _moodle_gradebook(unscaled(new_columns(due))))
    elif roster.system == "moodle":
        write_csv(folder / MOODLE, _moodle_worksheet(upload, roster))
    elif "moodle" in systems:
        everything = Target(due, "Grade")  # one Moodle assignment has one grade
        write_csv(folder / MOODLE, _bare_moodle_worksheet(unscaled([everything])))
        warnings.append(
            f"{MOODLE} has English headings, and points out of {points_text(everything.most)}. Give Moodle's "
            "grading worksheet as --roster to have it fit your assignment. For group work, you must."
        )
    return warnings


def _each(upload: Upload, grades: dict[int, float]) -> list[float | None]:
    return [grades.get(place) for place in range(len(upload.targets))]


def _canvas(upload: Upload, roster: Roster) -> Rows:
    table: Rows = [
        [*_CANVAS_COLUMNS, *(target.heading for target in upload.targets)],
        ["Points Possible", "", "", "", "", *(target.most for target in upload.targets)],
    ]
    for student, grades in upload.grades.items():
        account = student.account("canvas")
        who = [student.name, account, "" if account else _own_id(student), "", ""]
        if student.person and roster.sheet and roster.system == "canvas":
            cells = dict(
                zip(map(str.lower, roster.heading), roster.sheet.rows[student.person.rows[0]], strict=True)
            )
            who[2:] = [cells.get(title.lower(), "") for title in _CANVAS_COLUMNS[2:]]
        table.append([*who, *_each(upload, grades)])
    return table


def _moodle_worksheet(upload: Upload, roster: Roster) -> Rows:
    table: Rows = [roster.heading]
    for student, grades in upload.grades.items():
        if student.person and roster.sheet:
            own = {upload.targets[place].column: grade for place, grade in grades.items()}
            cells = roster.sheet.rows[student.person.rows[0]]
            table.append([own.get(column, cell) for column, cell in enumerate(cells)])
    dropped = needless(upload, roster).columns
    return [[cell for column, cell in enumerate(row) if column not in dropped] for row in table]


def _bare_moodle_worksheet(upload: Upload) -> Rows:
    rows: Rows = [
        [f"Participant {student.account('moodle')}", student.name, grades[0], "-"]
        for student, grades in upload.grades.items()
        if student.account("moodle")
    ]
    return [["Identifier", "Full name", "Grade", "Last modified (grade)"], *rows]


def _moodle_gradebook(upload: Upload) -> Rows:
    rows = ([_own_id(student), student.name, *_each(upload, own)] for student, own in upload.grades.items())
    return [["ID number", "Full name", *(target.heading for target in upload.targets)], *rows]


def _own_id(student: Student) -> str:
    return student.person.ids[0] if student.person and student.person.ids else student.account("typed")
