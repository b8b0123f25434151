"""The six cohorts of this worksheet, and the five columns that are worked out from their counts."""

from collections.abc import Sequence
from dataclasses import replace

from lifetable_lab import datasets
from lifetable_lab.authoring import Column, Data, Given, Mistake, Vary
from lifetable_lab.lessons.common import columns

Counts = dict[str, list[float]]

L_X = columns.survivorship_from_counts("S")
G_X = replace(columns.survival("g", "S"), also=["next(l)/l"])
LIVED = Column(
    "L",
    "L_x",
    "(l + next(l))/2",
    "Average l in this row and l in the next. Mind the capital: `L` and `l` are different columns.",
    meaning="time lived in this step",
    mistakes=[
        Mistake(
            "the sum not halved", "l + next(l)", "That is the sum of the two. For their average, divide by 2."
        ),
        Mistake(
            "looking back a row",
            "(l + prev(l))/2",
            "That is the step that has just ended. L_x is the step that *starts* at x: use the row below.",
        ),
        Mistake(
            "brackets left out",
            "l + next(l)/2",
            "Only the second term was halved. Put brackets round the sum before you divide.",
        ),
    ],
)
TO_COME = Column(
    "T",
    "T_x",
    "onward(L)",
    "Add up L in this row and all the later ones. As a formula, that is `onward(…)`.",
    also=["L + next(T)"],
    meaning="time still to be lived",
    mistakes=[
        Mistake(
            "the present step left out",
            "after(L)",
            "You left this row's L_x out of the sum. That time is still to be lived, so include it.",
        ),
        Mistake(
            "adding the whole column",
            "sum(L)",
            "You added the whole column, but the earlier steps are over. Add from this row down.",
        ),
        Mistake("l for L", "onward(l)", "You added the small l column. T_x adds the capital L column."),
    ],
)
E_X = Column(
    "ex",
    "e_x",
    "T/l",
    "Share out T_x among those who are alive: divide by this row's l_x.",
    meaning="life expectancy",
    mistakes=[
        Mistake(
            "the whole-step convention for e_x",
            "after(l)/l",
            "That counts whole steps only, as worksheet 2 did. Here an animal is also credited with half "
            "of the step in which it dies, so e_x is 0.5 more.",
        ),
        Mistake(
            "not dividing by l_x",
            "T",
            "That is T_x, which shares the time among the dead too. Divide by l_x.",
        ),
        Mistake(
            "L for l",
            "T/L",
            "You divided by the capital L_x. Divide by the small l_x: those alive at the start of the step.",
        ),
    ],
)
ALL_FIVE = [L_X, G_X, LIVED, TO_COME, E_X]


def made_up_counts(vary: Vary) -> Counts:
    source = datasets.columns("survivorship_types")
    steady = source["type_2"]
    if vary.personal:
        size, g = 3000 * vary.factor("size2", 0.3), 0.58 * vary.factor("g2", 0.1)
        steady = [n and round(size * g**x) for x, n in enumerate(steady)]
    late, early = vary.cohort("one", source["type_1"]), vary.cohort("three", source["type_3"], spread=0.2)
    vary.require(sum(early[4:]) / early[3] > 1.05 * sum(late[4:]) / late[3], "type III leads at age 3")
    return {"Type I": late, "Type II": list(steady), "Type III": early}


def real_counts(vary: Vary) -> Counts:
    return {
        name.replace("_", " ").capitalize(): vary.cohort(
            name, datasets.columns(name)["alive"], spread=0.15, decimals=int(name == "barnacle")
        )
        for name in ("dall_sheep", "song_thrush", "barnacle")
    }


def table(alive: Sequence[float], unit: str, *given: Given) -> Data:
    ages = Given("x", "x", [float(age) for age in range(len(alive))], f"age in {unit}")
    return Data(ages, [Given("S", "S_x", alive, "number alive"), *given], closing=True)


def survivorship(alive: Sequence[float], decimals: int) -> Given:
    """l_x as data, for a table in which it is not asked."""
    return Given("l", "l_x", [round(n / alive[0], decimals) for n in alive], L_X.meaning)


def with_first_row(*asked: Column) -> list[Column]:
    return [replace(column, worked=[0]) for column in asked]
