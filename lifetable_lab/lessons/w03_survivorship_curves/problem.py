"""On your own: what a straight line on a log axis lets you work out."""

from lifetable_lab.authoring import Data, Given, Mistake, Number, Numbers, Vary

RISK = Number(
    "risk",
    "Chance that a 3-year-old dies within a year",
    "1 - S(2)/S(1)",
    "Along a straight line, the same share dies in every year.",
    mistakes=[
        Mistake(
            "survivors for deaths",
            "S(2)/S(1)",
            "That is the chance of living through the year. This asks for the chance of dying.",
        ),
        Mistake(
            "the first year's risk",
            "1 - S(1)/S(0)",
            "That is the risk in the first year of life, which is higher. The risk is constant only"
            " from age 1 on, so use two counts from there.",
        ),
    ],
)
ALIVE = Number(
    "alive",
    "Number alive at age 5",
    "S(2)*(S(2)/S(1))^3",
    "Apply the same survival once for each year after the last count.",
    also=["S(2)*(1 - risk)^3"],
    unit="fish",
    mistakes=[
        Mistake(
            "a year too many",
            "S(2)*(S(2)/S(1))^4",
            "You applied one year's survival too many times. Count the years from the last count to age 5.",
        ),
        Mistake(
            "risk for survival",
            "S(2)*(1 - S(2)/S(1))^3",
            "You multiplied by the share that dies each year. Multiply by the share that lives.",
        ),
    ],
)
AGE_AT_DEATH = Number(
    "death",
    "Mean age at death of the fish that reach age 4",
    "4 + e1",
    "If the risk never changes, neither does the life still to come.",
    unit="years",
    mistakes=[
        Mistake(
            "the years already lived left out",
            "e1",
            "That is the life still to come. An age at death also has the years already lived.",
        ),
        Mistake(
            "the yearlings' age at death",
            "1 + e1",
            "That is for yearlings, many of which die before 4. These fish have reached 4 already.",
        ),
    ],
)


def fish(vary: Vary) -> Numbers:
    hatched = round(30_000 * vary.factor("hatched", 0.3), -2)
    yearlings = round(4200 * vary.factor("yearlings", 0.25))
    older = round(yearlings * 0.66 * vary.factor("survival", 0.14))
    # With a steady survival g, e_x = 1/2 + g + g² + …
    expectancy = round(0.5 + older / (yearlings - older), 2)
    data = Data(
        Given("x", "x", [0, 1, 2], "age in years"),
        [
            Given("S", "S_x", [hatched, yearlings, older], "number alive"),
            Given("e1", "Life expectancy at age 1 (years), e_1", expectancy, "years"),
        ],
    )
    return Numbers(
        "fish",
        "These figures for a lake fish are made up. On a log axis, its survivorship curve is a **straight "
        "line from age 1 on**, for as long as any fish is left.",
        data,
        [RISK, ALIVE, AGE_AT_DEATH],
        show=["S", "e1"],
        points=3,
    )
