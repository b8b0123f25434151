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

from ..marking.markup import off_screen, to_plain
from ..marking.questions import Written
from .gradebook import Row
from .marks import TOTAL, Decision, digest
from .syllabus import Syllabus
from .tables import Value, looks_like_formula, points_text

STUDENT, ANSWER, MARK, COMMENT, CHECKED, WHOLE, KEY = (
    "Student",
    "Answer",
    "Mark",
    "Comment",
    "Checked",
    "Total",
    "Key (leave as it is)",
)
KEY_FORMAT = 1

_ILLEGAL = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST = 32_000  # Excel's limit for a cell is 32,767 characters


def cell_text(text: str) -> str:
    text = _ILLEGAL.sub(" ", text.replace("\r\n", "\n")).strip()
    return text if len(text) <= _LONGEST else text[:_LONGEST] + " … (the rest is on the feedback page)"


def write_workbook(
    path: Path, rows: Sequence[Row], syllabus: Syllabus, unclaimed: Sequence[Decision]
) -> None:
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
    by_worksheet = {name: [row for row in rows if row.worksheet == name] for name in sorted(syllabus.points)}
    for name, members in by_worksheet.items():
        for question in syllabus.standard(name).questions:
            if isinstance(question, Written) and question.id in syllabus.points[name]:
                _essays(book, name, question, syllabus.points[name][question.id], members)
    for name, members in by_worksheet.items():
        written = {q.id for q in syllabus.standard(name).questions if isinstance(q, Written)}
        _overrides(
            book, name, {id: p for id, p in syllabus.points[name].items() if id not in written}, members
        )
    if unclaimed or not by_worksheet:
        _unclaimed(book, unclaimed)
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


def _essays(book: Workbook, worksheet: str, question: Written, points: float, rows: Sequence[Row]) -> None:
    id = question.id
    rows = [row for row in rows if id in row.decisions or (id in row.essays and row.essays[id].text)]
    notes = {
        f"Question (out of {points_text(points)})": to_plain(off_screen(question.prompt)),
        "Rubric": "\n".join(f"• {to_plain(line)}" for line in question.rubric),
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
        essay, made, remarks = row.essays.get(id), row.decisions.get(id), []
        if made and id in row.changed():
            remarks.append(f"CHANGED since you marked it. It was: {made.answer}")
        if essay and essay.revealed:
            remarks.append(
                "Changed after the model answer was shown, so it earns nothing unless you mark it."
            )
        if essay and essay.model != question.model:
            remarks.append(f"Model for this student's numbers: {to_plain(essay.model)}")
        text, note = essay.text if essay else "", "\n".join(remarks)
        sheet.add(
            [
                *(row.student.label, text, row.override(id), made.comment if made else None, note, None),
                _key(row, {MARK: (id, points)}, id),
            ],
            max(_height(text, 70), _height(note, 32)),
        )


def _overrides(book: Workbook, worksheet: str, points: dict[str, float], rows: Sequence[Row]) -> None:
    notes = {
        "Overrides": f"{worksheet}. A number under {WHOLE} replaces the student's whole score; one under a "
        "question replaces that question's. Leave the rest empty. The comment goes on the feedback page."
    }
    headings = {f"{id} (out of {points_text(most)})": (id, most) for id, most in points.items()}
    columns = {
        STUDENT: (26, "words"),
        "Score": (9, ""),
        "Status": (24, "words"),
        WHOLE: (9, "entry"),
        COMMENT: (40, "entry"),
        CHECKED: (11, "entry"),
        **{heading: (len(id) + 4, "") for heading, (id, _) in headings.items()},
        KEY: (12, "key"),
    }
    sheet = _Sheet(book, f"Overrides {worksheet}", notes, columns, len(rows))
    for row in rows:
        total = row.decisions.get(TOTAL)
        sheet.add(
            [
                *(row.student.label, row.score, ", ".join(flag.label for flag in row.flags)),
                *(row.override(TOTAL), total.comment if total else None, None),
                *map(row.override, points),
                _key(row, {WHOLE: (TOTAL, row.max_score or 0.0), **headings}, TOTAL),
            ]
        )


def _unclaimed(book: Workbook, decisions: Sequence[Decision]) -> None:
    notes = {"Kept marks": "These are for work that was not in the last run. They count again when it is."}
    columns = dict.fromkeys(
        ("Marked as", "Worksheet", "Question", "Points", "Your comment", "Text"), (26, "words")
    )
    sheet = _Sheet(book, "Not in this run", notes, columns, len(decisions))
    for made in decisions:
        sheet.add(
            [
                made.student.label,
                made.worksheet,
                made.question or WHOLE,
                made.points,
                made.comment,
                made.answer,
            ]
        )


def _key(row: Row, columns: dict[str, tuple[str, float]], main: str) -> str:
    """``main`` is the question that the row's comment belongs to."""
    made = {id: row.decisions[id] for id, _ in columns.values() if id in row.decisions}
    key = {
        "format": KEY_FORMAT,
        "student": row.student.identities[0],
        "label": digest(cell_text(row.student.label)),
        "worksheet": row.worksheet,
        "question": main,
        "out_of": next(iter(columns.values()))[1],
        "seen": row.seen(main),
        "held": {id: [d.points, digest(cell_text(d.comment)), d.seen] for id, d in made.items()},
    }
    return json.dumps(key, separators=(",", ":"))


def _height(text: str, width: int) -> float:
    return min(400, 3 + 15 * sum(1 + len(line) // width for line in text.split("\n")))


def _fill(colour: str) -> PatternFill:
    return PatternFill("solid", fgColor=colour)
