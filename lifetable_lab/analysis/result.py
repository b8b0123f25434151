"""The results of an analysis, in a form that a terminal, a page and a widget can all show."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from ..demography.display import number
from ..demography.errors import Undefined

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

Cell = str | float


class Statistic(NamedTuple):
    """One number, or the `reason` why there is none. `key` is its name in JSON."""

    key: str
    label: str
    value: float | None
    reason: str | None

    @property
    def text(self) -> str:
        """The value to six significant figures, or the reason."""
        return f"Undefined. {self.reason}" if self.value is None else f"{self.value:.6g}"


class Table(NamedTuple):
    """A titled table whose first column names its rows, or the `reason` why there is none."""

    key: str
    title: str
    caption: str
    header: list[str]
    rows: list[list[Cell]]
    reason: str | None

    def text_rows(self) -> list[list[str]]:
        """The rows, rounded for reading. A cell that is undefined is a dash."""
        return [[cell if isinstance(cell, str) else number(cell) for cell in row] for row in self.rows]


class Figure(NamedTuple):
    """A figure's title, its text alternative, and the function that draws it on given axes."""

    title: str
    alt: str
    draw: Callable[[Axes], object]


@dataclass
class Analysis:
    """Everything that follows from one table. `notes` say how it was read and what was assumed."""

    kind: str
    title: str
    notes: list[str]
    statistics: list[Statistic] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)

    def add_statistic(self, key: str, label: str, compute: Callable[[], float]) -> None:
        """Add a statistic, or the reason why it is undefined."""
        try:
            self.statistics.append(Statistic(key, label, float(compute()), None))
        except Undefined as reason:
            self.statistics.append(Statistic(key, label, None, str(reason)))

    def add_table(self, key: str, title: str, caption: str, compute: Callable[[], pd.DataFrame]) -> None:
        """Add a table, or the reason why it is undefined."""
        try:
            frame = compute()
        except Undefined as reason:
            self.tables.append(Table(key, title, caption, [], [], str(reason)))
            return
        header = [str(name) for name in (*frame.index.names, *frame.columns)]
        rows: list[list[Cell]] = []
        for index, values in zip(frame.index, frame.to_numpy(float).tolist(), strict=True):
            names = index if isinstance(index, tuple) else (index,)
            rows.append([*(name if isinstance(name, str) else float(name) for name in names), *values])
        self.tables.append(Table(key, title, caption, header, rows, None))
