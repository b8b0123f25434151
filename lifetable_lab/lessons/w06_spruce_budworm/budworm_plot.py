"""One plot of worksheet 06: its counts, and the calculations that are done for both plots."""

import math
from itertools import groupby, pairwise

from lifetable_lab import datasets
from lifetable_lab.authoring import Column, Data, Given, Grid, Mistake, Number, Numbers, Tolerance, Vary

EGGS_PER_FEMALE = 150
SHARE_FEMALE = {"A": 0.50, "B": 0.46}  # at emergence, before the table writes off the surplus males
EGGS_COUNTED = {"A": 575, "B": 246}
LATE = "instars III-VI"
# The stages, in names that fit along an axis.
SHORT = ("eggs", "instar I", "winter", "instar II", "III-VI", "pupae", "emerged", "remain", "breeding")

_TWO_DECIMALS = Tolerance(0, 0.01, None, "Give two decimal places.")


class Plot:
    """``alive`` is the number entering each stage, and ``deaths`` holds each stage's deaths by cause."""

    def __init__(self, name: str, vary: Vary) -> None:
        self.name, self._id = name, name.lower()
        rows = [row for row in datasets.rows("budworm") if row["plot"] == name]
        by_stage = {stage: list(group) for stage, group in groupby(rows, lambda row: row["stage"])}
        self.stages = list(by_stage)
        self.alive = [float(group[0]["entering"]) for group in by_stage.values()]
        self.deaths = {
            stage: {row["cause"]: float(row["deaths"]) for row in by_stage[stage]}
            for stage in self.stages[:-1]
        }
        self.counted = vary.amounts(f"counted{name}", [EGGS_COUNTED[name]], decimals=0)[0]
        if vary.personal:
            self._nudge(vary)
        causes = [next(iter(d)) if len(d) == 1 else "several" for d in self.deaths.values()]
        self.data = Data(
            Given("stage", "Stage", self.stages),
            [
                Given("l", "l_x", self.alive, "number entering"),
                Given("cause", "d_xF", [*causes, ""], "cause"),
                Given(
                    "d",
                    "d_x",
                    [*(round(sum(d.values()), 2) for d in self.deaths.values()), None],
                    "number dying",
                ),
                Given("female", "share female", SHARE_FEMALE[name]),
                Given("counted", "eggs counted", self.counted),
            ],
            closing=True,
        )

    def _nudge(self, vary: Vary) -> None:
        varied = vary.cohort(f"alive{self.name}", self.alive, spread=0.2, decimals=2)
        alive = [float(round(varied[0]))]
        for i, (stage, deaths) in enumerate(self.deaths.items()):
            counts = self.alive if "sex ratio" in deaths else varied  # the sex ratio is quoted in the text
            alive.append(round(alive[-1] * counts[i + 1] / counts[i], 2))
            lost = alive[-2] - alive[-1]
            weights = {
                cause: d * vary.factor(f"{self.name}{stage}{cause}", 0.2) for cause, d in deaths.items()
            }
            deaths.update({c: round(w and lost * w / sum(weights.values()), 2) for c, w in weights.items()})
            chief = max(deaths, key=deaths.__getitem__)
            deaths[chief] = round(deaths[chief] + lost - sum(deaths.values()), 2)
        self.alive = alive

    @property
    def expected(self) -> float:
        """The eggs expected by the handout's reckoning, on which the personal numbers depend."""
        return self.alive[-1] * SHARE_FEMALE[self.name] * EGGS_PER_FEMALE

    @property
    def k(self) -> dict[str, float]:
        """By stage. Grading needs these, and must not wait for the library to import numpy."""
        steps = zip(self.deaths, pairwise(self.alive), strict=True)
        return {stage: math.log10(before / after) for stage, (before, after) in steps}

    def stage_mortality(self, prompt: str, worked: list[int]) -> Grid:
        return Grid(
            f"{self._id}_stages", prompt, self.data, [_mortality(worked)], show=["l", "cause", "d"], points=2
        )

    def cause_mortality(self, prompt: str, worked: list[int]) -> Grid:
        rows = [
            (f"{stage}: {cause}", entering, dead)
            for (stage, deaths), entering in zip(self.deaths.items(), self.alive, strict=False)
            for cause, dead in deaths.items()
            if len(deaths) > 1
        ]
        names, entering, dead = zip(*rows, strict=True)
        data = Data(
            Given("cause", "Stage and cause", names),
            [
                Given("l", "l_x", entering, "number entering the stage"),
                Given("d", "d_x", dead, "number dying"),
            ],
        )
        return Grid(f"{self._id}_causes", prompt, data, [_mortality(worked)], show=["l", "d"], points=2)

    def generation(self) -> Numbers:
        dead = Number(
            "dead",
            "Number that die before breeding",
            "first(l) - last(l)",
            "Take the moths that breed from the eggs at the start.",
            tolerance=_TWO_DECIMALS,
        )
        share = Number(
            "mortality",
            "Generation mortality",
            "100*dead/first(l)",
            "The number that die, as a percentage of the eggs at the start.",
            unit="%",
            tolerance=_TWO_DECIMALS,
            mistakes=[
                Mistake(
                    "adding up the q values",
                    "sum(q)",
                    "Each 100q_x is a percentage of a different, smaller number, so they cannot be added.",
                ),
            ],
        )
        return Numbers(
            f"{self._id}_generation",
            f"In plot {self.name}, {self.alive[0]:.0f} eggs gave {self.alive[-1]:.2f} breeding moths.",
            self.data,
            [dead, share],
        )

    def killing_power(self, prompt: str, worked: list[int]) -> Grid:
        total = Number("K", "K", "sum(k)", "Add up the column.", also=["log10(first(l)/last(l))"])
        k = Column(
            "k",
            "k",
            "log10(l/next(l))",
            "Divide the number entering this stage by the number entering the next, and take `log10(…)`.",
            meaning="killing power",
            worked=worked,
            total=total,
            mistakes=[
                Mistake(
                    "ln for log_{10}",
                    "ln(l/next(l))",
                    "You took the natural log. Here k takes the log to base 10.",
                ),
                Mistake(
                    "the ratio upside down",
                    "log10(next(l)/l)",
                    "You divided the wrong way round. Put the larger, earlier number on top, so that"
                    " more killing gives a larger k.",
                ),
                Mistake(
                    "dividing the first count",
                    "log10(first(l)/next(l))",
                    "That is all the killing so far. For this stage alone, start from this row's l_x.",
                ),
                Mistake(
                    "deaths for survivors",
                    "log10(l/d)",
                    "You divided by the number that die. Divide by those who *survive*: the next row's l_x.",
                ),
            ],
        )
        return Grid(f"{self._id}_k", prompt, self.data, [k], show=["l"], points=2)


def _mortality(worked: list[int]) -> Column:
    return Column(
        "q",
        "100q_x",
        "100*d/l",
        "Divide the number dying by the number entering that stage, and multiply by 100.",
        meaning="% of those entering that die",
        unit="%",
        worked=worked,
        mistakes=[
            Mistake(
                "dividing by the first count",
                "100*d/first(l)",
                "You divided by the eggs at the start. Only those that *enter* a stage can die in it.",
            ),
            Mistake(
                "dividing by the survivors",
                "100*d/(l - d)",
                "You divided by the number left afterwards. Divide by the number that entered.",
            ),
            Mistake(
                "survivors for deaths", "100 - 100*d/l", "That is the percentage that lives. q_x is deaths."
            ),
        ],
    )
