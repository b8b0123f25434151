"""Writes marks.xlsx: a sheet for each written question, and a sheet of overrides for each worksheet.

Each row ends in a key that says whose work it shows and which marks it held when it was written.
:mod:`.edits` compares the row with its key, so sorting rows or saving an old copy loses nothing.
"""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, NamedStyle, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange

from ...forms.specs import number_of
from ...marking.markup import off_screen, to_plain
from ..files.tables import Value, looks_like_formula, points_text, rounded
from ..releases.syllabus import Syllabus, Task
from ..scores.gradebook import Row
from . import log
from .log import TOTAL, Marks, digest
from .rulings import Ruling, lines_of

STUDENT, ANSWER, MARK, COMMENT, CHECKED, WHOLE, KEY = (
    "Student",
    "Answer",
    "Mark",
    "Comment",
    "Checked",
    "Total",
    "Key (leave as it is)",
)
IS_LATE, EXTENSION = "Late", "Extension"
KEY_FORMAT = 2

_ILLEGAL = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST = 32_000  # Excel's limit for a cell is 32,767 characters


def cell_text(text: str) -> str:
    text = _ILLEGAL.sub(" ", text.replace("\r\n", "\n")).strip()
    return text if len(text) <= _LONGEST else text[:_LONGEST] + " … (the rest is on the feedback page)"


def write_workbook(path: Path, rows: Sequence[Row], syllabus: Syllabus, given: Marks) -> None:
    # Another name for another class, and once anything has been entered.
    name = digest(
        [[made.id for made in given.log], [(row.release, row.task, row.student.label) for row in rows]]
    )
    book = Workbook(write_only=True)
    wrap, font = Alignment(wrap_text=True, vertical="top", horizontal="left"), Font(name="Calibri", size=11)
    for style in (
        NamedStyle("words", font=font, alignment=wrap),
        NamedStyle(
            "head", font=Font(name="Calibri", size=11, bold=True), alignment=wrap, fill=_fill("D5EAF7")
        ),
        NamedStyle("entry", font=font, alignment=wrap, fill=_fill("FCF9D9")),
        NamedStyle(
            "key", font=Font(name="Calibri", size=8, color="767676"), alignment=Alignment(horizontal="fill")
        ),
    ):
        book.add_named_style(style)
    by_task = {
        task: [row for row in rows if row.task == name] for name, task in sorted(syllabus.tasks.items())
    }
    by_task = {task: members for task, members in by_task.items() if members or not task.is_superseded}
    for task, members in by_task.items():
        for id in task.written:
            _essays(book, task, id, members, name)
    for task, members in by_task.items():
        _overrides(book, task, members, name)
    if strays := [row for row in rows if not row.task and row.hand_in]:
        _overrides(book, None, strays, name)
    if given.unclaimed() or not book.sheetnames:
        _unclaimed(book, syllabus, given)
    book.save(path)


class _Sheet:
    """A few rows of notes, then a table. ``columns`` gives each heading its width and style."""

    def __init__(
        self,
        book: Workbook,
        title: str,
        notes: dict[str, str],
        columns: dict[str, tuple[int, str]],
        length: int,
    ) -> None:
        title = re.sub(r"[^\w ]", "_", title)[:28]
        taken = sum(name.startswith(title) for name in book.sheetnames)
        self.sheet = book.create_sheet(f"{title} {taken + 1}" if taken else title)
        self.styles = [style for _, style in columns.values()]
        self.top = self.written = len(notes) + 1
        for number, (width, _) in enumerate(columns.values(), 1):
            self.sheet.column_dimensions[get_column_letter(number)].width = width
        self.sheet.freeze_panes = f"B{self.top + 1}"
        self.sheet.auto_filter.ref = f"A{self.top}:{get_column_letter(len(columns))}{self.top + length}"
        for number, (label, note) in enumerate(notes.items(), 1):
            self.sheet.merged_cells.ranges.add(CellRange(f"B{number}:F{number}"))
            width = sum(width for width, _ in list(columns.values())[1:6])
            self.sheet.row_dimensions[number].height = _height(note, width)
            self.sheet.append([self._cell(label, "head"), self._cell(note, "words")])
        self.sheet.row_dimensions[self.top].height = max(_height(h, w) for h, (w, _) in columns.items())
        self.sheet.append([self._cell(heading, "head") for heading in columns])

    def add(self, values: Sequence[Value], height: float | None = None) -> None:
        self.written += 1
        if height:
            self.sheet.row_dimensions[self.written].height = height
        cells = zip(values, self.styles, strict=True)
        self.sheet.append([self._cell(value, style) if style else value for value, style in cells])

    def _cell(self, value: Value, style: str) -> Any:
        cell = WriteOnlyCell(self.sheet, (cell_text(value) or None) if isinstance(value, str) else value)
        cell.style = style
        if isinstance(cell.value, str):
            cell.data_type = "s"  # never a formula, whatever it starts with
            if looks_like_formula(cell.value):
                cell.quotePrefix = True
        return cell


