"""On your own: Euler's equation run backwards, to find a birth rate that nobody counted."""

from lifetable_lab.authoring import Data, Given, Mistake, Number, Numbers, Vary

_NO_GROWTH = Mistake(
    "growth left out",
    "(1 - share)/l(4)",
    "You left out the population's growth. The older mothers were born when the population was"
    " smaller, so their share has an e^{−rx} too.",
)
_UNDISCOUNTED = Mistake(
    "growth left out",
    "l(2)*b(2)",
    "That is l_2b_2 alone. These mothers were born two years ago, when the population was smaller,"
    " so allow for its growth.",
)
_NOT_STEADY = [
    Mistake(
        "the two-year-olds left out",
        "1/l(4)",
        "You left out the two-year-olds' daughters. The older females need only make up the rest.",
    ),
]


def lizards(vary: Vary) -> Numbers:
    lx = vary.cohort("lizards", [1, 0.3, 0.12], spread=0.2, decimals=2, scale=0)[1:]
    (young,) = vary.amounts("clutch", [1.7], spread=0.15)
    (r,) = vary.amounts("rate", [0.15], spread=0.4, decimals=2)
    data = Data(
        Given("x", "x", [2, 4], "age in years"),
        [
            Given("l", "l_x", lx, "share still alive"),
            Given("b", "b_x", [young, None], "daughters per female"),
            Given("r", "r", r, "per year"),
        ],
    )
    ask = [
        Number(
            "share",
            "Share of newborns whose mothers are 2",
            "e^(-2*r)*l(2)*b(2)",
            "",
            mistakes=[_UNDISCOUNTED],
        ),
        Number(
            "old",
            "Daughters per female at age 4, b_4",
            "(1 - share)/(e^(-4*r)*l(4))",
            "",
            mistakes=[_NO_GROWTH],
        ),
        Number(
            "steady",
            "The b_4 that would only keep numbers steady",
            "(1 - l(2)*b(2))/l(4)",
            "",
            mistakes=_NOT_STEADY,
        ),
    ]
    return Numbers(
        "lizards",
        f"A made-up lizard breeds at ages 2 and 4 only. For many years its numbers have grown at r = {r:.2f}"
        " a year. Nobody has counted the daughters of the older females, but you can work them out.",
        data,
        ask,
        show=["l", "b"],
        points=3,
    )
