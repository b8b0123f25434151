"""Marks the numbers in one table: against the key, the student's own earlier cells, and known mistakes."""

import re
from collections import defaultdict
from dataclasses import dataclass

from .entries import Entries
from .formulas import Cell
from .questions import Formula, Mistake
from .results import EARNS, Mark, Status
from .tolerance import EXACT, USUAL, lacks_digits


@dataclass
class _Route:
    """What one formula gives from the student's cells, and which of them it used."""

    value: float
    used: list[Cell]


def mark_numbers(entries: Entries, personal: bool = False) -> dict[Cell, Mark]:
    marks = _Marker(entries, set()).marks
    foreign = _foreign(entries, marks) if personal else set()
    return _Marker(entries, foreign).marks if foreign else marks


def _foreign(entries: Entries, marks: dict[Cell, Mark]) -> set[Cell]:
    """The cells of any typed column, or list of numbers, that is mostly wrong for no known reason.

    Where each student has their own numbers, that is what a copied column looks like. It is consistent
    with the rest of the copy, so following through from it would give a copy nearly full marks.
    """
    columns = defaultdict(list)
    for cell, mark in marks.items():
        name, row = cell
        if mark.value and not mark.filled:
            columns[entries.key.asked_in[name].id, "" if row is None else name].append(cell)
    foreign: set[Cell] = set()
    for cells in columns.values():
        wrong = [cell for cell in cells if marks[cell].status is Status.WRONG]
        if len(wrong) >= max(2, len(cells) / 2):
            foreign.update(cell for cell in cells if marks[cell].status not in EARNS)
    return foreign