def _essays(book: Workbook, task: Task, id: str, everyone: Sequence[Row], name: str) -> None:
    question, points, worksheet = task.written[id], task.points[id], task.worksheet
    # A group has one row.
    by_work = {
        row.hand_in or row: row for row in reversed(everyone) if id in row.rulings or row.writing.get(id)
    }
    rows = list(reversed(by_work.values()))
    lines = [text for text, _ in lines_of(question, points)]
    worth = next(
        (row.rubrics[id] for row in rows if id in row.rubrics), [p for _, p in lines_of(question, points)]
    )
    notes = {
        _heading(task, id): f"{task.title}. {to_plain(off_screen(question.prompt))}",
        "Rubric": "\n".join(
            f"• {to_plain(line)} ({points_text(rounded(p))})" for line, p in zip(lines, worth, strict=True)
        ),
        "Model answer": to_plain(question.model),
    }
    columns = {
        STUDENT: (26, "words"),
        ANSWER: (70, "words"),
        MARK: (9, "entry"),
        COMMENT: (32, "entry"),
        "Note": (32, "words"),
        CHECKED: (11, "entry"),
        KEY: (12, "key"),
    }
    sheet = _Sheet(book, f"{worksheet[:2]} {id}" if worksheet[0].isdigit() else id, notes, columns, len(rows))
    for row in rows:
        essay, made, remarks = row.essays.get(id), row.rulings.get(id), []
        if made and id in row.changed():
            remarks.append(f"CHANGED since you marked it. It was: {made.marks[-1].answer}")
        if made and made.is_disputed:
            remarks.append(f"MARKERS DISAGREE: {made}. A mark typed here settles it.")
            remarks += [
                f"{m.origin.marker} wrote: {m.comment}" for m in made.marks if m.origin.marker and m.comment
            ]
        elif made and any(mark.origin.marker for mark in made.marks):
            remarks.append(f"Marked by {', '.join(made.markers)}.")
        if row.partners:
            remarks.append(f"Also counts for {'; '.join(row.partners)}.")
        if essay and essay.revealed:
            remarks.append(
                "Changed after the model answer was shown, so it earns nothing unless you mark it."
            )
        if essay and essay.model != question.model:
            remarks.append(f"Model for this student's numbers: {to_plain(essay.model)}")
        text, note = essay.text if essay else "", "\n".join(remarks)
        sheet.add(
            [
                *(row.student.label, text, row.override(id), _comment(made) if made else None, note, None),
                _key(row, name, id, points),
            ],
            max(_height(text, 70), _height(note, 32)),
        )


