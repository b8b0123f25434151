"""A table's columns, their figures, and the populations that share the table."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..demography.age_classes import bounds
from ..demography.checks import Array
from . import headings, numerals
from .layout import Layout, Row

_COUNTS = ("alive", "survivorship", "S", "n", "males", "females", "deaths", "passing", "births", "start")


@dataclass(eq=False)
class Column:
    """One column: its `number` from 1 at the left, its heading on each header row, and its `role`, if any."""

    number: int
    titles: list[str]
    cells: list[str]
    lines: list[int]
    mark: str = "."
    role: str | None = None

    @property
    def heading(self) -> str:
        """The heading as one line; empty if there is none."""
        return " / ".join(self.titles)

    def __str__(self) -> str:
        return f"column {self.number}" + (f" ({self.heading!r})" if self.titles else "")

    @cached_property
    def meaning(self) -> str | None:
        """What the headings suggest. One that leaves doubt, or is only a symbol, gives way to words."""
        found = [(m, t) for t in self.titles if (m := headings.meaning(t))]
        found.sort(key=lambda f: (f[0] in ("S", "n", "time", "offspring", "population"), -len(f[1])))
        return found[0][0] if found else None

    @cached_property
    def values(self) -> Array:
        """The figures, with NaN for anything else."""
        found = (numerals.value(cell, self.mark) for cell in self.cells)
        return np.array([math.nan if value is None else value for value in found], float)

    @cached_property
    def ages(self) -> Array:
        """The figures read as ages, where a class such as 5-10 gives its lower end."""
        lows = [(bounds(cell) or [math.nan])[0] for cell in self.cells]
        return np.where(np.isnan(self.values), lows, self.values)

    @property
    def figures(self) -> Array:
        """The figures alone, without gaps."""
        return self.values[np.isfinite(self.values)]

    @property
    def falls(self) -> bool:
        """Whether the figures could be a cohort's: they go down, and never up."""
        steps = np.diff(self.figures)
        return bool((steps <= 0).all() and steps.any())

    def take(self, rows: list[int]) -> Column:
        """The same column with only these rows, in this order."""
        return replace(self, cells=[self.cells[i] for i in rows], lines=[self.lines[i] for i in rows])

    def where(self, row: int) -> str:
        """The place of a cell, for a message."""
        return f"Line {self.lines[row]}, {self}"

    def check_figures(self) -> None:
        """Refuse text where there should be a number."""
        for row, cell in enumerate(self.cells):
            if not math.isfinite(self.values[row]) and not numerals.is_blank(cell):
                advice = " Open the file in a spreadsheet and save it again." if cell.startswith("=") else ""
                raise ValueError(f"{self.where(row)}: {cell[:40]!r} is not a number.{advice}")

    def complete(self) -> Array:
        """A figure for every row, where a dash is 0. Refuses text and blanks."""
        self.check_figures()
        values = np.where([cell in numerals.DASHES for cell in self.cells], 0.0, self.values)
        for row in np.flatnonzero(np.isnan(values)).tolist():
            raise ValueError(f"{self.where(row)} is blank. Give a number, or 0 for none.")
        return values

    def filled_down(self) -> list[str]:
        """The cells, where a blank repeats the one above it."""
        cells: list[str] = []
        for cell in self.cells:
            cells.append(cell or (cells[-1] if cells else ""))
        return cells


def from_rows(layout: Layout, rows: list[Row]) -> list[Column]:
    """The columns that have a heading or anything in them."""
    lines = [row.line for row in rows]
    found = [
        Column(j + 1, [h[j] for h in layout.headers if h[j]], [row.cells[j] for row in rows], lines)
        for j in range(layout.width)
    ]
    return [column for column in found if column.titles or any(column.cells)]


def side_by_side(columns: list[Column], above: list[str]) -> dict[str, list[Column]]:
    """The columns of each population, where the same headings come more than once; otherwise empty."""
    kinds = ("alive", "survivorship", "S", "n", "males", "survival")
    keys = [column.heading for column in columns if column.meaning in kinds]
    if len(keys) == len(set(keys)):
        return {}
    everything = ["".join(column.titles[-1:]) for column in columns]
    opener = next(heading for heading in everything if heading and everything.count(heading) > 1)
    starts = [i for i, heading in enumerate(everything) if heading == opener]
    blocks: dict[str, list[Column]] = {}
    for count, (start, end) in enumerate(zip(starts, [*starts[1:], len(columns)], strict=True), 1):
        block = columns[start:end]
        name = next(filter(None, (above[column.number - 1] for column in block)), "") if above else ""
        # A name such as "Females" over one column of the block will have been taken for part of its heading.
        if len(topped := [column for column in block if column.titles[1:]]) == 1 and len(block) > 1:
            name = topped[0].titles[0]
            block = [replace(column, titles=column.titles[-1:]) for column in block]
        blocks[name if name and name not in blocks else f"table {count}"] = columns[: starts[0]] + block
    return blocks


def settle_decimal_mark(columns: list[Column], given: str | None) -> tuple[str | None, list[str]]:
    """The mark that decides cells such as 1,250, or None if nothing shows it; and a note on the choice."""
    unsure = [(c, cell) for c in columns for cell in c.cells if numerals.is_two_faced(cell)]
    if given or not unsure:
        return given or ".", []
    shown = numerals.marks_shown(cell for c in columns if c.meaning or not c.titles for cell in c.cells)
    if len(shown) != 1:
        shown = numerals.marks_shown(cell for column in {c for c, _ in unsure} for cell in column.cells)
    if len(shown) == 1:
        return shown.pop(), []
    for column, cell in unsure:
        large = any(other.isdecimal() and len(other) > 1 for other in column.cells)
        if (column.meaning in _COUNTS and "," in cell) or (column.meaning in (*_COUNTS, None) and large):
            mark = "." if "," in cell else ","
            return mark, [f"{cell} in {column} was read as {numerals.value(cell, mark):g}."]
    return ("." if all("." in cell for _, cell in unsure) else None), []
