"""Reads what the instructor has entered in marks.xlsx since it was written."""

import io
import json
import re
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from openpyxl import load_workbook

from .identity import Identity
from .marks import TOTAL, Decision, digest
from .tables import number_in, points_text
from .workbook import ANSWER, CHECKED, COMMENT, KEY, KEY_FORMAT, MARK, STUDENT, WHOLE, cell_text

_PLAIN = (str, int, float, type(None))
_QUESTION = re.compile(r"(\w+) \(out of ([0-9.]+)\)")


def read_edits(path: Path, everything: bool = False) -> list[Decision]:
    """The marks that differ from those written; with ``everything``, the unchanged ones too."""
    edits: list[Decision] = []
    for title, rows in _sheets(path).items():
        heading: tuple[Any, ...] = ()
        for number, values in enumerate(rows, 1):
            try:
                if heading:
                    edits += _row_edits(dict(zip(heading, values, strict=False)), everything)
                elif KEY in values or {STUDENT, COMMENT, CHECKED} <= set(values):
                    heading = values
                    _check_heading(heading)
            except ValueError as error:
                raise ValueError(
                    f"{path}, sheet {title!r}, row {number}: {error} Nothing is changed: put it right, "
                    "save, and grade again."
                ) from error
    return edits


def _sheets(path: Path) -> dict[str, list[tuple[Any, ...]]]:
    content = path.read_bytes()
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
            f"{path} cannot be read as an Excel workbook ({error}). Nothing is changed. Save it again as "
            ".xlsx, with no password; or move it away, and it is made afresh with the marks of the last run."
        ) from error


def _values(content: bytes, calculated: bool) -> dict[str, list[tuple[Any, ...]]]:
    book = load_workbook(io.BytesIO(content), read_only=True, data_only=calculated)
    for sheet in book.worksheets:
        sheet.reset_dimensions()
    return {sheet.title: list(sheet.values) for sheet in book.worksheets}


def _result(typed: object, shown: object) -> object:
    """A formula that was never calculated keeps its text, so that it is refused and not taken for a blank."""
    return typed if shown is None and '""' not in str(typed) else shown


def _check_heading(heading: tuple[Any, ...]) -> None:
    for name in (STUDENT, WHOLE if WHOLE in heading else MARK, COMMENT, KEY):
        if heading.count(name) != 1:
            raise ValueError(f"there must be one column headed {name!r}.")


def _row_edits(cells: Mapping[Any, Any], everything: bool) -> Iterator[Decision]:
    others = {m[1]: (heading, float(m[2])) for heading in cells if (m := _QUESTION.fullmatch(str(heading)))}
    if not cells.get(KEY):
        if any(_text(cells.get(h)) for h in (MARK, WHOLE, COMMENT, *(h for h, _ in others.values()))):
            raise ValueError("this row has a mark but no key. Enter marks in the student's own row.")
        return
    key = _key(cells[KEY])
    main = key["question"]
    for question, (heading, most) in {
        main: (WHOLE if main == TOTAL else MARK, key["out_of"]),
        **others,
    }.items():
        points = _points(cells.get(heading), heading)
        comment = _text(cells.get(COMMENT)) if question == main else ""
        held_points, held_comment, held_seen = key["held"].get(question, (None, digest(""), key["seen"]))
        checked = _text(cells.get(CHECKED)).lower() not in ("", "no", "false") and held_seen != key["seen"]
        if (points, digest(comment)) != (held_points, held_comment) or checked:
            seen, answer = key["seen"], _text(cells.get(ANSWER))
        elif everything and question in key["held"]:
            seen, answer = held_seen, _text(cells.get(ANSWER)) if held_seen == key["seen"] else ""
        else:
            continue
        if points is not None and points > most and points != held_points:
            raise ValueError(
                f"{points_text(points)} under {heading!r} is more than the {points_text(most)} on offer."
            )
        if digest(_text(cells.get(STUDENT))) != key["label"]:
            raise ValueError(
                "the student is not the one in the row's key. Sort whole rows, and leave names alone."
            )
        yield Decision(Identity(*key["student"]), key["worksheet"], question, points, comment, seen, answer)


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
            return dict(key)
    raise ValueError("the row's key has been changed. Undo that, or delete the row and it will come back.")


def _text(cell: object) -> str:
    return "" if cell is None else cell_text(str(cell))


def _points(cell: object, heading: str) -> float | None:
    if not (text := _text(cell)):
        return None
    if (points := number_in(text)) is None:
        raise ValueError(f"{text[:40]!r} under {heading!r} is not a number of points, 0 or more.")
    return round(points, 2)
