"""A page for each student: their entries, what was right, and what went wrong."""

import re
import zipfile
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..marking.formulas import Cell
from ..marking.key import Key
from ..marking.lesson import Lesson
from ..marking.markup import figures, to_plain
from ..marking.questions import Calculation, Choice, Column, Given, Grid, Number
from ..marking.results import Mark, QuestionResult, Result, Status
from .gradebook import Row
from .marks import TOTAL
from .output import FEEDBACK, FEEDBACK_ZIP
from .pages import template

# For each status: its sign, its words and its colour's class.
VERDICTS = {
    Status.RIGHT: ("✓", "right", "good"),
    Status.FOLLOWS: ("↳", "follows", "follows"),
    Status.DIGITS: ("≈", "too few digits", "bad"),
    Status.MISTAKE: ("✗", "mistake", "bad"),
    Status.WRONG: ("✗", "wrong", "bad"),
    Status.UNREADABLE: ("?", "unreadable", "odd"),
    Status.REVEALED: ("!", "revealed", "odd"),
    Status.EMPTY: ("–", "empty", "none"),
}
_THE_ANSWER = ("→", "the answer", "none")
_ALL_FOLLOW = "The method is right, so these earn their marks. But they build on several earlier slips."


class Entry(NamedTuple):
    """A cell on the page. One with no ``verdict`` was supplied by the worksheet."""

    text: str
    verdict: tuple[str, str, str] | None = None
    value: str = ""  # what a calculation came to


class Note(NamedTuple):
    verdict: tuple[str, str, str]
    says: str
    aside: str
    mistake: str = ""


class Title(NamedTuple):
    """``earned`` is None for a question that waits for the instructor."""

    number: int
    id: str
    prompt: str
    earned: float | None
    most: float


class Section(NamedTuple):
    """One question. Headings, row labels and notes are lesson markup; entries are the student's text."""

    title: Title
    marked: QuestionResult
    headings: tuple[str, ...]
    rows: list[tuple[str, list[Entry]]]
    notes: list[Note]


Table = tuple[tuple[str, ...], list[tuple[str, list[Entry]]]]


