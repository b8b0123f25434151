"""The first edition of this worksheet, which stored work is still graded by."""

from dataclasses import replace

from lifetable_lab.authoring import Choice, Data, Grid, Number, Option, Picture
from lifetable_lab.marking.model.questions import Question

from . import pictures
from .tables import ALL_FIVE, L_X, LIVED

# Each question and picture, in the order of the page, with its points.
FIRST_EDITION = {
    "type1_survival": 2,
    "type1_expectancy": 3,
    "guess_expectancy": 0,
    "type2": 3,
    "type3": 3,
    "curves": 0,
    "why_log": 1,
    "rates": 0,
    "reading_g": 1,
    "reading_e": 1,
    "organisms": 1,
    "shape_explorer": 0,
    "straight_line": 1,
    "sheep": 1,
    "thrush": 1,
    "barnacle": 1,
    "real_curves": 0,
    "sheep_type": 1,
    "thrush_type": 1,
    "barnacle_type": 1,
    "compare_real": 3,
}

E_0 = Number("e0", "e_0", "sum(L)", "Add up the column. That is T_0, and since l_0 is 1 it is also e_0.")

STRAIGHT_LINE = Choice(
    "straight_line",
    "In the explorer, which settings make the curve a straight line on the log axis?",
    [
        Option(
            "all_equal",
            "The three dangers set to the same number",
            "The young and the old then both die faster than the rest, and the curve bends twice.",
        ),
        Option(
            "steady_only",
            "Danger at any age only",
            "A straight line means that age makes no difference. A larger danger only makes it steeper.",
            right=True,
        ),
        Option("old_only", "Danger in old age only", "The risk then grows, so the curve bends down."),
        Option("young_only", "Danger to the young only", "The risk then fades, so the curve flattens."),
    ],
)


def items(types: dict[str, Data], real: dict[str, Data]) -> list[Question | Picture]:
    _, two, three = types.values()
    sheep, thrush, barnacle = real.values()
    short = [L_X, replace(LIVED, total=E_0)]
    return [
        Grid("type2", "Type II. The same five formulas will do.", two, ALL_FIVE, show=["S"]),
        Grid("type3", "Type III.", three, ALL_FIVE, show=["S"]),
        pictures.compared(
            "curves",
            "Your three l_x columns, on a linear axis and on a log axis.",
            types,
            ["linear", "log"],
            pictures.as_entered,
        ),
        pictures.compared(
            "rates",
            "Your g_x and e_x columns. In type I, e_x falls because the animals age. In types II and III it "
            "falls only because the table stops.",
            types,
            ["survival", "expectancy"],
            pictures.as_entered,
        ),
        STRAIGHT_LINE,
        Grid(
            "sheep",
            "Dall sheep, aged from their skulls. These stand for a cohort if the herd was neither growing "
            "nor shrinking. The sum of L_x is the life expectancy at birth.",
            sheep,
            short,
            show=["S"],
        ),
        Grid("thrush", "Song thrush.", thrush, short, show=["S"]),
        Grid(
            "barnacle",
            "Barnacle. [screen]Formulas will save you counting zeros.[/screen] (Most larvae die within"
            " weeks, not halfway through the year, so this e_0 is far too high.)",
            barnacle,
            short,
            show=["S"],
        ),
        pictures.real_curves(
            "real_curves",
            "Your three curves. Each has its own scale.",
            {name: (pictures.as_entered, data, "l") for name, data in real.items()},
        ),
    ]
