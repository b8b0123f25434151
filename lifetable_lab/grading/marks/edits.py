"""Reads what the instructor has entered in marks.xlsx since it was written."""

import hashlib
import json
import re
import warnings
from collections.abc import Collection, Iterator, Mapping
from datetime import datetime, time
from typing import Any, NamedTuple

from ...reading.files import worksheets
from ..files.tables import number_in, points_text, rounded
from ..people.identity import Identity
from ..scores.dates import deadline
from . import log
from .log import TOTAL, Decision, Origin, digest
from .workbook import (
    ANSWER,
    CHECKED,
    COMMENT,
    EXTENSION,
    IS_LATE,
    KEY,
    KEY_FORMAT,
    MARK,
    STUDENT,
    WHOLE,
    cell_text,
)

Scales = dict[tuple[str, str], float]  # what each question was out of, by worksheet and question

_PLAIN = (str, int, float, type(None), datetime)
_NO = ("no", "n", "false", "0")
_QUESTION = re.compile(r"(?:Question )?(\w+) \(out of ([0-9.]+)\)")


class Edit(NamedTuple):
    """``typed`` is the row as it reads, and replaces the marks that it was written with.

    ``dispute`` has the points of each of those, by id, if they differed.
    """

    typed: Decision
    label: str
    has_new_points: bool = True
    has_new_comment: bool = True
    dispute: Mapping[str, float] | None = None


class Edited(NamedTuple):
    """``digest`` is that of the file, and ``books`` names what ``grade`` wrote, before any edit."""

    name: str
    digest: str
    books: set[str]
    edits: list[Edit]
    scales: Scales


def is_marks_workbook(content: bytes) -> bool:
    try:
        return any(KEY in row for rows in _sheets("It", content).values() for row in rows[:10])
    except ValueError:
        return False


def read_edits(name: str, content: bytes, logged: Collection[str]) -> Edited:
    """The cells that differ from those written, and any whose marks are not among the ids ``logged``."""
    found = Edited(name, hashlib.sha256(content).hexdigest()[:16], set(), [], {})
    for title, rows in _sheets(name, content).items():
        heading: tuple[Any, ...] = ()
        for number, values in enumerate(rows, 1):
            try:
                if heading:
                    found.edits.extend(_row_edits(dict(zip(heading, values, strict=False)), logged, found))
                elif KEY in values or {STUDENT, COMMENT, CHECKED} <= set(values):
                    heading = values
                    _check_heading(heading)
            except ValueError as error:
                raise ValueError(
                    f"{name}, sheet {title!r}, row {number}: {error} Nothing is changed: put it right, "
                    "save, and grade again."
                ) from error
    return found


def _sheets(name: str, content: bytes) -> dict[str, list[tuple[Any, ...]]]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about Excel features that openpyxl passes over
            sheets = _values(content, calculated=False)
            cells = (cell for rows in sheets.values() for row in rows for cell in row)
            if any(str(cell).startswith("=") or not isinstance(cell, _PLAIN) for cell in cells):
                for title, rows in _values(content, calculated=True).items():
                    pairs = zip(sheets[title], rows, strict=True)
                    sheets[title] = [tuple(map(_result, typed, shown)) for typed, shown in pairs]
            return sheets
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise ValueError(
            f"{name} cannot be read as an Excel workbook ({error}). Nothing is changed. Save it again as "
            ".xlsx, with no password; or move it away, and it is made afresh with the marks of the last run."
        ) from error


def _values(content: bytes, calculated: bool) -> dict[str, list[tuple[Any, ...]]]:
    return {sheet.title: list(sheet.values) for sheet in worksheets(content, calculated)}


def _result(typed: object, shown: object) -> object:
    """A formula that was never calculated keeps its text, so that it is refused and not taken for a blank."""
    return typed if shown is None and '""' not in str(typed) else shown


def _check_heading(heading: tuple[Any, ...]) -> None:
    for name in (STUDENT, WHOLE if WHOLE in heading else MARK, COMMENT, KEY):
        if heading.count(name) != 1:
            raise ValueError(f"there must be one column headed {name!r}.")


