"""The counts of the beetle culture, and the tables and graphs that the student makes from them."""

from collections.abc import Sequence

from lifetable_lab import datasets
from lifetable_lab.authoring import EXACT, Axis, Column, Data, Drawing, Given, Mistake, Series, Vary

STAGES = ("eggs", "larvae", "pupae", "adults")
WORKED = [3]  # day 50
FOUNDERS_ONLY = 3  # counts made before any new adult had emerged
TIME = Axis("Days since the start", 0, 160, 20)

TOTAL = Column(
    "N",
    "Total",
    " + ".join(STAGES),
    "Add the four stages in this row.",
    tolerance=EXACT,
    worked=WORKED,
    mistakes=[
        Mistake(
            "the eggs left out",
            "larvae + pupae + adults",
            "You left out the eggs. An egg is a beetle too. Count all four stages.",
        )
    ],
)


class Culture:
    """``counts`` has a list for each stage, in the order of ``days``."""

    def __init__(self, vary: Vary) -> None:
        source = datasets.columns("flour_beetles")
        self.days = source["day"]
        self.counts = {
            stage: vary.amounts(stage, source[stage], spread=0.2, decimals=0) for stage in STAGES[:-1]
        }
        scale = vary.factor("adults", 0.2)
        self.counts["adults"] = [
            n if i < FOUNDERS_ONLY else round(n * scale) for i, n in enumerate(source["adults"])
        ]
        vary.require(
            self.share("adults", 114) < self.share("adults", 64) - 0.02,
            "the adults' share falls from day 64 to day 114",
        )
        vary.require(abs(sum(self.on(156)) / sum(self.on(101)) - 1) < 0.15, "the total levels off")
        self.data = Data(
            Given("day", "Day", self.days),
            [Given(stage, stage.capitalize(), self.counts[stage]) for stage in STAGES],
        )

    def count(self, stage: str, day: float) -> float:
        return self.counts[stage][self.days.index(day)]

    def on(self, day: float) -> list[float]:
        """The count of each stage."""
        return [self.count(stage, day) for stage in STAGES]

    def share(self, stage: str, day: float) -> float:
        return self.count(stage, day) / sum(self.on(day))

    def percentages(self, day: float) -> list[float]:
        return [100 * self.share(stage, day) for stage in STAGES]


def by_stage(column: Given) -> Data:
    return Data(Given("stage", "Stage", [stage.capitalize() for stage in STAGES]), [column])


def percentage(stage: str, worked: Sequence[int] = WORKED) -> Column:
    """One stage's share of each day's total."""
    return Column(
        f"p{stage[0]}",
        f"% {stage}",
        f"100*{stage}/N",
        f"Divide the {stage} by the same day's total, N, and multiply by 100.",
        unit="%",
        worked=worked,
        terms={"number in the stage": stage, "total on that day": "N"},
        mistakes=[
            Mistake(
                "dividing down the column",
                f"100*{stage}/sum({stage})",
                f"That is a share of the {stage} of all the days. Divide by this *day's* total.",
            ),
            Mistake(
                "halving too soon",
                f"50*{stage}/N",
                "That is one sex. This table wants the whole stage; the halving comes with the pyramid.",
            ),
        ],
    )


ONE_DAYS_PERCENTAGE = Column(
    "p",
    "% of total",
    "100*count/sum(count)",
    "Divide this stage's count by all four together, and multiply by 100.",
    unit="%",
    terms={"number in the stage": "count", "total on that day": "sum(count)", "N": "sum(count)"},
    mistakes=[
        Mistake(
            "halving too soon",
            "50*count/sum(count)",
            "That is one sex. These four should make 100; the halving comes with the pyramid.",
        )
    ],
)


def not_halved(formula: str) -> Mistake:
    why = "That is both sexes. With it on both sides, the pyramid would add up to 200%."
    return Mistake("the percentage not halved", formula, why)


def pyramid_drawing(id: str, prompt: str, data: Data, worked: Sequence[int], takeaway: str = "") -> Drawing:
    """The pyramid of the percentages in column ``p``."""
    sides = [
        Series(
            sex,
            sex.capitalize(),
            "p/2",
            "A stage's percentage is shared equally between the two sides.",
            axis=Axis("Share of the population (%)", 0, 50, 10),
            worked=worked,
            mistakes=[not_halved("p")],
        )
        for sex in ("males", "females")
    ]
    return Drawing(id, prompt, data, sides, along="Stage", shape="pyramid", show=["p"], takeaway=takeaway)
