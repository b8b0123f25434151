"""On your own: from yearly survival to R_0, and back to the births that would be enough."""

from lifetable_lab.authoring import Data, Given, Mistake, Number, Numbers, Vary


def lizards(vary: Vary) -> Numbers:
    g = vary.amounts("survival", [0.3, 0.55, 0], spread=0.25, decimals=2)
    b = vary.amounts("fecundity", [0, 1.2, 2.4], spread=0.25)
    vary.require(g[0] * (b[1] + g[1] * b[2]) < 0.9, "the lizards decline")
    data = Data(
        Given("x", "x", [0, 1, 2], "age in years"),
        [Given("g", "g_x", g, "survival to the next age"), Given("b", "b_x", b, "daughters per female")],
    )
    one_step = "g_1 covers only the second year. A newborn has to survive the first one too."
    ask = [
        Number(
            "reach",
            "Share of newborns that reach age 2",
            "g(0)*g(1)",
            "She must survive both years.",
            mistakes=[Mistake("survival for survivorship", "g(1)", one_step)],
        ),
        Number(
            "R0",
            "R_0",
            "g(0)*b(1) + reach*b(2)",
            "Weight the births at each age by the chance of reaching it.",
            mistakes=[
                Mistake("survival for survivorship", "g(0)*b(1) + g(1)*b(2)", one_step),
                Mistake(
                    "gross for net reproduction",
                    "sum(b)",
                    "Those are the daughters of a female who lives to age 2. Most do not.",
                ),
            ],
        ),
        Number(
            "enough",
            "The b_2 that would just stop the decline",
            "(1 - g(0)*b(1))/reach",
            "How much of R_0 must come from age 2?",
            mistakes=[
                Mistake(
                    "the yearlings' births left out",
                    "1/reach",
                    "You left out the yearlings' daughters. The two-year-olds need not do it all:"
                    " the yearlings still breed.",
                ),
                Mistake(
                    "the increase for the new value",
                    "(1 - R0)/reach",
                    "That is how much b_2 must rise by. Give its new value.",
                ),
            ],
        ),
    ]
    return Numbers(
        "lizards",
        "These made-up lizards are in decline. Extra food would let the two-year-olds have "
        "more daughters, and "
        "would change nothing else. How many would be enough?",
        data,
        ask,
        show=["g", "b"],
        points=3,
    )