def _overrides(book: Workbook, task: Task | None, rows: Sequence[Row], name: str) -> None:
    """With no task, the rows are files that belong to none, and can only be checked."""
    points = {id: most for id, most in task.points.items() if id not in task.written} if task else {}
    notes = {
        "Overrides": f"{task.title if task else 'Other files'}. A number under {WHOLE} replaces the "
        "student's whole score; one under a question replaces that question's. The comment goes on the "
        f"feedback page. Type yes under {CHECKED} to dismiss the flags under Status. Under {IS_LATE}, type "
        f"no, yes or a number of days; under {EXTENSION}, a deadline such as 2026-10-12."
    }
    headings = [_heading(task, id) for id in points] if task else []
    numbers = {number_of(task.lesson, id): id for id in points} if task else {}
    columns = {
        STUDENT: (26, "words"),
        "Score": (9, ""),
        "Status": (24, "words"),
        WHOLE: (9, "entry"),
        COMMENT: (40, "entry"),
        CHECKED: (11, "entry"),
        IS_LATE: (7, "entry"),
        EXTENSION: (17, "entry"),
        **dict.fromkeys(headings, (13, "")),
        KEY: (12, "key"),
    }
    sheet = _Sheet(book, f"Overrides {task.worksheet}" if task else "Other files", notes, columns, len(rows))
    for row in rows:
        total = row.rulings.get(TOTAL)
        status = [
            *(flag.label for flag in row.flags),
            *(f"({flag.label}: checked)" for flag in row.dismissed),
        ]
        sheet.add(
            [
                *(row.student.label, row.score, ", ".join(status)),
                *(row.override(TOTAL), total.comment if total else None, "yes" if _is_checked(row) else None),
                *(_late(row), row.extension or None),
                *map(row.override, points),
                _key(row, name, TOTAL, row.max_score or 0.0, numbers),
            ]
        )


def _heading(task: Task, id: str) -> str:
    return f"Question {number_of(task.lesson, id)} (out of {points_text(task.points[id])})"


def _comment(ruling: Ruling) -> str:
    """While markers disagree, theirs are in the note."""
    own = (mark.comment for mark in ruling.marks if not mark.origin.marker)
    return next(own, "") if ruling.is_disputed else ruling.comment


def _late(row: Row) -> str | None:
    if ruling := row.rulings.get(log.LATE):
        return ruling.comment or ("yes" if ruling.points else "no")
    return "yes" if row.late else None


def _is_checked(row: Row) -> bool:
    """Not if there is a new flag, which must be checked in its turn."""
    return bool(row.dismissed) and not any(flag.can_be_dismissed for flag in row.flags)


def _unclaimed(book: Workbook, syllabus: Syllabus, given: Marks) -> None:
    decisions = given.unclaimed()
    notes = {"Kept marks": "These are for work that was not in the last run. They count again when it is."}
    columns = dict.fromkeys(
        ("Marked as", "Worksheet", "Question", "Points", "Your comment", "Text"), (26, "words")
    )
    sheet = _Sheet(book, "Not in this run", notes, columns, len(decisions))
    for made in decisions:
        sheet.add(
            [
                made.student.label,
                syllabus.title_of(made.worksheet),
                syllabus.number_of(made.worksheet, made.release, made.question) if made.question else WHOLE,
                made.points,
                made.comment,
                made.answer,
            ]
        )


def _key(row: Row, book: str, main: str, out_of: float, numbers: dict[int, str] | None = None) -> str:
    """``main`` is the question that the row's comment belongs to, and ``numbers`` has its other questions."""
    questions = [main, *(numbers or {}).values(), *(log.LATE, log.EXTENSION, log.CHECKED) * (main == TOTAL)]
    made = {id: row.rulings[id] for id in questions if id in row.rulings}
    key = {
        "format": KEY_FORMAT,
        "book": book,
        "student": row.student.identities[0],
        "label": digest(cell_text(row.student.label)),
        "worksheet": row.worksheet,
        "question": main,
        "out_of": out_of,
        "seen": row.seen(main),
        "held": {id: [d.points, digest(cell_text(_comment(d))), d.seen] for id, d in made.items()},
        "release": row.release,
        "marks": {id: [mark.id for mark in ruling.marks] for id, ruling in made.items()},
        "disputes": {
            id: {mark.id: worth[0] for mark, worth in zip(ruling.marks, ruling.worths, strict=True) if worth}
            for id, ruling in made.items()
            if ruling.is_disputed
        },
    }
    if main == TOTAL:
        flags = [flag.label for flag in (*row.flags, *row.dismissed) if flag.can_be_dismissed]
        key |= {"flags": flags, "checked": _is_checked(row), "late": _late(row), "extension": row.extension}
        key["numbers"] = numbers or {}
    return json.dumps(key, separators=(",", ":"))


def _height(text: str, width: int) -> float:
    return min(400, 3 + 15 * sum(1 + len(line) // width for line in text.split("\n")))


def _fill(colour: str) -> PatternFill:
    return PatternFill("solid", fgColor=colour)
