"""The full analysis of one cohort in the notation of worksheet 02.

The bat, the squirrel and the worksheets of ``lifetable-lab new`` are all built from these steps.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from lifetable_lab.authoring import (
    Column,
    Data,
    Given,
    Grid,
    Mistake,
    Number,
    Numbers,
    Picture,
    Scene,
    Tolerance,
)
from lifetable_lab.demography.errors import Undefined
from lifetable_lab.demography.growth import euler_r

from . import columns
from .drawing import figures, plots, style, trend
from .expectancy import life_expectancy


class Cohort:
    """``census`` is "pre" or "post" breeding. ``alive`` ends in the zero that closes the table.

    ``step`` is the width of the age classes, or 0 if they differ. ``exact_lambda`` is 0 if there is none.
    """

    def __init__(
        self,
        name: str,
        ages: Sequence[float],
        alive: Sequence[float],
        fecundity: Sequence[float] | None,
        *,
        census: str,
        unit: str = "year",
        example: bool = False,
    ) -> None:
        self.name, self.ages, self.fecundity = name, ages, fecundity or []
        self.census, self.unit, self.example = census, unit, example
        self.lx = [n / alive[0] for n in alive]
        self.net = [l * m for l, m in zip(self.lx, self.fecundity, strict=False)]
        gaps = [later - earlier for earlier, later in pairwise(ages)]
        self.step = float(f"{sum(gaps) / len(gaps):.4g}") if max(gaps) <= 1.02 * min(gaps) else 0.0
        self.exact_lambda = 0.0
        with suppress(Undefined):
            self.exact_lambda = math.exp(euler_r(ages, self.net)) if fecundity else 0.0
        given = [Given("N", "N_x", alive, "females alive" if fecundity else "number alive")]
        if fecundity:
            given.append(Given("m", "m_x", fecundity, "daughters per female"))
        self.data = Data(
            Given("x", "x", ages, f"age in {unit}s"),
            given,
            closing=True,
            hidden={"euler": self.exact_lambda} if self.exact_lambda else {},
        )

    def _grid(self, id: str, prompt: str, show: Sequence[str], ask: Sequence[Column], points: float) -> Grid:
        return Grid(
            f"{self.name}_{id}", prompt, self.data, ask, show=show, points=points, example=self.example
        )

    def _numbers(self, id: str, prompt: str, ask: Sequence[Number]) -> Numbers:
        return Numbers(f"{self.name}_{id}", prompt, self.data, ask, points=len(ask), example=self.example)

    def survival(self, prompt: str, worked: Sequence[int] = ()) -> Grid:
        ask = [columns.survival("S", "N", worked), columns.survivorship("S", "N", worked)]
        if self.step:
            ask.append(life_expectancy(self.step, self.unit, worked))
        return self._grid("survival", prompt, ["N"], ask, 2 * len(ask))

    def births(self, prompt: str, worked: Sequence[int] = ()) -> Grid:
        survival_for_survivorship = Mistake(
            "survival for survivorship",
            "S*m",
            "You multiplied by S_x. To breed at this age a female has to *reach* it, and that chance is l_x.",
        )
        ask = [
            columns.births("m", worked, "N", [survival_for_survivorship]),
            columns.aged_births("m", worked),
        ]
        return self._grid("births", prompt, ["m", "l"], ask, 4)

    def growth(self, prompt: str) -> Numbers:
        factor = columns.finite_rate(self.unit, also=["euler", "R0^(1/G)"])
        ask = [
            columns.generation_time("G", "m", f"{self.unit}s"),
            columns.rate_estimate("G", self.unit, also=["ln(euler)"]),
            factor if self.exact_lambda < 10 else replace(factor, tolerance=Tolerance()),
        ]
        return self._numbers("growth", prompt, ask)

    def projection(self, prompt: str, times: Sequence[int]) -> Numbers:
        ask = [
            Number(
                f"after{t}",
                f"Number after {t} {self.unit}{'s' if t != 1 else ''}",
                f"100*lambda^{t}",
                f"N_t = N_0 λ^t: the starting number, multiplied by λ once for each {self.unit}.",
                terms={"N_0": "100", "t": f"{t}"},
                also=[f"100*e^(r*{t})", f"100*euler^{t}"],
                mistakes=[
                    Mistake(
                        "R_0 used as λ",
                        f"100*R0^{t}",
                        f"You multiplied by R_0 each {self.unit}, but R_0 is the growth over a generation, "
                        f"which takes G {self.unit}s. The factor for one {self.unit} is λ.",
                    ),
                    Mistake(
                        "r used as λ",
                        f"100*r^{t}",
                        "You multiplied by r. It belongs in the exponent: N_0 e^{rt}, which is N_0 λ^t.",
                    ),
                    Mistake(
                        "multiplying by t",
                        f"100*lambda*{t}",
                        "You multiplied by the time. It is a power here, not a factor: λ^t means λ ×"
                        " λ × …, t times over.",
                    ),
                ],
            )
            for t in times
        ]
        return self._numbers("projection", prompt, ask)

    def value(self, prompt: str, worked: Sequence[int] = ()) -> Grid:
        later = "add up l m in all the *later* rows and divide by this row's l_x"
        if self.census == "pre":
            now, hint = "m + ", f"Start with this row's m_x. Then {later}, and add that on."
            timing = Mistake(
                "m_x left out of a pre-breeding V_x",
                "after(lm)/l",
                "The census comes just *before* breeding, so this season's young are still to come. Add m_x.",
            )
        else:
            now, hint = "", f"Count only the young that are still to come: {later}."
            timing = Mistake(
                "m_x kept in a post-breeding V_x",
                "m + after(lm)/l",
                "You included this row's m_x. The census comes just *after* breeding, so those young are "
                "already born and are not part of her future.",
            )
        column = Column(
            "V",
            "V_x",
            now + "after(lm)/l",
            hint,
            also=[now + "after(l*m)/l"],
            meaning="daughters still to come",
            worked=worked,
            mistakes=[
                timing,
                Mistake(
                    "not dividing by l_x",
                    now + "after(lm)",
                    "You counted the later births for a newborn, but this female has already reached"
                    " age x. Divide the later births by l_x "
                    "to allow for that.",
                ),
            ],
        )
        return self._grid("value", prompt, ["m", "l", "lm"], [column], 3)

    def structure(self, prompt: str, worked: Sequence[int] = ()) -> Grid:
        weight = Column(
            "w",
            "λ^{-x} l_x",
            "lambda^(-x)*l",
            "Raise your λ to the power −x, then multiply by l_x.",
            also=["euler^(-x)*l", "e^(-r*x)*l"],
            meaning="relative size of the class",
            total=Number("wsum", "Σ λ^{-x} l_x", "sum(w)", "Add up the column.", also=["sum(euler^(-x)*l)"]),
            mistakes=[
                Mistake(
                    "the minus sign dropped",
                    "lambda^x*l",
                    "The power is *minus* x. Older classes were born x steps ago, when the number of "
                    "births was λ^x times smaller, so divide by λ^x.",
                ),
                Mistake("R_0 used as λ", "R0^(-x)*l", "You used R_0, the growth per generation. Use λ."),
            ],
        )
        share = Column(
            "C",
            "C_x",
            "w/wsum",
            "Divide this row's λ^{-x} l_x by the sum of that column.",
            also=["w/sum(w)", "euler^(-x)*l/sum(euler^(-x)*l)"],
            meaning="share of the population",
            mistakes=[
                Mistake(
                    "growth left out of C_x",
                    "l/sum(l)",
                    "That is the age structure of a population that neither grows nor shrinks. "
                    "Use the λ^{-x} l_x column.",
                ),
            ],
        )
        ask = [replace(column, worked=worked) for column in (weight, share)]
        return self._grid("structure", prompt, ["l", "lambda"], ask, 4)

    def survival_graph(self, prompt: str) -> Picture:
        def draw(scene: Scene) -> str:
            lx = scene.entered(self.data, "l")
            plots.survivorship(self.ages, lx, ax=scene.axes[0], unit=f"{self.unit}s")
            if not self.step:
                return trend("l_x", self.ages, lx)
            ex = scene.entered(self.data, "ex")
            plots.life_expectancy(self.ages, ex, ax=scene.axes[1], unit=f"{self.unit}s")
            return f"{trend('l_x', self.ages, lx)} {trend('e_x', self.ages, ex)}"

        return Picture(f"{self.name}_survival_graph", prompt, draw, panels=2 if self.step else 1, height=2.8)

    def value_graph(self, prompt: str) -> Picture:
        def draw(scene: Scene) -> str:
            ages, said = self.ages[:-1], []
            parts = [("V", "Reproductive value, Vₓ"), ("C", "Share of the population, Cₓ")]
            for ax, colour, (name, label) in zip(scene.axes, style.PALETTE, parts, strict=False):
                values = scene.entered(self.data, name)[:-1]
                ax.bar(ages, values, width=0.7 * (self.ages[1] - self.ages[0]), color=colour)
                ax.set(xlabel=f"Age, x ({self.unit}s)", ylabel=label)
                ax.set_xlim(2 * ages[0] - self.ages[1], self.ages[-1])
                if not any(value > 0 for value in values):
                    ax.set_ylim(0, 1)
                if len(ages) < 12:
                    ax.set_xticks(ages, [figures(age) for age in ages])
                said.append(trend(f"{name}_x", ages, values))
            return " ".join(said)

        return Picture(f"{self.name}_value_graph", prompt, draw, panels=2, height=2.8)
