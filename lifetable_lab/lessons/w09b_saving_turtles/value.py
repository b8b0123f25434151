"""Fisher's reproductive value of the squirrels."""

from dataclasses import replace

from lifetable_lab import LifeTable, ProjectionMatrix
from lifetable_lab.authoring import Choice, Column, Data, Given, Grid, Mistake, Option, Picture, Scene
from lifetable_lab.lessons.common.drawing import points, style
from lifetable_lab.marking.model.questions import Question

from .squirrels import Squirrels

DISCOUNTED = Column(
    "d",
    "d_i",
    "l*m/lambda^i",
    "Multiply l(i) by m_i, and divide by λ to the power i.",
    meaning="discounted births",
    worked=[0],
    mistakes=[
        Mistake("not discounting", "l*m", "That is l × m with no discount for growth. Divide it by λ^i.")
    ],
)
VALUE = Column(
    "v",
    "v_i",
    "onward(d)/u",
    "Add up d from this row on, with `onward(…)`, and divide by this row's u_i.",
    meaning="worth of class i",
    mistakes=[
        Mistake(
            "the undiscounted V_x",
            "onward(l*m)/prev(l)",
            "That is the V_x of worksheet 2, which counts a late daughter the same as an early one. Use d"
            " and u.",
        ),
        Mistake(
            "next year's births left out",
            "after(d)/u",
            "You left this row out of the sum. Its births, at birthday i, are still to come for class i.",
        ),
    ],
)
ONWARD = "[screen]In a formula, `onward(d)` adds up d from this row down.[/screen]"

SHRINKING = Choice(
    "shrinking",
    "Now think of a population that is *shrinking*. How would a female's v compare with V, her plain count"
    " of daughters to come?",
    [
        Option(
            "lower",
            "It would be lower than V, as it is here",
            "That needs λ above 1. What does dividing by λ do to a number when λ is 0.9?",
        ),
        Option(
            "same",
            "It would be the same as V",
            "They agree only if λ is exactly 1, so that the date of a birth makes no difference.",
        ),
        Option(
            "higher",
            "It would be higher than V",
            "A daughter born later joins fewer newborns, and so makes up a larger share of them.",
            right=True,
        ),
    ],
    takeaway="An early daughter counts for more in a growing population, and a late one in a shrinking one.",
)


def value_graph(post: Data) -> Picture:
    def draw(scene: Scene) -> str:
        table = LifeTable(*(scene.entered(post, name) for name in "ilm"))
        plain, fisher = list(table.reproductive_value())[:-1], scene.entered(post, "v")[1:]
        classes, ax = range(1, len(fisher) + 1), scene.axes[0]
        ax.set(xlabel="Class", ylabel="Reproductive value", xlim=(0.7, 6.3), xticks=classes)
        known = points(classes, fisher)
        ax.plot(classes, plain, "s--", color=style.GREY, markersize=4.5, label="V, not discounted")
        ax.plot(classes, fisher, "o-", color=style.BLUE, label="Your v", clip_on=False)
        ax.set_ylim(bottom=min([0, *(v for _, v in known)]))
        ax.legend(frameon=False, loc="lower left")
        if len(known) < len(classes):
            return "The dashed line is V. Your v gets a line of its own as you fill in the column."
        best = max(known, key=lambda point: point[1])[0]
        return (
            f"By your figures, a female is worth most in class {best}. The older classes rest on very few"
            " animals, so do not trust every bump. A colony of yearlings ends up v_2 times the size of a"
            " colony of newborns."
        )

    return Picture("value_graph", "Your v, with the V_x of worksheet 2. Class 1 is age 0.", draw, height=2.8)


def items(colony: Squirrels, matrix: ProjectionMatrix) -> list[Question | Picture]:
    sizes = matrix.stable_structure / matrix.stable_structure[0]
    data = colony.table(
        Given("u", "u_i", [None, *sizes.round(4).tolist()], "size of class i"),
        Given("lambda", "λ", matrix.lambda_),
    )
    return [
        Grid(
            "discounted",
            "Discount the squirrels' births at each birthday. [screen]In a formula, λ is `lambda`.[/screen]",
            data,
            [DISCOUNTED],
            show=["l", "m", "lambda"],
        ),
        Grid(
            "value",
            f"How many newborns is a female of each class worth? {ONWARD}",
            data,
            [replace(VALUE, worked=[1])],
            show=["u", "d"],
            points=2,
            takeaway="Reproductive value is what a female will add to the future population, measured in"
            " newborns.",
        ),
        replace(value_graph(data), beside="value"),
        SHRINKING,
    ]
