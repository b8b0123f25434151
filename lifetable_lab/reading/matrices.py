"""Recognising a projection matrix among a sheet's rows."""

import numpy as np

from ..demography.matrix import ProjectionMatrix
from . import headings, numerals
from .columns import Column
from .layout import Row

_TABLE_WORDS = {"alive", "survivorship", "survival", "mortality", "deaths", "fecundity", "S", "n", "males"}


def find(rows: list[Row], insist: bool) -> list[Column] | None:
    """The columns of a square block of figures, each headed by its class; None if this is no matrix.

    The same names along the top and down the side settle it. Without them, and unless the user `insist`s,
    the block must have no life-table heading, no entry above 1 under its first row, and no column of ages.
    """
    wide = [row for row in rows if sum(map(bool, row.cells)) > 1]
    margin = min((next(j for j, cell in enumerate(row.cells) if cell) for row in wide), default=0)
    wide = [Row(row.line, row.cells[margin:]) for row in wide]
    for top, row in enumerate(wide[:20]):
        for names in (_trimmed(row.cells[1:]), _trimmed(row.cells)):
            body = wide[top + 1 : top + 1 + len(names)]
            if len(names) > 1 and [n.casefold() for n in names] == [r.cells[0].casefold() for r in body]:
                return _columns(body, names, 1, margin)
    body = [row for row in wide if any(map(numerals.readings, row.cells))]
    if len(body) < 2:
        return None
    skip = 0 if numerals.readings(body[0].cells[0]) else 1
    top_cells = [cell for row in wide if row.line < body[0].line for cell in row.cells]
    if max(len(_trimmed(row.cells)) for row in body) - skip != len(body):
        return None
    names = [row.cells[0] for row in body] if skip else _trimmed(top_cells)[-len(body) :]
    columns = _columns(body, names if len(names) == len(body) else [], skip, margin)
    first = [numerals.value(cell, ".") or 0 for cell in columns[0].cells]
    is_age = (np.diff(first) >= 1).all()
    survives = all(
        min(numerals.readings(cell).values(), default=0) <= 1 for c in columns for cell in c.cells[1:]
    )
    headed = _TABLE_WORDS & set(map(headings.meaning, top_cells))
    return columns if insist or (survives and not is_age and not headed) else None


def build(columns: list[Column], notes: list[str]) -> ProjectionMatrix:
    """The matrix, where an empty cell is 0."""
    for column in columns:
        column.check_figures()
    array = np.column_stack([column.values for column in columns])
    notes.append("Each entry was read as going from its column's class to its row's class.")
    if np.isnan(array).any():
        notes.append("Empty entries were taken as 0.")
    return ProjectionMatrix(np.nan_to_num(array), [c.heading for c in columns] if columns[0].titles else None)


def _columns(body: list[Row], names: list[str], skip: int, margin: int) -> list[Column]:
    lines = [row.line for row in body]
    return [
        Column(
            margin + j + 1, names[j - skip : j - skip + 1], ["".join(r.cells[j : j + 1]) for r in body], lines
        )
        for j in range(skip, skip + len(body))
    ]


def _trimmed(cells: list[str]) -> list[str]:
    return cells[: max((j + 1 for j, cell in enumerate(cells) if cell), default=0)]
