"""The populations of worksheet 08, and the calculations that are done for each."""

from itertools import pairwise
from statistics import fmean, pstdev

from lifetable_lab import datasets
from lifetable_lab.authoring import (
    EXACT,
    Axis,
    Column,
    Data,
    Given,
    Grid,
    Mistake,
    Number,
    Numbers,
    Scene,
    Series,
    Vary,
)
from lifetable_lab.demography import age_classes

OPEN_SPAN = 20  # years
PER_FIVE = "% per 5 years of age"

# The class edges, and the lengths of the males' and the females' bars.
Bars = tuple[list[float], list[float], list[float]]


class Community:
    def __init__(
        self, id: str, name: str, classes: list[str], males: list[float], females: list[float]
    ) -> None:
        self.id, self.name, self.males, self.females = id, name, males, females
        self.edges = age_classes.edges(classes, OPEN_SPAN)[0]
        self.widths = [high - low for low, high in pairwise(self.edges)]
        self.total = sum(males) + sum(females)
        self.data = Data(
            Given("age", "Age", classes),
            [
                Given("width", "Width", self.widths, "years"),
                Given("M", "Males", males),
                Given("F", "Females", females),
            ],
        )

    @classmethod
    def from_census(cls, id: str, name: str, vary: Vary, spread: float) -> "Community":
        rows = [row for row in datasets.rows("census") if row["community"] == name]
        males, females = (
            vary.amounts(id + sex, [float(row[sex]) for row in rows], spread, decimals=0)
            for sex in ("males", "females")
        )
        return cls(id, name, [row["age"] for row in rows], males, females)

    def percent_aged(self, low: float, high: float) -> float:
        rows = zip(self.edges, self.males, self.females, strict=False)
        return 100 * sum(m + f for age, m, f in rows if low <= age < high) / self.total

    def bars(self) -> Bars:
        males, females = (
            [500 * n / self.total / width for n, width in zip(counts, self.widths, strict=True)]
            for counts in (self.males, self.females)
        )
        return self.edges, males, females

    def percentages(self) -> Data:
        """The census with each count already turned into a percentage of everyone."""
        sexes = [
            Given(f"p{sex[0]}", f"% {sex}", [round(100 * n / self.total, 1) for n in counts])
            for sex, counts in (("males", self.males), ("females", self.females))
        ]
        return Data(self.data.rows, [self.data.given[0], *sexes])

    def entered_bars(self, scene: Scene) -> Bars:
        return self.edges, scene.entered(self.data, "bm"), scene.entered(self.data, "bf")

    def totals(self, prompt: str) -> Numbers:
        everyone = Number(
            "N",
            "Everyone counted, N",
            "sum(M) + sum(F)",
            "Add all the males to all the females.",
            tolerance=EXACT,
            mistakes=[
                Mistake("one sex only", f"sum({sex})", "That is the total of one sex. Add the other.")
                for sex in "MF"
            ],
        )
        male = Number(
            "male",
            "Percentage that is male",
            "100*sum(M)/N",
            "Divide all the males by N, and multiply by 100.",
            unit="%",
            mistakes=[
                Mistake(
                    "the sex ratio for the share",
                    "100*sum(M)/sum(F)",
                    "That is males per 100 females. A percentage is out of everyone, so divide by N.",
                ),
            ],
        )
        return Numbers(f"{self.id}_total", prompt, self.data, [everyone, male])

    def table(self, prompt: str, worked: list[int]) -> Grid:
        ask = [make(sex, worked) for make in (_percentage, _bar) for sex in ("males", "females")]
        return Grid(f"{self.id}_table", prompt, self.data, ask, show=["width", "M", "F", "N"], points=3)

    def one_side(self, sex: str, prompt: str, worked: list[int], points: float, takeaway: str = "") -> Grid:
        """The percentages and the bars of one sex."""
        ask, show = [_percentage(sex, worked), _bar(sex, worked)], ["width", sex[0].upper(), "N"]
        return Grid(f"{self.id}_{sex}", prompt, self.data, ask, show=show, points=points, takeaway=takeaway)


