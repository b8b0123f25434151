"""The values of what a student has typed in one table, formulas included."""

import math
import re
from collections.abc import Mapping

from .answers import FILL, field_name
from .formulas import Cell, evaluate
from .key import Key
from .syntax import TWO_WAY_COMMA, Unreadable, parse

_PLAIN = re.compile(r"-?[0-9]{1,15}(\.[0-9]{0,20})?")


class _Needs(Exception):
    """A formula has reached a cell that is not worked out yet."""


class Entries:
    """``texts`` has every cell with something in it; each is then in ``values`` or in ``problems``.

    An empty cell takes its column's formula, and is then listed in ``filled``.
    """

    def __init__(self, key: Key, answers: Mapping[str, str]) -> None:
        self.key = key
        self.texts: dict[Cell, str] = {}
        self.values: dict[Cell, float] = {}
        self.problems: dict[Cell, str] = {}
        self.filled: set[Cell] = set()
        fills = {
            name: answers.get(field_name(q.id, name, FILL), "").strip() for name, q in key.asked_in.items()
        }
        for cell, field in key.fields.items():
            if text := answers.get(field, "").strip():
                self.texts[cell] = text
            elif cell[1] is not None and fills[cell[0]]:
                self.texts[cell] = fills[cell[0]]
                self.filled.add(cell)
        for cell, text in self.texts.items():
            if _PLAIN.fullmatch(text):
                self.values[cell] = float(text)
        for cell in self.texts:
            if cell not in self.values and cell not in self.problems:
                self._settle(cell)

    def shown(self, cell: Cell) -> float | None:
        """The number that the student sees in a cell: their own, or one that the worksheet supplies."""
        supplied = cell not in self.key.fields or self.key.asked_in[cell[0]].example
        return self.values.get(cell, self.key.values.get(cell) if supplied else None)

    def column(self, name: str) -> list[float]:
        """A column as the student sees it, with NaN in the blanks. A single number is a column of one."""
        rows = [None] if (name, None) in self.key.values else range(len(self.key.labels))
        values = (self.shown((name, row)) for row in rows)
        return [math.nan if value is None else value for value in values]

    def _settle(self, cell: Cell) -> None:
        # A stack of our own, because a chain of formulas may be as long as the table.
        waiting = [cell]
        while waiting:
            try:
                self.values[waiting[-1]] = self._read(waiting[-1])
            except _Needs as needs:
                if needs.args[0] not in waiting:
                    waiting.append(needs.args[0])
                    continue
                self.problems[waiting[-1]] = (
                    "This formula needs its own result. Build it from the other columns, with `*` to"
                    " multiply, and mind the capitals."
                )
            except Unreadable as error:
                self.problems[waiting[-1]] = str(error)
            waiting.pop()

    def _read(self, cell: Cell) -> float:
        text, unit = self.texts[cell], self.key.quantities[cell[0]].unit
        if unit == "%":
            text = text.replace("%", "")
        elif unit and text not in (unit, unit.removesuffix("s")):
            text = text.removesuffix(unit).removesuffix(unit.removesuffix("s"))
        readings = [text]
        if "," in text and TWO_WAY_COMMA.search(text):
            readings.append(TWO_WAY_COMMA.sub(r"\1\2", text))
        values = [
            evaluate(parse(r, self.key.names), cell[1], self.key.labels, self._lookup) for r in readings
        ]
        return min(values, key=lambda value: abs(value - self.key.values[cell]))

    def _lookup(self, cell: Cell) -> float:
        if cell in self.values:
            return self.values[cell]
        if cell in self.texts and cell not in self.problems:
            raise _Needs(cell)
        if cell in self.key.fields and self.shown(cell) is None:
            raise Unreadable(f"This formula is waiting for {self.key.describe(cell)}. Fill that in first.")
        return self.key.lookup(cell)
