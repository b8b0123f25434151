"""Numbers and users' text in the cells of a spreadsheet."""

import csv
import math
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

Value = str | float | None

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f]")


def write_csv(path: Path, rows: Iterable[Sequence[Value]]) -> None:
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        csv.writer(file).writerows([_cell(value) for value in row] for row in rows)


def number_in(text: str) -> float | None:
    """
    >>> number_in("1,5"), number_in("2"), number_in("two")
    (1.5, 2.0, None)
    """
    return float(text.replace(",", ".")) if re.fullmatch(r"[0-9]*[.,]?[0-9]+", text) else None


def rounded(points: float) -> float:
    """A mark given by hand, to two decimals, as ``rounded`` in marks/script/data.ts has it.

    >>> rounded(0.625), rounded(1.005)
    (0.63, 1.01)
    """
    return math.floor(100 * points + 0.5 + 1e-9) / 100


def points_text(points: float) -> str:
    return f"{points:.2f}".rstrip("0").rstrip(".")


def looks_like_formula(text: str) -> bool:
    return text != "-" and text.lstrip().startswith(("=", "+", "-", "@"))


def as_text(text: str) -> str:
    """Safe in a CSV file: never a formula."""
    text = _CONTROL.sub(" ", text)
    return "'" + text if looks_like_formula(text) else text


def _cell(value: Value) -> str:
    if isinstance(value, str):
        return as_text(value)
    return "" if value is None else points_text(value)