def three_communities(vary: Vary) -> tuple[Community, Community, Community]:
    avondale = Community.from_census("avondale", "North Avondale", vary, 0.15)
    norwood = Community.from_census("norwood", "West Norwood", vary, 0.15)
    church = Community.from_census("church", "Norwood church", vary, 0.3)
    vary.require(
        avondale.percent_aged(15, 25) > 26
        and church.percent_aged(65, 200) > 26
        and church.percent_aged(15, 25) < 9,
        "Avondale has a bulge at 15-25 and the church is old",
    )
    vary.require(min(avondale, norwood, church, key=_unevenness) is norwood, "West Norwood is the most even")
    return avondale, norwood, church


def _unevenness(community: Community) -> float:
    """The coefficient of variation of the bars below age 65."""
    _, males, females = community.bars()
    lengths = males[:-2] + females[:-2]
    return pstdev(lengths) / fmean(lengths)


def _percentage(sex: str, worked: list[int]) -> Column:
    count = sex[0].upper()
    return Column(
        f"p{sex[0]}",
        f"% {sex}",
        f"100*{count}/N",
        f"Divide the {sex} in this class by everyone, N, and multiply by 100.",
        meaning="of everyone",
        terms={"number": count, "total": "N", "everyone": "N"},
        unit="%",
        worked=worked,
        mistakes=[
            Mistake(
                "a percentage of one sex",
                f"100*{count}/sum({count})",
                f"You divided by the {sex} alone. Then each side makes 100%, and a surplus of one sex is"
                " hidden.",
            ),
            Mistake(
                "a percentage of the age class",
                f"100*{count}/(M + F)",
                "That is the balance of the sexes within this class. Divide by everyone, N.",
            ),
        ],
    )


def _bar(sex: str, worked: list[int]) -> Column:
    percentage = f"p{sex[0]}"
    return Column(
        f"b{sex[0]}",
        f"Bar, {sex}",
        f"{percentage}*5/width",
        "How many five-year classes would fit into this one? Share its percentage among them.",
        meaning="% per 5 years",
        terms={"percentage": percentage},
        unit="%",
        worked=worked,
        mistakes=[
            Mistake(
                "the width ignored",
                percentage,
                "You gave the class its whole percentage, but it is wider than five years. At its"
                " full percentage its bar would have too much"
                " area.",
            ),
            Mistake(
                "multiplying by the width",
                f"{percentage}*width/5",
                "You multiplied by the width. A wider class is spread more thinly, so its bar gets"
                " *shorter*. Divide by the width.",
            ),
            Mistake(
                "per year for per five years",
                f"{percentage}/width",
                "That is the percentage per single year. These bars are per five years, so multiply by 5.",
            ),
        ],
    )


def drawn_bar(sex: str, worked: list[int]) -> Series:
    """The bars of one sex, to be drawn from its percentages."""
    bar, axis = _bar(sex, worked), Axis(f"Length of bar ({PER_FIVE})", 0, 14, 2)
    return Series(
        bar.name, sex.capitalize(), bar.formula, bar.hint, axis=axis, worked=worked, mistakes=bar.mistakes[:2]
    )


def triangle(flat: str) -> Number:
    """The base of the oldest women's tapering bar. ``flat`` is the formula of their flat one."""
    return Number(
        "base",
        "Length of the triangle at age 75",
        f"2*{flat}",
        "Start from the flat bar for these women. How much of a rectangle does a triangle fill?",
        also=["last(pf)/2"],
        unit="%",
        mistakes=[
            Mistake(
                "the flat bar for the triangle",
                flat,
                "That is the length of a flat bar. A triangle on that base has half the area, so it"
                " would hold only half of them.",
            ),
            Mistake(
                "the width ignored",
                "last(pf)",
                "That is their whole percentage, which is spread over 20 years.",
            ),
            Mistake(
                "the percentage for the flat bar",
                "2*last(pf)",
                "Doubling is right, but start from the flat bar, which spreads them over 20 years.",
            ),
            Mistake(
                "the flat bar halved",
                f"{flat}/2",
                "You halved the flat bar. A triangle loses area as it narrows, so it must start out"
                " *longer* than the flat bar.",
            ),
            Mistake(
                "per year for per five years",
                f"2*{flat}/5",
                "That is the percentage per single year. These bars are per five years, so multiply by 5.",
            ),
        ],
    )
