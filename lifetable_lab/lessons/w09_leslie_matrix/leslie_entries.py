"""The entries of a Leslie matrix under each timing of births, after Caswell, for worksheet 09."""

from lifetable_lab.authoring import Column, Mistake, Number

_NO_SURVIVAL = "survival left out of F"


def _survival(formula: str, hint: str, worked: list[int], *mistakes: Mistake) -> Column:
    return Column("P", "P_i", formula, hint, meaning="class i survives", worked=worked, mistakes=mistakes)


def _births(formula: str, hint: str, worked: list[int], *mistakes: Mistake) -> Column:
    return Column(
        "F",
        "F_i",
        formula,
        hint,
        meaning="its fertility",
        worked=worked,
        mistakes=mistakes,
        terms={"l(0.5)": "half"} if "half" in formula else {},
    )


AFTER = [
    _survival(
        "l/prev(l)",
        "P_i = l(i) / l(i−1): this row's l over the one above.",
        [1],
        Mistake(
            "the other census",
            "next(l)/l",
            "That is P_i for a census *before* breeding. Here class 1 is newborn, so class i goes from age"
            " i−1 to i.",
        ),
        Mistake(
            "survivorship for survival",
            "l",
            "That is survival from birth. P_i covers one year: divide by l(i−1).",
        ),
    ),
    _births(
        "P*m",
        "F_i = P_i m_i: she must survive the year, and then she breeds.",
        [1],
        Mistake(
            _NO_SURVIVAL,
            "m",
            "That is m_i alone. The next births are almost a year away, and she must live to see"
            " them: times P_i.",
        ),
        Mistake(
            "breeding put a year late",
            "P*prev(m)",
            "That uses her age at *this* census. She gives birth just before the next, at age i, so use m_i.",
        ),
        Mistake(
            "survivorship for survival",
            "l*m",
            "You used her survival from birth. She is alive now, so only this year's survival counts: P_i.",
        ),
    ),
]

BEFORE = [
    _survival(
        "next(l)/l",
        "P_i = l(i+1) / l(i): the next row's l over this one.",
        [],
        Mistake(
            "the other census",
            "l/prev(l)",
            "That is P_i for a census *after* breeding. Here class i is already aged i, and goes on to i+1.",
        ),
    ),
    _births(
        "l[1]*m",
        "F_i = l(1) m_i. In a formula, l(1) is `l(1)`.",
        [],
        Mistake(
            _NO_SURVIVAL,
            "m",
            "That is m_i alone. Her young are not counted for almost a year, and only l(1) of them"
            " live that long.",
        ),
        Mistake(
            "the mother's survival for the young's",
            "P*m",
            "You multiplied by the mother's survival. She breeds straight after the census, so her"
            " own survival does not matter. Her daughters' does:"
            " l(1).",
        ),
    ),
]

HALF = Number(
    "half",
    "Survival to half a year, l(0.5)",
    "(1 + l[1])/2",
    "Average l(0) and l(1).",
    also=["sqrt(l[1])"],
    mistakes=[
        Mistake("l(1) halved", "l[1]/2", "More are alive at half a year than at one. Average l(1) with 1.")
    ],
)

FLOW = [
    _survival(
        "(l + next(l))/(prev(l) + l)",
        "P_i = (l(i) + l(i+1)) / (l(i−1) + l(i)). The rows above and below are `prev(l)` and `next(l)`.",
        [1],
        Mistake(
            "a pulse for a flow",
            "l/prev(l)",
            "With births all year, a class holds a spread of ages. Average both ends.",
        ),
    ),
    _births(
        "half*(m + P*next(m))/2",
        "F_i = l(0.5) (m_i + P_i m_{i+1}) / 2. Your l(0.5) is `half`.",
        [],
        Mistake(
            _NO_SURVIVAL,
            "(m + P*next(m))/2",
            "On average the young must live half a year to be counted: times l(0.5).",
        ),
        Mistake(
            "the sum not halved",
            "half*(m + P*next(m))",
            "You want the average of the two rates, so divide by 2.",
        ),
    ),
]
