"""Writes out a cell's calculation with the numbers that the student can see."""

import math
from contextlib import suppress

from .entries import Entries
from .formulas import Absent, Cell, evaluate, moved, summed
from .key import Key, uses_only
from .markup import figures, quoted
from .names import Tree

_RANK = {"+": 1, "-": 1, "*": 2, "/": 2, "negate": 3, "^": 4}
_SIGNS = {"+": " + ", "-": " − ", "*": " × ", "/": " / "}
_ATOM = 5
_MOST_TERMS = 8
_BLANK = "[your "


def working(entries: Entries, cell: Cell) -> str:
    """The calculation in markup, without its result; empty where there is none to write out.

    A cell that the student has yet to fill in stands as its name, so that no answer is given away.
    """
    key = entries.key
    tree = key.tree(cell[0], key.formula(cell))
    return _Writer(entries).write(tree, cell[1]) if uses_only(tree, key.names) else ""


def worked_out(entries: Entries, cell: Cell, terms: bool = True) -> str:
    """The calculation, then its terms where it is a sum of several, then the key's value."""
    key = entries.key
    steps = [working(entries, cell)]
    if terms and steps[0] and _BLANK not in steps[0]:
        parts = _terms(key.tree(cell[0], key.formula(cell)), cell[1], entries)
        if 1 < len(parts) <= _MOST_TERMS:
            steps.append(" + ".join(map(figures, parts)))
    steps.append(right_value(key, cell))
    return " = ".join(dict.fromkeys(step for step in steps if step))


def right_value(key: Key, cell: Cell) -> str:
    return figures(key.values[cell], 5 if key.quantities[cell[0]].tolerance.figures is None else 4)


def as_read(entries: Entries, cell: Cell) -> str:
    """How a doubtful entry was taken, in the signs that leave no doubt."""
    is_number = cell in entries.numbers
    return quoted(figures(entries.values[cell], 8) if is_number else typed(entries.trees[cell]))


def typed(tree: Tree, at_least: int = 0) -> str:
    """A formula as it would be typed.

    >>> typed(("/", ("function", "ln", ("scalar", "R0")), ("*", ("number", 2), ("at", 1, ("column", "l")))))
    'ln(R0)/(2*l(1))'
    """
    kind, rank = tree[0], _RANK.get(tree[0], _ATOM)
    if kind == "number":
        text = "e" if tree[1] == math.e else figures(tree[1], 8)
    elif kind in ("column", "scalar"):
        text = tree[1]
    elif kind == "at":
        text = f"{typed(tree[2], _ATOM)}({tree[1]:g})"
    elif kind in ("function", "row", "sum"):
        text = f"{tree[1]}({typed(tree[2])})"
    elif kind in ("negate", "percent"):
        text = "-" + typed(tree[1], rank) if kind == "negate" else typed(tree[1], rank) + "%"
    else:
        sign = f" {kind} " if rank == 1 else kind
        text = typed(tree[1], rank + (kind == "^")) + sign + typed(tree[2], rank + (kind in "-/^"))
    return text if rank >= at_least else f"({text})"


def _rows(tree: Tree, row: int | None, entries: Entries) -> list[int]:
    """The rows that add to a sum, without the row that merely closes the table."""
    key, rows = entries.key, []
    for i in summed(tree[1], row, key.labels):
        with suppress(Absent):
            value = evaluate(tree[2], i, key.labels, key.lookup)
            if value or not (key.data.closing and i == len(key.labels) - 1):
                rows.append(i)
    return rows


def _terms(tree: Tree, row: int | None, entries: Entries) -> list[float]:
    def value(part: Tree, at: int | None) -> float:
        return evaluate(part, at, entries.key.labels, entries.key.lookup)

    if tree[0] == "+":
        return _terms(tree[1], row, entries) + _terms(tree[2], row, entries)
    if tree[0] == "sum":
        return [value(tree[2], i) for i in _rows(tree, row, entries)]
    if tree[0] == "/" and tree[1][0] == "sum":
        return [term / value(tree[2], row) for term in _terms(tree[1], row, entries)]
    return [value(tree, row)]


class _Writer:
    def __init__(self, entries: Entries) -> None:
        self.entries, self.key = entries, entries.key

    def write(self, tree: Tree, row: int | None, at_least: int = 0) -> str:
        text, rank = self._ranked(tree, row)
        return text if rank >= at_least else f"({text})"

    def _ranked(self, tree: Tree, row: int | None) -> tuple[str, int]:
        kind = tree[0]
        if kind == "number":
            return "e" if tree[1] == math.e else figures(tree[1]), _ATOM
        if kind in ("column", "scalar"):
            cell = (tree[1], row if kind == "column" else None)
            value = self.entries.shown(cell)
            if value is None:
                return f"{_BLANK}{self.key.describe(cell).rpartition(', ')[2]}]", _ATOM
            finely = cell[0] in self.key.quantities and self.key.quantities[cell[0]].tolerance.figures is None
            return figures(value, 5 if finely else 4), _ATOM if value >= 0 else 0
        if kind in ("row", "at"):
            return self._ranked(tree[2], moved(tree, row, self.key.labels))
        if kind == "sum":
            terms = [self.write(tree[2], i, 2) for i in _rows(tree, row, self.entries)]
            if len(terms) > _MOST_TERMS:
                terms = [*terms[:5], "…", terms[-1]]
            return (" + ".join(terms), 1) if terms else ("0", _ATOM)
        if kind == "function":
            return f"{tree[1].replace('log10', 'log_{10}')}({self.write(tree[2], row)})", _ATOM
        if kind == "percent":
            return self.write(tree[1], row, _ATOM) + "%", _ATOM
        rank = _RANK[kind]
        if kind == "negate":
            return "−" + self.write(tree[1], row, rank), rank
        if kind == "^":
            return f"{self.write(tree[1], row, _ATOM)}^{{{self.write(tree[2], row)}}}", rank
        right = self.write(tree[2], row, rank + (kind in "-/"))
        return self.write(tree[1], row, rank) + _SIGNS[kind] + right, rank