class _Marker:
    def __init__(self, entries: Entries, foreign: set[Cell]) -> None:
        self.entries, self.key = entries, entries.key
        self.marks: dict[Cell, Mark] = {}
        self.slips: dict[Cell, Cell] = {}  # for each cell that is off, the cell where the trouble began
        self.baseless = self._find_filler() | foreign  # nothing follows through from these
        # Formulas see only earlier quantities, so in this order a cell's inputs are marked before it.
        for cell in self.key.fields:
            mark = self._mark(cell)
            mark.text, mark.value = entries.texts.get(cell, ""), entries.values.get(cell)
            mark.filled = cell in entries.filled
            if mark.status in (Status.DIGITS, Status.MISTAKE, Status.WRONG):
                self.slips[cell] = cell
            self.marks[cell] = mark

    def _find_filler(self) -> set[Cell]:
        """Cells that hold one number where the key has several."""
        by_value = defaultdict(list)
        for cell, value in self.entries.values.items():
            if not USUAL.accepts(value, self.key.values[cell]):
                by_value[value].append(cell)
        enough = 1 if len(set(self.entries.values.values())) == 1 < len(self.entries.values) else 3
        return {
            cell
            for cells in by_value.values()
            if len({self.key.values[cell] for cell in cells}) >= enough
            for cell in cells
        }

    def _mark(self, cell: Cell) -> Mark:
        if cell in self.entries.problems:
            return Mark(Status.UNREADABLE, note=self.entries.problems[cell])
        if cell not in self.entries.values:
            return Mark(Status.EMPTY)
        entry, quantity = self.entries.values[cell], self.key.quantities[cell[0]]
        tolerance = quantity.tolerance
        if tolerance.is_rounding(entry, self.key.values[cell]):
            return Mark(Status.RIGHT)

        formulas = (self.key.formula(cell), *quantity.also)
        routes = [_Route(v, []) for f in formulas if (v := self._from_key(f, cell)) is not None]
        own = [route for f in formulas if (route := self._from_own(f, cell))]
        tainted = [r for r in own if self.baseless.intersection(r.used)]
        if cell not in self.baseless:
            routes += [route for route in own if route not in tainted]
        fitting = [route for route in routes if tolerance.accepts(entry, route.value)]
        best = min(fitting, key=lambda r: (bool(self._slip_in(r)), abs(entry - r.value)), default=None)

        if not any(tolerance.is_rounding(entry, route.value) for route in fitting):
            miss = min((abs(entry - route.value) for route in fitting), default=float("inf"))
            # An entry that follows from a slip is not blamed for resembling a mistake made on the key.
            if mistake := self._nearest_mistake(cell, miss, on_key=not (best and self._slip_in(best))):
                return Mark(Status.MISTAKE, note=mistake.why, mistake=mistake.name)
        if best is None:
            if tainted:
                self.baseless.add(cell)
            return self._miss(cell, [route.value for route in routes], bool(tainted))
        if source := self._slip_in(best):
            self.slips[cell] = source
            return Mark(
                Status.FOLLOWS,
                note=(
                    "The method is right, so this earns its mark. But it builds on "
                    f"{self.key.describe(source)}, which needs another look."
                ),
            )
        return Mark(Status.RIGHT)

    def _from_key(self, formula: Formula, cell: Cell) -> float | None:
        return self.key.work_out(formula, cell, self.key.lookup)

    def _from_own(self, formula: Formula, cell: Cell) -> _Route | None:
        used = []

        def lookup(other: Cell) -> float:
            if other not in self.entries.values:
                return self.key.lookup(other)
            used.append(other)
            return self.entries.values[other]

        value = self.key.work_out(formula, cell, lookup)
        return _Route(value, used) if used and value is not None else None

    def _slip_in(self, route: _Route) -> Cell | None:
        for cell in route.used:
            if cell in self.slips:
                return self.slips[cell]
            # A route up a column, such as T = L + next(T), uses cells that have no mark yet.
            if cell not in self.marks and not USUAL.accepts(self.entries.values[cell], self.key.values[cell]):
                return cell
        return None

    def _nearest_mistake(self, cell: Cell, miss: float, on_key: bool) -> Mistake | None:
        """The known mistake that gives this entry, if it does so better than a miss of ``miss``."""
        entry, found = self.entries.values[cell], None
        for mistake in self.key.quantities[cell[0]].mistakes:
            own = self._from_own(mistake.formula, cell)
            values = [own.value] if own and not self.baseless.intersection(own.used) else []
            if (on_key or not own) and (value := self._from_key(mistake.formula, cell)) is not None:
                values.append(value)
            for value in values:
                same_as_key = abs(value - self.key.values[cell]) <= 1e-9 * abs(value)
                if USUAL.accepts(entry, value) and abs(entry - value) < miss * (1 - 1e-6) and not same_as_key:
                    found, miss = mistake, abs(entry - value)
        return found

    def _miss(self, cell: Cell, targets: list[float], tainted: bool) -> Mark:
        """Say what can be told about an entry that no formula explains."""
        entry, value = self.entries.values[cell], self.key.values[cell]
        quantity = self.key.quantities[cell[0]]
        zeros = re.fullmatch(r"0[.,](0+)", self.entries.texts[cell])
        rounded_away = zeros and abs(value) <= 0.5 * 10.0 ** -len(zeros[1])
        if quantity.tolerance is not EXACT and (rounded_away or any(lacks_digits(entry, t) for t in targets)):
            wanted = quantity.tolerance.says if quantity.tolerance.figures is None else ""
            return Mark(
                Status.DIGITS,
                note="Nearly there: give more digits. "
                + (wanted or "Three significant figures are always enough; zeros at the front do not count."),
            )
        if tainted:
            why = "It rests on cells that were not worked out from your data, so mend those first."
        elif value and USUAL.accepts(-entry, value):
            why = "The size is right, but look at the sign."
        elif value and any(USUAL.accepts(entry * 10.0**p, value) for p in (-3, -2, -1, 1, 2, 3)):
            why = "The digits are right, but the decimal point is in the wrong place."
        elif (row := self._other_row(cell)) is not None:
            why = f"That is the value for {self.key.row_name(row)}, so check which row you are reading."
        else:
            route = self._from_own(self.key.formula(cell), cell)
            aim = route.value if route else value
            own = "" if USUAL.accepts(aim, value) else " for your own earlier numbers"
            why = f"It is too {'high' if entry > aim else 'low'}{own}."
        return Mark(Status.WRONG, note=f"{why} {quantity.hint}")

    def _other_row(self, cell: Cell) -> int | None:
        name, row = cell
        for other in () if row is None else (row - 1, row + 1):
            value = self.key.values.get((name, other))
            if value and USUAL.is_rounding(self.entries.values[cell], value):
                return other
        return None
