"""Compares the numbers in a calculation that a student typed with those that belong in it."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache, partial
from itertools import islice, takewhile
from typing import NamedTuple

from ..language.formulas import evaluate_or_none
from ..language.tree import (
    Cell,
    Constant,
    E,
    Moved,
    Sum,
    Tree,
    nodes,
    parts,
    rebuilt,
)
from ..markup import figures
from ..model.key import uses_only
from ..model.tolerance import last_place, rounds_to
from .causes import DECIMAL_POINT, DIGITS_SWAPPED, EARLIER_TABLE, Causes, plain, swapped_digits
from .changes import USED, WRONG_ROW
from .wording import in_the_wrong_row, name_and_value

_MOST_OPERANDS = 16
_MOST_NODES = 45  # in a calculation that is worth comparing


@lru_cache(maxsize=1024)
def _place(value: float) -> float:
    return last_place(plain(value, 10), value)


class Operand(NamedTuple):
    value: float
    cell: Cell | None = None  # None for a number that is written out

    @property
    def place(self) -> float:
        return _place(self.value)

    def stands_for(self, other: "Operand") -> bool:
        """Whether this, as typed, is the other one."""
        if self.cell and other.cell:
            return self.cell == other.cell
        miss = abs(abs(self.value) - abs(other.value))
        return miss <= 1e-9 or (
            miss < self.place and miss <= (0.02 if self.value % 1 else 0.005) * abs(other.value)
        )


class Calculation:
    """Each finding is a cause's name and a note."""

    def __init__(self, causes: Causes, tree: Tree, value: float) -> None:
        self.causes, self.tree, self.value = causes, tree, value
        self.operands = self._operands(tree, causes.row)
        written = (o.place / 2 / abs(o.value) for o in self.operands if not o.cell and o.value % 1)
        # How far the rounding of its operands can move it. A short one, such as 0.4, is probably exact.
        self.spread = min(1e-4 + 2 * sum(min(share, 0.002) for share in written), 0.012)
        self.wanted = self._usual_operands()
        # What it would come to, had its numbers been copied with all their digits.
        self.unrounded = causes.value(self._restored(tree)) or value
        self.is_sound = causes.quantity.tolerance.accepts(value, causes.aim)

    @classmethod
    def typed_in(cls, causes: Causes) -> "Calculation | None":
        tree = causes.entries.trees.get(causes.cell)
        value = causes.value(tree) if tree and not any(islice(nodes(tree), _MOST_NODES, None)) else None
        return cls(causes, tree, value) if tree and value is not None else None

    def _operands(self, tree: Tree, row: int | None) -> list[Operand]:
        found = [Operand(node.value) for node in nodes(tree) if isinstance(node, Constant) and node != E]

        def lookup(cell: Cell) -> float:
            found.append(Operand(self.causes.lookup(cell), cell))
            return found[-1].value

        evaluate_or_none(tree, row, self.causes.key.labels, lookup)
        return [operand for operand in dict.fromkeys(found) if operand.value]

    def _with_sources(self, operands: list[Operand]) -> list[Operand]:
        """These operands, and what went into those that were worked out."""
        key, found = self.causes.key, list(operands)
        for cell in (operand.cell for operand in operands):
            if cell and cell[0] in key.quantities:
                for formula in (key.formula(cell), *key.quantities[cell[0]].also):
                    if uses_only(tree := key.tree(cell[0], formula), key.names):
                        found += self._operands(tree, cell[1])
        return found

    def _strangers(self, known: list[Operand]) -> list[Operand]:
        return [o for o in self.operands if o.value not in (1, 100) and not any(map(o.stands_for, known))]

    def _is_typed(self, operand: Operand) -> bool:
        return operand.value in (1, 100) or any(typed.stands_for(operand) for typed in self.operands)

    def agrees_with(self, tree: Tree) -> float:
        """A weight: high if the tree uses the numbers that were typed, and lower for each that differs."""
        own = self._operands(tree, self.causes.row)
        totals = [Operand(self.causes.value(node) or 0) for node in nodes(tree) if isinstance(node, Sum)]
        strangers = self._strangers([*self._with_sources(own), *self.wanted, *totals])
        untyped = [
            operand
            for operand in own
            if operand.cell
            and not any(map(self._is_typed, totals))
            and not self._is_typed(operand)
            and not any(map(self._is_typed, self._with_sources([operand])[1:]))
        ]
        return 30 * 0.1 ** len(strangers[:2]) * 0.15 ** len(untyped[:2])

    def _usual_operands(self) -> list[Operand]:
        """Those of the honest route that is most like the student's."""
        routes = [self._operands(route, self.causes.row) for route in self.causes.routes]
        return min(routes, key=lambda route: len(self._strangers(route)), default=[])

    def _restored(self, tree: Tree) -> Tree:
        if isinstance(tree, Constant) and tree.value % 1:
            near = (o for o in self.wanted if rounds_to(o.value, tree.value, _place(tree.value)))
            meant = min(near, key=lambda operand: abs(operand.value - tree.value), default=None)
            if meant and meant.cell:  # unless it is, exactly, the number in the next column
                values, row = self.causes.key.values, meant.cell[1]
                beside = (values.get((name, row), math.inf) for name in self.causes.table.in_view)
                return (
                    tree
                    if any(math.isclose(value, tree.value) for value in beside)
                    else Constant(meant.value)
                )
        return rebuilt(tree, [self._restored(part) for part in parts(tree)])

    @property
    def is_only_rounded(self) -> bool:
        """Whether the steps are right, and the numbers are the right ones with too few digits."""
        sites = [used for used, _ in self._sites(self.tree)]
        is_close = all(
            any(abs(used.value - o.value) <= 0.12 * abs(o.value) for o in self.wanted) or used.place < 0.05
            for used in sites
            if used.value % 1
        )
        return is_close and math.isclose(self.unrounded, self.causes.aim, rel_tol=1e-3)

    def repair(self, cells_only: bool) -> tuple[str, str] | None:
        """The one number that is wrong, if putting it right gives the answer."""
        causes = self.causes
        known = dict.fromkeys(self._with_sources(self.wanted))
        missing = [
            operand for operand in known if not self._is_typed(operand) and (operand.cell or not cells_only)
        ][:_MOST_OPERANDS]
        found = []
        for used, rebuild in islice(self._sites(self.tree), _MOST_OPERANDS):
            is_wanted = any(map(used.stands_for, self.wanted))
            without = self._value_near_the_aim(rebuild(Constant(0)))
            if causes.aim and without is not None and math.isclose(without, causes.aim, rel_tol=self.spread):
                return (
                    "an extra term",
                    f"Your calculation would be right without the term that has {self._name(used)}.",
                )
            for new in missing if not is_wanted or len(self.operands) < 4 else ():
                value = self._value_near_the_aim(rebuild(Constant(new.value)))
                if value is not None and abs(value - causes.aim) <= self.spread * abs(causes.aim) + 1e-12:
                    found.append((new not in self.wanted, abs(value - causes.aim), used, new))
        if not found:
            return None
        *_, used, new = min(found, key=lambda repair: repair[:2])
        name, said = self._identify(used, new)
        if name == WRONG_ROW:
            return name, in_the_wrong_row(said, self._name(new))
        return name, USED.format(said, self._name(new, True))

    def _value_near_the_aim(self, tree: Tree) -> float | None:
        """With all its numbers' digits, which are slow to restore. None if it is far off without them."""
        rough, aim = self.causes.value(tree), self.causes.aim
        is_near = rough is not None and abs(rough - aim) <= 0.5 * abs(aim) + 1e-9
        return self.causes.value(self._restored(tree)) if is_near else None

    def _sites(self, tree: Tree) -> Iterator[tuple[Operand, Callable[[Tree], Tree]]]:
        """Each single number in the tree, with a function that puts another in its place."""
        if isinstance(tree, Constant):
            yield Operand(tree.value), lambda new: new
        elif cell := self.causes.cell_of(tree):
            with suppress(ValueError):
                yield Operand(self.causes.lookup(cell), cell), lambda new: new
        elif not isinstance(tree, (Sum, Moved)):
            for place, part in enumerate(parts(tree)):
                for used, rebuild in self._sites(part):
                    yield used, partial(_put, tree, place, rebuild)

    def _name(self, operand: Operand, with_meaning: bool = False) -> str:
        return (
            name_and_value(operand.cell, self.causes, with_meaning)
            if operand.cell
            else figures(operand.value)
        )

    def _identify(self, used: Operand, meant: Operand) -> tuple[str, str]:
        """Where a wrong number came from: the name of the cause, and words for the number."""
        key, said = self.causes.key, figures(used.value, 6)
        name, row = meant.cell or ("", None)
        if not used.cell and used.value:
            if any(Operand(other).stands_for(meant) for other in swapped_digits(plain(used.value, 6))):
                return DIGITS_SWAPPED, f"{said}, with two digits swapped,"
            earlier = set(takewhile(lambda other: other != self.causes.name, key.parts))
            cells = [cell for cell in key.values if cell[0] in earlier]
            cells = [c for c in cells if used.stands_for(Operand(self.causes.lookup(c)))]
            related = [c for c in cells if c[0] == name or c[1] in (row, None)]
            if not related and any(
                used.stands_for(Operand(o.values.get((name, row), 0))) for o in key.others
            ):
                return EARLIER_TABLE, f"{said}, from another table,"
            if not related and any(
                Operand(used.value * 10.0**p).stands_for(meant) for p in (-3, -2, -1, 1, 2, 3)
            ):
                return DECIMAL_POINT, f"{said}, with the wrong number of zeros,"
            if len(related) == 1 or (len(cells) == 1 and abs(used.value) > 50 * used.place):
                used = used._replace(cell=(related or cells)[0])
        if not used.cell:
            return "a wrong number put in", said
        kind = WRONG_ROW if used.cell[0] == name else "the wrong column"
        return kind if None not in (used.cell[1], row) else "one quantity for another", self._name(
            used, used.cell[0] != name
        )

    def differences(self) -> tuple[str, str]:
        """What is left to say when no one change explains the calculation."""
        wanted = self.wanted
        extra = [self._name(operand) for operand in self._strangers(self._with_sources(wanted))]
        missing = [self._name(operand, True) for operand in wanted if not self._is_typed(operand)]
        has_sources = len(self._strangers(wanted)) > len(extra)
        off = (
            f"It comes to {figures(self.value)}, which is too"
            f" {'high' if self.value > self.causes.aim else 'low'}."
        )
        if not extra and not missing:
            says = "You have picked the right numbers, so look at what you did with them."
            return "the right numbers, wrongly combined", f"{off} {says}"
        said = [f"You do not need {_some(extra)} here."] if extra else []
        said += [f"You have not used {_some(missing)}."] if missing and not has_sources else []
        return "" if extra or has_sources else "a number left out", " ".join([off, *said])


def _put(tree: Tree, place: int, rebuild: Callable[[Tree], Tree], new: Tree) -> Tree:
    own = parts(tree)
    return rebuilt(tree, [*own[:place], rebuild(new), *own[place + 1 :]])


def _some(names: list[str]) -> str:
    return " or ".join(names[:3]) + (", among others" if names[3:] else "")
