"""On your own: what a hunt costs, before and after the breeding season."""

from lifetable_lab.authoring import Data, Given, Mistake, Number, Numbers, Vary


def wild_pigs(vary: Vary) -> Numbers:
    alive = vary.cohort("alive", [200, 90, 56, 24])
    fecundity = vary.amounts("fecundity", [0, 0.8, 1.6, 2.2], spread=0.25)
    data = Data(
        Given("x", "x", [0, 1, 2, 3], "age in years"),
        [Given("N", "N_x", alive, "females alive"), Given("m", "m_x", fecundity, "daughters per female")],
    )
    ask = [
        Number(
            "yearling",
            "A yearling (age 1) just after she has bred",
            "(N(2)*m(2) + N(3)*m(3))/N(1)",
            "Weight each later litter by her chance of living to have it.",
            unit="daughters",
            mistakes=[
                Mistake(
                    "young already born counted",
                    "m(1) + (N(2)*m(2) + N(3)*m(3))/N(1)",
                    "You counted a litter that she has already had.",
                ),
                Mistake(
                    "not dividing by l_x",
                    "(N(2)*m(2) + N(3)*m(3))/N(0)",
                    "That is per newborn. This female has already survived her first year.",
                ),
                Mistake(
                    "survivorship left out",
                    "m(2) + m(3)",
                    "You added up her later litters as if she were sure to have them. Allow for the"
                    " chance that she lives to each age.",
                ),
            ],
        ),
        Number(
            "older",
            "A two-year-old just before she breeds",
            "m(2) + N(3)*m(3)/N(2)",
            "Which litters are still ahead of her, and how sure is each?",
            unit="daughters",
            mistakes=[
                Mistake(
                    "this season's young left out",
                    "N(3)*m(3)/N(2)",
                    "You left out this year's litter. It is just before she breeds, so that is still"
                    " to come.",
                ),
                Mistake(
                    "survivorship left out",
                    "m(2) + m(3)",
                    "You counted her litter at age 3 in full. Allow for the chance that she lives that long.",
                ),
            ],
        ),
    ]
    return Numbers(
        "wild_pigs",
        "These made-up wild pigs breed once a year, and none lives to age 4. A hunter takes two females. "
        "How many "
        "future daughters does the population lose with each, on average?",
        data,
        ask,
        show=["N", "m"],
        points=4,
    )
