"""Mortality by stage and cause in one generation, and key-factor analysis over many."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from . import checks
from .checks import Array, ratio
from .display import html_table, number
from .errors import Undefined

if TYPE_CHECKING:
    import pandas as pd

Causes = Mapping[str, Mapping[str, float]]

# Published tables round each cause, so together they may overshoot by this share of those entering.
_ROUNDING = 0.01


class MortalityTable:
    """The number entering each stage of one generation. The last stage holds the survivors.

    Make one with `from_counts`. Counts may be densities, and need not be whole.

    Examples
    --------
    >>> t = MortalityTable.from_counts(["egg", "larva", "adult"], [1000, 100, 50])
    >>> t.k_values().round(3).tolist(), round(t.total_k(), 3)
    ([1.0, 0.301], 1.301)
    """

    def __init__(self, stages: Iterable[Any], alive: Iterable[float], causes: Causes | None = None) -> None:
        self.stages = checks.distinct(stages, "stage")
        if len(self.stages) < 2:
            raise ValueError("A mortality table needs at least two stages.")
        self.alive = checks.survivors(alive, "number alive", [f"stage {s!r}" for s in self.stages])
        self._deaths = self.alive[:-1] - self.alive[1:]
        self._causes = {stage: self._checked(stage, deaths) for stage, deaths in (causes or {}).items()}

    @classmethod
    def from_counts(
        cls, stages: Iterable[Any], alive: Iterable[float], causes: Causes | None = None
    ) -> MortalityTable:
        """From the number entering each stage and, if known, ``{stage: {cause: deaths}}``."""
        return cls(stages, alive, causes)

    def q_values(self) -> pd.Series:
        """q_x = d_x / l_x, the share of those entering a stage that die in it. NaN if none enter."""
        return self._by_step(ratio(self._deaths, self.alive[:-1]), "q_x")

    def k_values(self, base: float = 10) -> pd.Series:
        """k = log(l_x / l_(x+1)), one for each step between stages. NaN where none survive.

        Use ``base=math.e`` for natural logarithms. Unlike q, the k-values add up, to `total_k`.
        """
        return self._by_step(np.log(ratio(self.alive[:-1], self.alive[1:])) / _log_base(base), "k")

    def total_k(self, base: float = 10) -> float:
        """K = log(first stage / last stage), the killing power of the whole generation."""
        if self.alive[-1] == 0:
            raise Undefined(f"None reach the stage {self.stages[-1]!r}, so K is infinite.")
        return math.log(self.alive[0] / self.alive[-1]) / _log_base(base)

    @property
    def generation_mortality(self) -> float:
        """The share of the first stage that does not reach the last."""
        return float(1 - self.alive[-1] / self.alive[0])

    def by_cause(self) -> pd.DataFrame:
        """d_x and q_x by stage and cause. Deaths that no cause accounts for are "unexplained"."""
        import pandas as pd

        rows = []
        for stage, entering, dead in zip(self.stages, self.alive, self._deaths, strict=False):
            causes = dict(self._causes.get(stage, {}))
            rest = dead - sum(causes.values())
            if rest > 1e-9 * entering or not causes:
                causes["unexplained"] = causes.get("unexplained", 0) + rest
            rows += [(stage, c, d, d / entering if entering else math.nan) for c, d in causes.items()]
        return pd.DataFrame(rows, columns=["stage", "cause", "d_x", "q_x"]).set_index(["stage", "cause"])

    def expected_eggs(self, share_female: float, eggs_per_female: float) -> float:
        """The survivors × the share that is female × the eggs that each lays."""
        if not 0 <= share_female <= 1:
            raise ValueError(f"The share female must be from 0 to 1, not {share_female:g}.")
        return float(self.alive[-1]) * share_female * checks.amount(eggs_per_female, "number of eggs")

    def migration(self, counted_eggs: float, share_female: float, eggs_per_female: float) -> float:
        """Expected eggs − counted eggs. It is written as a loss, so it is negative when adults fly in."""
        counted = checks.amount(counted_eggs, "number of eggs counted")
        return self.expected_eggs(share_female, eggs_per_female) - counted

    def trend_index(self, next_eggs: float) -> float:
        """100 × the next generation's eggs / this one's. Below 100 is a decline."""
        return 100 * checks.amount(next_eggs, "number of eggs") / float(self.alive[0])

    @staticmethod
    def key_factors(generations: Iterable[MortalityTable]) -> pd.DataFrame:
        """Key-factor analysis of three or more generations with the same stages, in base 10.

        Returns
        -------
        DataFrame
            By stage: ``mean_k``; ``slope_on_K``, the regression of its k on K (the slopes sum to 1, and the
            largest marks the key factor); and ``slope_on_density``, the regression of its k on log10 of
            the number entering it (above 0 suggests density dependence). A slope is NaN if its
            predictor never varies.
        """
        import pandas as pd

        tables = list(generations)
        if len(tables) < 3:
            raise Undefined(f"Key-factor analysis needs at least 3 generations, not {len(tables)}.")
        for count, table in enumerate(tables, 1):
            if table.stages != tables[0].stages:
                raise ValueError(f"Generation {count} does not have the same stages as the first.")
            if table.alive[-1] == 0:
                raise Undefined(f"Generation {count} has no survivors, so its K is infinite.")
        logs = np.log10([table.alive for table in tables])
        k = logs[:, :-1] - logs[:, 1:]
        columns = {
            "mean_k": k.mean(axis=0),
            "slope_on_K": [_slope(k.sum(axis=1), stage) for stage in k.T],
            "slope_on_density": [_slope(x, stage) for x, stage in zip(logs.T, k.T, strict=False)],
        }
        return pd.DataFrame(columns, pd.Index(tables[0].stages[:-1], name="stage"))

    def to_frame(self, base: float = 10) -> pd.DataFrame:
        """By stage: the number entering (l_x), the deaths (d_x), q_x and k."""
        import pandas as pd

        frame = pd.DataFrame({"l_x": self.alive}, pd.Index(self.stages, name="stage"))
        return frame.assign(
            d_x=self._by_step(self._deaths, "d_x"), q_x=self.q_values(), k=self.k_values(base)
        )

    def __repr__(self) -> str:
        return (
            f"<MortalityTable: {len(self.stages)} stages, "
            f"{number(self.alive[0])} down to {number(self.alive[-1])}>"
        )

    def _repr_html_(self) -> str:
        return html_table(self.to_frame(), {"K": self.total_k})

    def _by_step(self, values: Array, name: str) -> pd.Series:
        import pandas as pd

        return pd.Series(values, pd.Index(self.stages[:-1], name="stage"), name=name, copy=True)

    def _checked(self, stage: str, causes: Mapping[str, float]) -> dict[str, float]:
        if stage not in self.stages[:-1]:
            raise ValueError(
                f"There are causes of death for {stage!r}, which is not a stage before the last."
            )
        deaths = {
            c: checks.amount(d, f"number killed by {c!r} at stage {stage!r}") for c, d in causes.items()
        }
        i, total = self.stages.index(stage), sum(deaths.values())
        if total > self._deaths[i] + _ROUNDING * self.alive[i]:
            raise ValueError(
                f"The causes at stage {stage!r} add up to {total:g} deaths, "
                f"but only {self._deaths[i]:g} are lost before the next stage."
            )
        return deaths


def _log_base(base: float) -> float:
    if not 1 < base < math.inf:
        raise ValueError(f"The base of the logarithm must be above 1 (10 or math.e), not {base:g}.")
    return math.log(base)


def _slope(x: Array, y: Array) -> float:
    """The least-squares slope of y on x."""
    if np.ptp(x) < 1e-12:
        return math.nan
    centred = x - x.mean()
    return float(centred @ y / (centred @ centred))
