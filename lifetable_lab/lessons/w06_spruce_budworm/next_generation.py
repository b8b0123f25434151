"""Worksheet 06's forecast of next year's eggs, and what upsets it."""

from typing import TypeVar

from lifetable_lab.authoring import (
    WHOLE_NUMBER,
    Choice,
    Column,
    Data,
    Given,
    Grid,
    Mistake,
    Number,
    Option,
    Prediction,
)
from lifetable_lab.lessons.common.drawing import figures

from .budworm_plot import EGGS_PER_FEMALE, SHARE_FEMALE, Plot

Quantity = TypeVar("Quantity", bound=Number)


def guess(id: str, a: Plot, b: Plot, settled_by: str) -> Prediction:
    return Prediction(
        id,
        f"Plot A starts with {figures(a.alive[0])} eggs, and plot B with {figures(b.alive[0])} on the same"
        " area of branch. Which do you expect to have more eggs a year later?",
        [
            Option("a", "Plot A", "Heavier mortality undid B's head start.", right=True),
            Option(
                "b",
                "Plot B",
                "That would follow if the same share survived in both. But most of B's large larvae starved,"
                " and it ended with fewer eggs than A.",
            ),
        ],
        settled_by=settled_by,
    )


def tables(a: Plot, b: Plot) -> tuple[Grid, Grid]:
    """The forecast and the migration term, with a row for each plot."""
    data = Data(
        Given("plot", "Plot", ["A", "B"]),
        [
            Given("start", "Start", [a.alive[0], b.alive[0]], "starting eggs"),
            Given("moths", "Moths", [a.alive[-1], b.alive[-1]], "moths breeding"),
            Given("counted", "Counted", [a.counted, b.counted], "new eggs found"),
            Given("emerging", "Share female at emergence", list(SHARE_FEMALE.values())),
        ],
    )
    forecast = Grid(
        "next_eggs",
        f"Half of the breeding moths are female, and each female lays {EGGS_PER_FEMALE} eggs. Find the eggs"
        " expected. Then find the index twice: from the eggs expected, and from those that were counted.",
        data,
        [
            expected_eggs(Column, "moths", "0.5", or_female="emerging"),
            index(Column, "forecast", "expected", "start", "Forecast index"),
            index(Column, "observed", "counted", "start", "Observed index"),
        ],
        show=["start", "moths", "counted"],
        points=3,
    )
    return forecast, Grid(
        "egg_gap",
        "Find each plot's gap, and give it as a percentage of the eggs expected.",
        data,
        migration(Column, "gap", "Gap"),  # its usual name would say why there is one
        show=["expected", "counted"],
    )


def expected_eggs(kind: type[Quantity], moths: str, female: str, or_female: str) -> Quantity:
    """The handout takes B's breeders to be 46% female, though its table leaves half. Both earn the marks."""
    return kind(
        "expected",
        "Eggs expected",
        f"{moths}*{female}*{EGGS_PER_FEMALE}",
        "Breeding moths × the share that is female × the eggs that each female lays.",
        also=[f"{moths}*{or_female}*{EGGS_PER_FEMALE}"],
        terms={"moths": moths, "share female": female, "eggs each": f"{EGGS_PER_FEMALE}"},
        mistakes=[
            Mistake(
                "males laying eggs",
                f"{moths}*{EGGS_PER_FEMALE}",
                "You let every moth lay eggs. Only the females do, so multiply by their share.",
            )
        ],
    )


def index(kind: type[Quantity], name: str, eggs: str, start: str, label: str) -> Quantity:
    return kind(
        name,
        label,
        f"100*{eggs}/{start}",
        f"The {eggs} eggs, as a percentage of the eggs that began this generation.",
        unit="%",
        tolerance=WHOLE_NUMBER,
        terms={"new eggs": eggs, "starting eggs": start},
        mistakes=[
            Mistake(
                "a change for a ratio",
                f"100*{eggs}/{start} - 100",
                "That is the percentage *change*. The index is a plain ratio, with nothing taken away.",
            ),
            Mistake(
                "the ratio upside down",
                f"100*{start}/{eggs}",
                "You divided the wrong way round. The index compares the new eggs with the starting"
                " eggs, so the new ones go on top.",
            ),
        ],
    )


def migration(kind: type[Quantity], name: str, label: str) -> list[Quantity]:
    reversed_sign = Mistake(
        "the sign reversed",
        "counted - expected",
        "It is entered as a loss, like a death: expected minus counted. A gain is negative.",
    )
    of_counted = Mistake(
        "dividing by the eggs counted", f"100*{name}/counted", "Divide by the eggs *expected*."
    )
    return [
        kind(
            name,
            label,
            "expected - counted",
            "Expected eggs minus counted eggs. Keep the sign.",
            unit="eggs",
            mistakes=[reversed_sign],
        ),
        kind(
            "relative",
            "As a percentage of the eggs expected",
            f"100*{name}/expected",
            f"Divide the {label.lower()} by the eggs expected, and multiply by 100.",
            unit="%",
            mistakes=[of_counted],
        ),
    ]


INDEX = Choice(
    "index_meaning",
    "A report on another forest gives an index of population trend of 40%. What happened to the population?",
    [
        Option("up", "It rose by 40%", "Then 100 eggs would have become 140. Put those in the equation."),
        Option("to", "It fell by 60%", "There are 40 new eggs for each 100 starting eggs.", right=True),
        Option("down", "It fell by 40%", "The index says how much is there now, not how much was lost."),
    ],
    takeaway="An index of trend of 100 is no change, and anything less is a decline.",
)
WHY_MORE = Choice(
    "why_more",
    "In both plots, the eggs counted are far from the number expected. What is the likeliest reason?",
    [
        Option("out", "Moths flew away before laying", "Then there would be *fewer* eggs than expected."),
        Option(
            "fertile",
            "The plots' own females laid more than usual",
            "Each would have had to lay far more than her normal number, and those in B had gone hungry.",
        ),
        Option("enemies", "Predators ate some of the new eggs", "That would lower the count, not raise it."),
        Option(
            "in",
            "Moths flew in and laid eggs",
            "A plot is not a closed population. Left to itself, each would have declined. Foresters call the"
            " gap between forecast and count the *migration term*.",
            right=True,
        ),
    ],
    takeaway="A life table forecasts only for the animals that it follows. Migration can overturn it.",
)
