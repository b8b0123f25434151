"""Two more tables for Euler's equation: an animal that just replaces itself, and a barnacle."""

import math
from operator import mul

from lifetable_lab import datasets
from lifetable_lab.authoring import Data, Given, Grid, Numbers, Picture, Scene, Slider, Vary
from lifetable_lab.demography.growth import euler_r
from lifetable_lab.lessons.common import columns, euler
from lifetable_lab.lessons.common.drawing import has_blank, plots, waiting_for
from lifetable_lab.marking.model.questions import Question

ESTIMATES = [columns.generation_time("G", "b", "years"), columns.rate_estimate("G", "year")]


def one_breeding_age(vary: Vary) -> Data:
    source = datasets.columns("single_breeding_age")
    alive, bx = source["alive"], source["fecundity"]
    if vary.personal:  # R0 stays exactly 1
        litter = (2, 2.5, 4, 5)[int(2 * vary.factor("litter", 1))]
        mothers = 2 * round(125 * vary.factor("mothers", 0.4))
        born = mothers * litter
        alive = [
            born,
            round(0.8 * born * vary.factor("young", 0.2)),
            mothers,
            round(12 * vary.factor("old", 0.7)),
            0,
        ]
        bx = [litter if b else 0 for b in bx]
    given = [Given("S", "S_x", alive, "females alive"), Given("b", "b_x", bx, "daughters per female")]
    return Data(Given("x", "x", source["age"], "age in years"), given, closing=True)


def barnacle(vary: Vary) -> Data:
    source = datasets.columns("barnacle")
    ages = source["age"]
    lx = [n / source["alive"][0] for n in vary.cohort("barnacles", source["alive"], 0.15, 1, scale=0)]
    bx = vary.amounts("larvae", source["fecundity"], spread=0.15, decimals=0)
    net = list(map(mul, lx, bx))
    estimate = math.log(sum(net)) * sum(net) / sum(map(mul, ages, net))
    vary.require(
        estimate > 0 and 0.003 < euler_r(ages, net) - estimate < 0.02, "the estimate is a little low"
    )
    given = [Given("l", "l_x", lx, "share still alive"), Given("b", "b_x", bx, "offspring each")]
    return Data(Given("x", "x", ages, "age in years"), given, closing=True)


def simple_items(data: Data) -> list[Question | Picture]:
    def curve(scene: Scene) -> str:
        ages, lx = scene.entered(data, "x"), scene.entered(data, "l")
        for ax, log in zip(scene.axes, (False, True), strict=True):
            plots.survivorship(ages, lx, log=log, ax=ax)
        if has_blank(lx):
            return waiting_for("the l_x column")
        return "The left graph shows when most animals die. The right is steepest where the risk is highest."

    return [
        Grid(
            "simple_table",
            "Fill in the table, and add up the last two columns.",
            data,
            [
                columns.survivorship_from_counts("S", [0, 1]),
                columns.births("b", [0, 1], "S"),
                columns.aged_births("b", [0, 1]),
            ],
            show=["S", "b"],
            points=0,
        ),
        Picture(
            "simple_curve", "Your survivorship curve, on two kinds of axis.", curve, panels=2, height=2.5
        ),
        Numbers("simple_growth", "Estimate the rate of increase.", data, ESTIMATES, points=0),
        euler.hunt(
            "simple_hunt",
            "Find the r that makes the sum 1. Does Euler's equation agree with your estimate?",
            data,
            "b",
            "year",
            Slider("r", "Trial value of r", -0.2, 0.35, 0.001, 0.3),
        ),
    ]


def barnacle_items(data: Data) -> list[Question | Picture]:
    return [
        Grid(
            "barnacle_births",
            "The barnacle's life table.",
            data,
            [columns.births("b"), columns.aged_births("b")],
            show=["l", "b"],
            example=True,
        ),
        Numbers("barnacle_estimate", "The estimate of its rate of increase.", data, ESTIMATES, example=True),
        euler.hunt(
            "barnacle_hunt",
            "[screen]Put the estimate on the slider first. [/screen]Find the r that makes the sum 1.",
            data,
            "b",
            "year",
            Slider("r", "Trial value of r", -0.1, 0.3, 0.001, -0.1),
        ),
        Numbers(
            "barnacle_exact",
            "What did you find? See whether the estimate missed by as much as it did for the rabbits.",
            data,
            [euler.exact_rate("b", "year", "r")],
            points=0,
        ),
    ]