class Pages:
    """Writes the pages, under names that a course system can hand back to the right students."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._taken: set[str] = set()
        self._returnable: list[str] = []

    def write(self, row: Row, lesson: Lesson, result: Result) -> None:
        stem, number = _file_stem(row), 1
        name = f"{stem}.html"
        while name.casefold() in self._taken:
            number += 1
            name = f"{stem}-{number}.html"
        self._taken.add(name.casefold())
        page = template("feedback.html").render(
            row=row, lesson=lesson, sections=_sections(row, lesson, result), total=row.decisions.get(TOTAL)
        )
        (self._folder / FEEDBACK / name).write_bytes(page.encode(errors="replace"))
        row.page = f"{FEEDBACK}/{name}"
        if any(hand_in.sender for hand_in in row.student.hand_ins):
            self._returnable.append(name)

    def zip(self) -> None:
        if self._returnable:
            with zipfile.ZipFile(
                self._folder / FEEDBACK_ZIP, "w", zipfile.ZIP_DEFLATED, compresslevel=1
            ) as zipped:
                for name in self._returnable:
                    zipped.write(self._folder / FEEDBACK / name, name)


def _sections(row: Row, lesson: Lesson, result: Result) -> list[Section]:
    found = []
    for number, (id, earned) in enumerate(row.points.items(), 1):
        marked = result.questions[id]
        question = marked.question
        table: Table = ((), [])
        notes = []
        if isinstance(question, Calculation):
            key = lesson.keys[question.data]
            table = (
                _grid(question, key, marked) if isinstance(question, Grid) else _list(question, key, marked)
            )
            notes = _notes(key, marked)
        elif isinstance(question, Choice):
            notes = _choice_notes(question, marked.marks[id])
        found.append(
            Section(Title(number, id, question.prompt, earned, question.points), marked, *table, notes)
        )
    return found


def _entry(key: Key, marked: QuestionResult, cell: Cell) -> Entry:
    mark = marked.marks.get(key.fields.get(cell, ""))
    if mark is None:
        return Entry(figures(key.values[cell]) if cell in key.values else _words_in(key, cell))
    calculated = mark.value is not None and mark.text.strip("-−0123456789.,")
    return Entry(mark.text[:300], VERDICTS[mark.status], figures(mark.value or 0) if calculated else "")


def _words_in(key: Key, cell: Cell) -> str:
    """What a given column of text, such as causes of death, holds in this row."""
    part, row = key.parts[cell[0]], cell[1]
    if isinstance(part, Given) and isinstance(part.values, Sequence) and row is not None:
        return to_plain(str(part.values[row] or ""))
    return ""


def _grid(question: Grid, key: Key, marked: QuestionResult) -> Table:
    given = [key.parts[name] for name in question.show]
    columns: list[Given | Number] = [
        *(part for part in given if isinstance(part, Given) and (part.name, None) not in key.values),
        *question.ask,
    ]
    rows = [
        (
            label if isinstance(label, str) else figures(label),
            [_entry(key, marked, (c.name, i)) for c in columns],
        )
        for i, label in enumerate(key.labels)
    ]
    totals = [column.total if isinstance(column, Column) else None for column in columns]
    if any(totals):
        rows.append(("Total", [_entry(key, marked, (t.name, None)) if t else Entry("") for t in totals]))
    return (key.data.rows.label, *(column.label for column in columns)), rows


def _list(question: Calculation, key: Key, marked: QuestionResult) -> Table:
    rows = [(number.label, [_entry(key, marked, (number.name, None))]) for number in question.ask]
    return ("Quantity", "Your answer"), rows


def _notes(key: Key, marked: QuestionResult) -> list[Note]:
    """Cells with the same thing to say about them share a note, which gives their right values."""
    off = {field: mark for field, mark in marked.marks.items() if mark.status is not Status.RIGHT}
    if not off:
        return []
    sources = {mark.note for mark in off.values() if mark.status is Status.FOLLOWS}
    alike = defaultdict(list)
    for cell, field in key.fields.items():
        if mark := off.get(field):
            says = _ALL_FOLLOW if len(sources) > 2 and mark.status is Status.FOLLOWS else mark.remark
            right = figures(key.values[cell], 5 if key.quantities[cell[0]].tolerance.figures is None else 4)
            alike[mark.status, says, mark.named].append(f"{key.describe(cell)} = {right}")
    return [
        Note(VERDICTS[status], says, f"Right value{'s' * (len(cells) > 1)}: {'; '.join(cells)}", mistake)
        for (status, says, mistake), cells in alike.items()
    ]


def _choice_notes(question: Choice, mark: Mark) -> list[Note]:
    chosen = next(
        (option.text for option in question.options if option.key == mark.text), "No option was chosen."
    )
    notes = [Note(VERDICTS[mark.status], chosen, mark.note)]
    if mark.status is not Status.RIGHT:
        notes += [Note(_THE_ANSWER, option.text, option.why) for option in question.options if option.right]
    return notes


def _file_stem(row: Row) -> str:
    """Safe on any file system. Canvas and Moodle find the student by the numbers between underscores."""
    worksheet = _slug(row.worksheet)
    senders = (h.sender for h in (row.hand_in, *row.student.hand_ins) if h and h.sender)
    if (sender := next(senders, None)) is None:
        return f"{_slug(row.student.label)}_{worksheet}"
    kind, id, name = sender.identity
    name = _slug(name)
    middle = "assignsubmission_file" if kind == "moodle" else sender.upload[:20]
    return f"{'student-' * name.isdigit()}{name}_{id[:20]}_{middle}_feedback-{worksheet}"


def _slug(text: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", text)).encode()[:60].decode(errors="ignore") or "student"