def _row_edits(cells: Mapping[Any, Any], logged: Collection[str], found: Edited) -> Iterator[Edit]:
    others = {m[1]: (heading, float(m[2])) for heading in cells if (m := _QUESTION.fullmatch(str(heading)))}
    if not cells.get(KEY):
        entries = (MARK, WHOLE, COMMENT, IS_LATE, EXTENSION, *(heading for heading, _ in others.values()))
        if any(_text(cells.get(heading)) for heading in entries):
            raise ValueError("this row has a mark but no key. Enter marks in the student's own row.")
        return
    key, label = _key(cells[KEY]), _text(cells.get(STUDENT))
    main = key["question"]
    found.books.add(key["book"])

    def is_lost(question: str) -> bool:
        ids = key["marks"].get(question)
        return any(id not in logged for id in ids) if ids else key["format"] == 1 and not logged

    def edit(
        question: str, points: float | None, comment: str, seen: str = key["seen"], answer: str = ""
    ) -> Edit:
        if digest(label) != key["label"]:
            raise ValueError(
                "the student is not the one in the row's key. Sort whole rows, and leave names alone."
            )
        cell = f"{key['book']}/{digest([points, comment, seen])}"
        origin = Origin(replaces=tuple(key["marks"].get(question, ())), cell=cell)
        most = found.scales.get((key["worksheet"], question))
        most = None if points is None or points > (most or 0) else most
        given = (question, points, comment, seen, answer, most, key["release"])
        return Edit(Decision(Identity(*key["student"]), key["worksheet"], *given, origin=origin), label)

    if "flags" in key:
        is_checked = _is_ticked(cells.get(CHECKED))
        if (is_checked != key["checked"] or (is_checked and is_lost(log.CHECKED))) and key["flags"]:
            yield edit(log.CHECKED, None, "\n".join(key["flags"]) * is_checked)
        late, was_late = _lateness(cells.get(IS_LATE)), _lateness(key.get("late"))
        if IS_LATE in cells and (late != was_late or (late and is_lost(log.LATE))):
            # Emptying the cell takes back one's own word, and overrules the grader's.
            yield edit(log.LATE, *(late or (None if log.LATE in key["marks"] else 0.0, "")))
        until = _extension(cells.get(EXTENSION))
        if EXTENSION in cells and (until != key["extension"] or (until and is_lost(log.EXTENSION))):
            yield edit(log.EXTENSION, None, until)
    columns = {main: (WHOLE if main == TOTAL else MARK, key["out_of"])}
    for number, (heading, most) in others.items():
        if number.isdecimal() and number not in key["numbers"] and _text(cells[heading]):
            raise ValueError(
                f"{heading!r} is not one of this sheet's questions. Undo the change to its heading."
            )
        columns[key["numbers"].get(number, number)] = (heading, most)
    for question, (heading, most) in columns.items():
        found.scales[key["worksheet"], question] = most
        points = _points(cells.get(heading), heading)
        comment = _text(cells.get(COMMENT)) if question == main else ""
        held_points, held_comment, held_seen = key["held"].get(question, (None, digest(""), key["seen"]))
        if points is not None and points > most and points != held_points:
            raise ValueError(
                f"{points_text(points)} under {heading!r} is more than the {points_text(most)} on offer."
            )
        answer, is_unlogged = _text(cells.get(ANSWER)), is_lost(question)
        is_checked = _is_ticked(cells.get(CHECKED)) and held_seen != key["seen"]
        has_new_points, has_new_comment = points != held_points, digest(comment) != held_comment
        if has_new_points or has_new_comment or is_checked:
            yield edit(question, points, comment, answer=answer)._replace(
                has_new_points=has_new_points or is_unlogged,
                has_new_comment=has_new_comment or is_unlogged,
                dispute=key["disputes"].get(question),
            )
        elif is_unlogged and (points is not None or comment):
            yield edit(question, points, comment, held_seen, answer if held_seen == key["seen"] else "")


def _key(cell: object) -> dict[str, Any]:
    try:
        key = json.loads(str(cell))
    except ValueError:
        key = None
    match key:
        case {"format": int(format)} if format > KEY_FORMAT:
            raise ValueError("a later lifetable_lab wrote this workbook, so upgrade.")
        case {
            "student": [str(), str(), str()],
            "label": str(),
            "worksheet": str(),
            "question": str(),
            "out_of": int() | float(),
            "seen": str(),
            "held": dict(),
        }:
            unsaid = {"release": "", "marks": {}, "numbers": {}, "disputes": {}, "extension": "", "book": ""}
            return {"format": 1, **unsaid} | key
    raise ValueError("the row's key has been changed. Undo that, or delete the row and it will come back.")


def _text(cell: object) -> str:
    return "" if cell is None else cell_text(str(cell))


def _is_ticked(cell: object) -> bool:
    return _text(cell).lower() not in ("", *_NO)


def _lateness(cell: object) -> tuple[float, str] | None:
    """As the log has it: 1 point if late, and the days if they are given."""
    if not (text := _text(cell).lower()):
        return None
    if text in _NO:
        return 0.0, ""
    if days := re.fullmatch(r"([1-9][0-9]{0,2})(?: days?)?", text):
        return 1.0, days[1]
    if text not in ("yes", "y", "true", "x", "late"):
        raise ValueError(f"{text[:40]!r} under {IS_LATE!r} should be yes, no or a whole number of days.")
    return 1.0, ""


def _extension(cell: object) -> str:
    """A spreadsheet turns a typed date into midnight at its start."""
    if isinstance(cell, datetime):
        return f"{cell:%Y-%m-%d}" if cell.time() == time.min else f"{cell:%Y-%m-%d %H:%M}"
    if text := _text(cell):
        deadline(text, f"{text[:40]!r} under {EXTENSION!r}")
    return text


def _points(cell: object, heading: str) -> float | None:
    if not (text := _text(cell)):
        return None
    if (points := number_in(text)) is None:
        raise ValueError(f"{text[:40]!r} under {heading!r} is not a number of points, 0 or more.")
    return rounded(points)
