"""Says what was marked in an entry that has more than a number, and what was not."""

from ..language.formulas import evaluate_or_none
from ..language.prose import Side
from ..language.tree import Absent, Cell, Constant, Name, nodes
from ..markup import figures, quoted
from ..model.tolerance import last_place, rounds_to
from ..scoring.entries import Entries

_MOST_NAMED = 6
_LEEWAY = 0.02  # for working that is done with rounded numbers


def remark_on(entries: Entries, cell: Cell) -> str:
    """It rests on nothing but the entry and the page, so it gives no answer away."""
    if not (entry := entries.statements.get(cell)):
        return ""
    faults = [fault for sides in entry.equal if (fault := _mismatch(entries, cell, *sides))]
    value = entries.values[cell]
    others = [side.text for side in entry.others if not _is_about(entries, cell, side, [value])]
    if unmarked := [*entry.unmarked, *others][:_MOST_NAMED]:
        listed = ", ".join(map(quoted, unmarked))
        words = f"Your word {listed} was" if len(unmarked) == 1 else f"Your words {listed} were"
        faults.insert(0, f"Not marked: {listed}." if others else f"{words} not marked.")
    if not (faults or entry.is_converted):
        return ""
    quantity = entries.key.quantities[cell[0]]
    unit = quantity.unit if quantity.unit.startswith("%") else f" {quantity.unit}".rstrip()
    meaning = getattr(quantity, "meaning", "")
    box = f"{entries.key.describe(cell)}, {meaning}" if meaning else entries.key.describe(cell)
    return " ".join([f"Marked as {figures(value, 5)}{unit}, for “{box}”.", *faults[:3]])


def _mismatch(entries: Entries, cell: Cell, left: Side, right: Side) -> str:
    values = _values(entries, cell, left)
    is_elided = "+ +" in f"{left.text} {right.text}"  # from "+ … +"
    if not values or is_elided or _is_about(entries, cell, right, values):
        return ""
    if right.is_calculation and left.is_calculation and " " in right.text and _is_carried(right, values):
        return ""
    if left.number and right.number:
        return f"{quoted(left.text)} and {quoted(right.text)} are not the same."
    if left.number:
        left, right, values = right, left, _values(entries, cell, right)
    return (
        f"Check your working: {quoted(left.text)} comes to {figures(values[0])}, and not to"
        f" {quoted(right.text)}."
    )


def _is_carried(side: Side, values: list[float]) -> bool:
    """As in 6*2 = 12 + 1 = 13, where each side goes on from the last."""
    first = next((node for node in nodes(side.readings[0].tree) if isinstance(node, Constant | Name)), None)
    return isinstance(first, Constant) and any(abs(first.value - v) <= _LEEWAY * abs(v) for v in values)


def _is_about(entries: Entries, cell: Cell, side: Side, values: list[float]) -> bool:
    """Whether the side is one of these values, or cannot be worked out. A percentage may lack its sign."""
    own = _values(entries, cell, side)
    scales = (1, 100, 0.01) if entries.key.quantities[cell[0]].unit.startswith("%") else (1,)
    return not own or any(
        abs(one - scale * value) <= _LEEWAY * abs(one) + 1e-12
        or (side.number and one and rounds_to(scale * value, one, last_place(side.number, one)))
        for one in own
        for value in values
        for scale in scales
    )


def _values(entries: Entries, cell: Cell, side: Side) -> list[float]:
    def shown(other: Cell) -> float:
        if (value := entries.shown(other)) is None:
            raise ValueError if other in entries.key.fields else Absent
        return value

    values = (evaluate_or_none(reading.tree, cell[1], entries.key.labels, shown) for reading in side.readings)
    return [value for value in values if value is not None]
