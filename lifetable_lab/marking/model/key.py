"""The answer key for one table, computed from its data."""

from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache

from ..answers import field_name
from ..language.formulas import evaluate_or_none
from ..language.names import Names
from ..language.notation import Unreadable
from ..language.syntax import parse
from ..language.tree import Absent, Cell, Computed, Lookup, Tree, names_in
from ..markup import figures
from .drawings import Series
from .questions import Calculation, Column, Data, Formula, Given, Number


class Implausible(ValueError):
    """These data do not bear out what the lesson says about them."""


class Values(dict[Cell, float]):
    """Numbers by cell. Asking for a cell that has none raises :class:`Absent`, with its name."""

    def __init__(self, key: "Key", values: Mapping[Cell, float]) -> None:
        super().__init__(values)
        self.key = key

    def __missing__(self, cell: Cell) -> float:
        raise _NoValue(self.key, cell)


class _NoValue(Absent):
    def __str__(self) -> str:  # put into words only if it is shown, since sums pass over such cells
        key, cell = self.args
        return f"{key.describe(cell)} has no value."


class Key:
    """Every value that the questions on one :class:`Data` give or ask for.

    ``values`` holds the cells that have a value. ``fields`` maps each cell that the student fills in to
    the name under which it is stored. ``others`` are the keys of the lesson's other tables. The questions
    whose ids are in ``supplied`` have no fields. No formula can use a column in ``drawn``.
    """

    def __init__(self, data: Data, questions: Sequence[Calculation], supplied: Collection[str] = ()) -> None:
        self.data, self.supplied = data, supplied
        self.labels = _listed(data.rows)
        self.values = Values(self, {(name, None): value for name, value in data.hidden.items()})
        self.lookup: Lookup = self.values.__getitem__
        self.fields: dict[Cell, str] = {}
        self.parts: dict[str, Given | Number] = {}
        self.asked_in: dict[str, Calculation] = {}
        self.quantities: dict[str, Number] = {}
        self.others: list[Key] = []
        self.drawn: set[str] = set()
        self.names = Names()
        self._scope: dict[str, Names] = {}
        self._trees: dict[tuple[str, Formula], Tree] = {}
        self._results: dict[tuple[Formula, Cell], float | None] = {}
        for given in (data.rows, *data.given):
            self._add_given(given)
        for question in questions:
            for quantity in question.quantities:
                self._add_quantity(question, quantity)

    def formula(self, cell: Cell) -> Formula:
        quantity = self.quantities[cell[0]]
        if cell[1] == 0 and isinstance(quantity, Column) and quantity.first:
            return quantity.first
        return quantity.formula

    def tree(self, name: str, formula: Formula) -> Tree:
        """Parse a formula for the named quantity. It sees only what came before, so credit cannot loop."""
        if not (tree := self._trees.get((name, formula))):
            tree = parse(formula, self._scope[name]) if isinstance(formula, str) else Computed(formula)
            self._trees[name, formula] = tree
        return tree

    def result(self, formula: Formula, cell: Cell) -> float | None:
        """What a formula gives from the key's own values."""
        if (formula, cell) not in self._results:
            self._results[formula, cell] = self.work_out(formula, cell, self.lookup)
        return self._results[formula, cell]

    def work_out(self, formula: Formula, cell: Cell, lookup: Lookup) -> float | None:
        """One of the lesson's formulas in a cell, or None where it has no value."""
        return evaluate_or_none(self.tree(cell[0], formula), cell[1], self.labels, lookup)

    def before(self, name: str) -> list[str]:
        """The names that a student can use, up to the end of the question that asks for this one."""
        known, usable = list(self.parts), {*self.names.columns, *self.names.scalars, name}
        return [n for n in known[: known.index(self.asked_in[name].quantities[-1].name) + 1] if n in usable]

    def row_name(self, row: int) -> str:
        label = self.labels[row]
        return label if isinstance(label, str) else f"{self.data.rows.name} = {figures(label)}"

    def describe(self, cell: Cell) -> str:
        name, row = cell
        label = self.parts[name].label
        return label if row is None else f"{label} ({self.row_name(row)})"

    def _declare(self, part: Given | Number, is_column: bool, usable: bool = True) -> None:
        if part.name in self.parts:
            raise ValueError(f"The name {part.name!r} is used twice on the same data.")
        self.parts[part.name] = part
        if usable:
            columns, scalars = self.names.columns, self.names.scalars
            added = (part.name,)
            self.names = Names(columns + added, scalars) if is_column else Names(columns, scalars + added)

    def _add_given(self, given: Given) -> None:
        if isinstance(given.values, int | float):
            self._declare(given, is_column=False)
            self.values[given.name, None] = float(given.values)
            return
        values = _listed(given)
        if len(values) != len(self.labels):
            raise ValueError(f"{given.name!r} has {len(values)} values for {len(self.labels)} rows.")
        self._declare(given, is_column=True, usable=not any(isinstance(v, str) for v in values))
        for row, value in enumerate(values):
            if value is not None and not isinstance(value, str):
                self.values[given.name, row] = float(value)

    def _add_quantity(self, question: Calculation, quantity: Number) -> None:
        name = quantity.name
        axis = quantity.axis if isinstance(quantity, Series) else None
        self._declare(quantity, isinstance(quantity, Column), usable=not axis)
        if axis:
            self.drawn.add(name)
        self.asked_in[name], self.quantities[name] = question, quantity
        self._scope[name] = Names(self.names.columns, (*self.names.scalars, *self.data.hidden))
        mistakes = (mistake.formula for mistake in quantity.mistakes)
        for formula in (quantity.formula, *quantity.also, *mistakes, *quantity.terms.values()):
            try:
                self.tree(name, formula)
            except Unreadable as error:
                raise ValueError(f"{question.id}: {formula!r}, for {name}, is unreadable. {error}") from None
        rows: Sequence[int | None] = [None]
        shown: set[int] = set()
        if isinstance(quantity, Column):
            rows = range(len(self.labels))
            shown = {*quantity.worked, *([len(rows) - 1] if self.data.closing else [])}
        defined = False
        for row in rows:
            cell = (name, row)
            value = self.result(self.formula(cell), cell)
            if axis and value is not None and not axis.holds(value):
                if not (axis.log and value == 0):
                    raise Implausible(f"{question.id}: {self.describe(cell)} is {value:g}, off its axis.")
            elif value is not None:
                self.values[cell], defined = value, True
                if row not in shown and question.id not in self.supplied:
                    self.fields[cell] = field_name(question.prefix, name, row)
        if not defined:
            raise ValueError(f"{question.id}: the formula for {name} has no value on these data.")


@lru_cache(maxsize=1024)
def uses_only(tree: Tree, names: Names) -> bool:
    """Whether a formula could be typed by a student, to whom only ``names`` are known."""
    return not isinstance(tree, Computed) and names_in(tree) <= {*names.columns, *names.scalars}


def _listed(given: Given) -> list:
    if isinstance(given.values, int | float):
        raise ValueError(f"{given.name!r} must have a value for each row.")
    return list(given.values)
