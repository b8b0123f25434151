"""Worksheet 03: survivorship curves, the log axis, the three types and life expectancy."""

from collections.abc import Sequence

from lifetable_lab.authoring import Axis, Data, Drawing, Given, Grid, Mistake, Picture, Series, Sketch, Vary
from lifetable_lab.marking.editions import Editions
from lifetable_lab.marking.model.questions import Question

from . import diagrams, pictures, reading, retired, wild
from .explorer import SHAPE_EXPLORER, YOUNG_DANGER
from .problem import fish
from .tables import (
    ALL_FIVE,
    E_X,
    G_X,
    L_X,
    LIVED,
    TO_COME,
    made_up_counts,
    real_counts,
    survivorship,
    table,
    with_first_row,
)


def build(vary: Vary) -> Editions:
    made_up, counted = made_up_counts(vary), real_counts(vary)
    types = {name: table(alive, "steps") for name, alive in made_up.items()}
    real = {name: table(alive, "years") for name, alive in counted.items()}
    sheep = real["Dall sheep"]
    thrush = table(counted["Song thrush"], "years", survivorship(counted["Song thrush"], 3))
    three = table(made_up["Type III"], "steps", survivorship(made_up["Type III"], 6))

    items: list[Question | Picture] = [
        diagrams.LIFELINES,
        _sketch(counted["Dall sheep"]),
        wild.SKULLS,
        Grid(
            "sheep_rates",
            "Work out the sheep's survivorship and survival. [screen]Type `S/first(S)` in the formula row of "
            "the l_x column. Then write a formula of your own for g_x.[/screen]",
            sheep,
            with_first_row(L_X, G_X),
            show=["S"],
            points=2,
        ),
        pictures.sheep_curve(sheep),
        wild.MORE_DANGER,
        _semi_log(thrush),
        pictures.compared("type_curves", "The same three cohorts on both axes.", types, ["linear", "log"]),
        reading.WHY_LOG,
        pictures.compared("type_rates", "Each curve, and its g_x.", types, ["log", "survival"]),
        reading.READING_G,
        SHAPE_EXPLORER,
        YOUNG_DANGER,
        reading.GUESS_EXPECTANCY,
        diagrams.TIME_LIVED,
        Grid(
            "type3_expectancy",
            "Work out the life expectancy of type III. [screen]Click a worked cell to see how it is made, "
            "then write one formula for each column.[/screen]",
            three,
            with_first_row(LIVED, TO_COME, E_X),
            show=["l"],
            points=3,
        ),
        pictures.type3_curve(three),
        reading.READING_E,
        pictures.compared(
            "type_expectancies",
            "All three types. In type I, e_x falls because the animals age. In types II and III it falls "
            "only because the table stops. Until then, what does type II's do?",
            types,
            ["expectancy"],
            after=["type3_expectancy", "reading_e"],
        ),
        pictures.real_curves(
            "wild_curves",
            "The thrush as you drew it, the barnacle, and the sheep from your table. Each has its own scale.",
            {
                "Song thrush": (pictures.as_entered, thrush, "drawn"),
                "Barnacle": (pictures.worked_out, real["Barnacle"], "l"),
                "Dall sheep": (pictures.as_entered, sheep, "l"),
            },
        ),
        *wild.CLASSIFY,
        wild.COMPARE,
        reading.ORGANISMS,
        vary.problem(fish),
        *_whole_tables(types),
        wild.half_a_year(counted),
    ]
    return Editions(
        "03_survivorship_curves",
        "Survivorship curves",
        items,
        earlier=[retired.FIRST_EDITION],
        retired=retired.items(types, real),
    )


def _sketch(alive: Sequence[float]) -> Sketch:
    ages = range(0, 13, 2)
    unseen = Data(Given("x", "x", ages, "age in years"), [Given("S", "S_x", [alive[age] for age in ages])])
    share = Axis("Share still alive, l_x", 0, 1, 0.2)
    return Sketch(
        "sketch_sheep",
        "Dall sheep live wild in the mountains of Alaska, among wolves. The very oldest reach 13. Sketch "
        "your guess: what share of the lambs is still alive at each age?",
        unseen,
        [Series("guess", "l_x", "S/first(S)", "", axis=share, worked=[0])],
        along=Axis("Age (years)", 0, 12, 2),
        settled_by="sheep_rates",
        outcome="More than half of the sheep are still alive at 6, and hardly any at 12.",
    )


def _semi_log(thrush: Data) -> Drawing:
    linear = Mistake(
        "the log axis read as a linear one",
        "10^(3*l - 3)",
        "That is where it would go if the axis ran evenly from 0 to 1. Go by the numbers on the axis.",
    )
    curve = Series(
        "drawn",
        "l_x",
        "l",
        "Find the two powers of ten that l_x lies between. Count the faint lines up from the lower one: "
        "they are 2, 3, 4… times it.",
        axis=Axis("Survivorship l_x, log scale", 0.001, 1, log=True),
        worked=[0, 1],
        mistakes=[linear],
    )
    return Drawing(
        "thrush_curve",
        "Draw the song thrush's survivorship curve on the log axis. The first two points are done.",
        thrush,
        [curve],
        along=Axis("Age (years)", 0, 9, 1),
        show=["l"],
        points=2,
    )


def _whole_tables(types: dict[str, Data]) -> list[Grid]:
    one, two, three = types.values()
    return [
        Grid(
            "type1_survival",
            "Type I: work out l_x and g_x. [screen]In a formula, `S` is this row's count, `next(S)` the one "
            "below and `first(S)` the top one.[/screen]",
            one,
            with_first_row(L_X, G_X),
            show=["S"],
            points=0,
        ),
        Grid(
            "type1_expectancy",
            "Now the life expectancy of type I.",
            one,
            with_first_row(LIVED, TO_COME, E_X),
            show=["l"],
            points=0,
        ),
        Grid("type2_worked", "Type II, in full.", two, ALL_FIVE, show=["S"], example=True),
        Grid("type3_worked", "Type III's first two columns.", three, [L_X, G_X], show=["S"], example=True),
    ]
