"""Tells an entry that is only short of digits from one that is wrong."""

from collections.abc import Callable, Sequence
from enum import Enum, auto

from ..language.formulas import evaluate_or_none
from ..language.tree import Cell
from ..model.tolerance import EXACT, USUAL, has_three_decimals, lacks_digits, last_place
from .entries import Entries


class Rounding(Enum):
    ENTRY = auto()  # to three decimals
    INPUTS = auto()  # the numbers that went into it, to three decimals
    PERHAPS = auto()  # it is the answer to the digits that it has, but may be something else


def three_decimals(
    entries: Entries, cell: Cell, targets: Sequence[float], can_build_on: Callable[[list[Cell]], bool]
) -> Rounding | None:
    key, entry = entries.key, entries.values[cell]
    if key.quantities[cell[0]].tolerance is EXACT or abs(1000 * entry - round(1000 * entry)) >= 1e-6:
        return None
    if any(has_three_decimals(entry, target) for target in targets):
        return Rounding.ENTRY
    used: list[Cell] = []

    def rounded(other: Cell) -> float:
        used.append(other)
        return round(entries.known(other), 3)

    value = key.work_out(key.formula(cell), cell, rounded)
    return (
        Rounding.INPUTS
        if value is not None and has_three_decimals(entry, value) and can_build_on(used)
        else None
    )


def looks_rounded(entries: Entries, cell: Cell, targets: Sequence[float]) -> bool:
    """Whether a typed number is one of the targets, to the digits that it has."""
    typed, entry = entries.numbers.get(cell), entries.values[cell]
    if not typed or entries.key.quantities[cell[0]].tolerance is EXACT:
        return False
    if tree := entries.trees.get(cell):  # the working shows whether it is rounding
        worked = evaluate_or_none(tree, cell[1], entries.key.labels, entries.known)
        targets = [target for target in targets if worked is None or USUAL.accepts(worked, target)]
    return any(lacks_digits(entry, last_place(typed, entry), target) for target in targets)
