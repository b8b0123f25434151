"""On your own: one year of a made-up lizard, counted before it breeds."""

from lifetable_lab.authoring import Data, Given, Mistake, Number, Numbers, Vary


def lizard(vary: Vary) -> Numbers:
    survival = vary.amounts("survival", [0.25, 0.6, 0], spread=0.3, decimals=2)
    births = vary.amounts("births", [0, 2.4, 4.5], spread=0.25)
    counted = vary.amounts("counted", [130, 70], spread=0.3, decimals=0)
    data = Data(
        Given("x", "x", [0, 1, 2], "age in years"),
        [
            Given("S", "S_x", survival, "survives the next year"),
            Given("m", "m_x", births, "daughters at this age"),
            Given("N", "N_x", [None, *counted], "females counted"),
        ],
    )
    young = "Her daughters must survive their first year to be counted."
    return Numbers(
        "lizard",
        "A made-up lizard breeds on its birthday, and is counted each year just **before** it does. Here is"
        " this year's census. A female about to turn 2 counts as aged 2.",
        data,
        [
            Number(
                "F",
                "Fertility of a two-year-old, F_2",
                "S(0)*m(2)",
                young,
                mistakes=[
                    Mistake(
                        "survival left out of F", "m(2)", f"That is the daughters that she bears. {young}"
                    ),
                    Mistake(
                        "the mother's survival for the young's",
                        "S(1)*m(2)",
                        f"You used the survival of an older animal. {young}",
                    ),
                ],
            ),
            Number(
                "yearlings",
                "One-year-olds at the next census",
                "S(0)*m(1)*N(1) + F*N(2)",
                "Multiply each class by its own fertility, and add.",
                mistakes=[
                    Mistake("survival left out of F", "m(1)*N(1) + m(2)*N(2)", young),
                    Mistake(
                        "one class of mothers only",
                        "F*N(2)",
                        "You counted only the two-year-olds' young. The one-year-olds breed as well.",
                    ),
                ],
            ),
            Number(
                "total",
                "All females at the next census",
                "yearlings + S(1)*N(1)",
                "Add the survivors of this year's census.",
                mistakes=[
                    Mistake(
                        "deaths left out",
                        "yearlings + N(1) + N(2)",
                        "You carried over all of this year's lizards. Count only those that survive"
                        " to the next census.",
                    )
                ],
            ),
        ],
        show=["S", "m", "N"],
        points=3,
    )
