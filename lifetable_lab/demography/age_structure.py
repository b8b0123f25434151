"""How a population is divided among ages or stages, and between the sexes."""

from __future__ import annotations

import math
from collections.abc import Iterable
from statistics import multimode
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from . import age_classes, checks
from .checks import Array
from .display import html_table, number

if TYPE_CHECKING:
    import pandas as pd


class Bars(NamedTuple):
    """A pyramid's bars: the class edges, and each bar's length in percent per `per` units of age.

    With `taper`, the last bar starts at its length and narrows to nothing.
    """

    edges: Array
    males: Array
    females: Array
    taper: bool
    per: float


class AgeStructure:
    """A count of males and females by class. Make one with `from_ages` or `from_stages`.

    Attributes
    ----------
    classes
        The names of the classes, youngest first.
    males, females
        The counts, as read-only arrays.
    edges
        The ages at which the classes start and the last one ends; None for stages.

    Examples
    --------
    >>> s = AgeStructure.from_ages(["0-5", "5-10", "10+"], [20, 10, 20], [20, 10, 20])
    >>> s.edges.tolist(), s.bars().males.tolist()
    ([0.0, 5.0, 10.0, 30.0], [20.0, 10.0, 5.0])
    """

    def __init__(self, classes: Iterable[Any], males: Iterable[float], females: Iterable[float]) -> None:
        self.classes = checks.distinct((f"{c:g}" if isinstance(c, float) else c for c in classes), "class")
        rows = [f"class {name!r}" for name in self.classes]
        self.males = checks.amounts(males, "number of males", rows)
        self.females = checks.amounts(females, "number of females", rows)
        if self.total == 0:
            raise ValueError("No one was counted in any class, so there are no percentages.")
        self.edges: Array | None = None
        self._open = False

    @classmethod
    def from_ages(
        cls, classes: Iterable[Any], males: Iterable[float], females: Iterable[float], open_span: float = 20
    ) -> AgeStructure:
        """From age classes of any widths, written like 5, "5-10", "5-9", "<5" or "75+".

        An open last class is taken to span `open_span` years.
        """
        if not 0 < open_span < math.inf:
            raise ValueError(f"The span of the open class must be above 0, not {open_span:g}.")
        structure = cls(classes, males, females)
        edges, structure._open = age_classes.edges(structure.classes, open_span)
        structure.edges = checks.frozen(np.array(edges))
        return structure

    @classmethod
    def from_stages(
        cls, stages: Iterable[Any], counts: Iterable[float], females: Iterable[float] | None = None
    ) -> AgeStructure:
        """From stages. `counts` are split 50:50, or are the males if `females` is given."""
        if females is not None:
            return cls(stages, counts, females)
        names = checks.distinct(stages, "stage")
        half = checks.amounts(counts, "count", [f"stage {name!r}" for name in names]) / 2
        return cls(names, half, half)

    @property
    def total(self) -> float:
        """Everyone counted."""
        return float(self.males.sum() + self.females.sum())

    def percentages(self) -> pd.DataFrame:
        """``males``, ``females`` and ``both`` in each class, as percentages of both sexes together."""
        return self.to_frame() * (100 / self.total)

    def bars(self, open_class: str = "flat", per: float | None = None) -> Bars:
        """Bars whose area is their percentage: length = percentage × `per` / the class's width.

        `per` is the commonest class width unless given. An open last class is a rectangle over its span
        (``"flat"``), or a triangle of the same area, twice as long at its base (``"taper"``).
        """
        checks.one_of(open_class, ("flat", "taper"), "open class")
        edges = np.arange(len(self.classes) + 1.0) if self.edges is None else self.edges
        widths = np.diff(edges)
        if per is None:
            per = min(multimode(widths.tolist()))
        if not 0 < per < math.inf:
            raise ValueError(f"The standard class width must be above 0, not {per:g}.")
        scale = 100 / self.total * per / widths
        taper = self._open and open_class == "taper"
        if taper:
            scale[-1] *= 2
        return Bars(edges, self.males * scale, self.females * scale, taper, per)

    def to_frame(self) -> pd.DataFrame:
        """The counts of ``males``, ``females`` and ``both``, by class."""
        import pandas as pd

        counts = {"males": self.males, "females": self.females, "both": self.males + self.females}
        return pd.DataFrame(counts, pd.Index(self.classes, name="class"), copy=True)

    def __repr__(self) -> str:
        return f"<AgeStructure: {len(self.classes)} classes, {number(self.total)} counted>"

    def _repr_html_(self) -> str:
        frame = self.to_frame().join(self.percentages().add_suffix(" %"))
        return html_table(frame, {"Total": lambda: self.total})
