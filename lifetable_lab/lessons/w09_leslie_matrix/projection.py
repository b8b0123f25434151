"""The questions on running the squirrels' matrix forward."""

from lifetable_lab import ProjectionMatrix
from lifetable_lab.authoring import (
    THREE_DECIMALS,
    Axis,
    Column,
    Data,
    Given,
    Mistake,
    Number,
    Numbers,
    Series,
    Sketch,
)

from .matrices import as_drawn, as_typed
from .matrix_pictures import YEARS

BY_HAND = [
    Number(
        "born1", "Year 1: class 1", "100*F[1]", "Each of the 100 leaves F_1 daughters at the next census."
    ),
    Number("aged1", "Year 1: class 2", "100*P[1]", "A share P_1 of the 100 survives into class 2."),
    Number(
        "total1",
        "Year 1: total",
        "born1 + aged1",
        "Add the two classes.",
        mistakes=[
            Mistake(
                "the mothers counted twice",
                "100 + born1",
                "You counted all of the first 100 again. They have either moved to class 2 or died.",
            )
        ],
    ),
    Number(
        "born2",
        "Year 2: class 1",
        "F[1]*born1 + F[2]*aged1",
        "Both classes now breed. Multiply each by its own F, and add.",
        mistakes=[
            Mistake(
                "one class of mothers only",
                "F[1]*born1",
                "You left out the births of class 2, which breeds as well. Add F_2 times its number.",
            )
        ],
    ),
    Number(
        "total2",
        "Year 2: total",
        "born2 + P[1]*born1 + P[2]*aged1",
        "Add the newborns, the survivors of class 1 and the survivors of class 2.",
        mistakes=[
            Mistake(
                "deaths left out",
                "born2 + total1",
                "You carried over all of last year's animals, but some die. Multiply each class by its P.",
            )
        ],
    ),
]
STRUCTURE = [
    Column(
        "u",
        "u_i",
        "prev(l)/lambda^(i - 1)",
        "Class i is aged i−1. Take l from the row above, and divide by λ to the power i−1.",
        meaning="size of class i",
        worked=[1],
        total=Number("usum", "Σ u_i", "sum(u)", "Add up the column."),
        mistakes=[
            Mistake(
                "growth left out",
                "prev(l)",
                "Older classes were born when the population was smaller. Divide by λ^{i−1}.",
            ),
            Mistake(
                "the class for the age",
                "l/lambda^i",
                "Class i is aged i−1 at the census, so use the row above.",
            ),
        ],
    ),
    Column(
        "w",
        "w_i",
        "u/usum",
        "Divide u_i by the sum of that column.",
        also=["u/sum(u)", "100*u/usum"],
        meaning="share (of 1, or of 100)",
    ),
]


def growth(data: Data, setting: str) -> Number:
    """λ, as read from an explorer at this setting."""
    return Number(
        "lambda",
        "Growth factor, λ",
        lambda column: as_typed(column).lambda_,
        f"Choose {setting} in the explorer above, and read the line under the picture.",
        also=[lambda column: as_drawn(data, column("F"), column("P")).lambda_],
        tolerance=THREE_DECIMALS,
        mistakes=[
            Mistake("R_0 used as λ", "sum(l*m)", "That is R_0, the growth per generation. λ is per year.")
        ],
    )


def _start(matrix: ProjectionMatrix, place: int) -> list[float]:
    return [100 * (i == place) for i in range(len(matrix.array))]


def lead(matrix: ProjectionMatrix) -> float:
    """The explorer's last total from a start in class 2, over that from a start in class 1."""
    newborns, yearlings = (float(matrix.project(_start(matrix, i), YEARS)[-1].sum()) for i in (0, 1))
    return yearlings / newborns


def head_start(data: Data) -> Numbers:
    ratio = Number(
        "ratio",
        "Total from yearlings ÷ total from newborns",
        lambda column: lead(as_typed(column)),
        f"Set the year to {YEARS}. Read the total with each start, and divide.",
        also=[lambda column: lead(as_drawn(data, column("F"), column("P")))],
        mistakes=[
            Mistake(
                "the ratio upside down",
                lambda column: 1 / lead(as_typed(column)),
                "You divided the wrong way round. Put the total that began with yearlings, in class"
                " 2, on top.",
            )
        ],
    )
    prompt = f"Compare two colonies at year {YEARS}. One began with 100 yearlings, and one with 100 newborns."
    return Numbers("head_start", prompt, data, [ratio])


def newborn_sketch(matrix: ProjectionMatrix) -> Sketch:
    numbers = matrix.project(_start(matrix, 0), 6)
    shares = [float(100 * year[0] / year.sum()) for year in numbers]
    axis = Axis("Newborns (% of the colony)", 0, 100, 20)
    return Sketch(
        "guess_newborns",
        "Back to the squirrels. A colony starts with 100 newborn females. Sketch what percentage of it you"
        " expect to be newborn at each later census.",
        Data(Given("year", "Year", list(range(len(shares)))), [Given("share", "Newborns (%)", shares)]),
        [Series("sketched", "Newborns (%)", "share", "", axis=axis, worked=[0])],
        along=Axis("Years from now", 0, len(shares) - 1, 1),
        settled_by="after_lambda",
        outcome=f"The share drops at once, and soon holds near {shares[-1]:.0f}%. The founders grow up, but"
        " every year brings more newborns.",
    )
