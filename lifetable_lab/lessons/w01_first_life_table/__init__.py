"""Worksheet 01: a life table of three rows, and the controls."""

from collections.abc import Sequence

from lifetable_lab import datasets
from lifetable_lab.authoring import (
    Choice,
    Data,
    Given,
    Grid,
    Mistake,
    Number,
    Numbers,
    Option,
    Picture,
    Prediction,
    Vary,
)
from lifetable_lab.demography.growth import euler_r
from lifetable_lab.lessons.common import columns
from lifetable_lab.lessons.common.drawing import figures
from lifetable_lab.marking.editions import Editions
from lifetable_lab.marking.model.questions import Question

from . import diagrams, generations, pictures, problem, reasoning, retired


def build(vary: Vary) -> Editions:
    source = datasets.columns("first_table")
    ages = source["age"]
    alive = vary.cohort("alive", source["alive"], spread=0.25)
    fecundity = vary.amounts("fecundity", source["fecundity"])
    net = [n / alive[0] * b for n, b in zip(alive, fecundity, strict=True)]
    vary.require(1.04 < sum(net) < 1.4, "the population grows slowly")
    data = Data(
        Given("x", "x", ages, "age in years"),
        [Given("N", "N_x", alive, "females alive"), Given("b", "b_x", fecundity, "daughters per female")],
        closing=True,
        hidden={"euler": euler_r(ages, net)},
    )
    items: list[Question | Picture] = [
        _first_share(data, alive),
        diagrams.COHORT,
        _guess(fecundity),
        Grid(
            "survival",
            "Now the big cohort. Fill in g_x and l_x. The first row is done[screen]: "
            "click a worked cell to see how[/screen].",
            data,
            [columns.survival("g", "N", worked=[0]), columns.survivorship("g", "N", worked=[0])],
            show=["N"],
            points=2,
            takeaway="g_x is survival over one step. l_x is survival from birth: the earlier g, "
            "multiplied together.",
        ),
        pictures.curve(data, ages),
        Grid(
            "births",
            "Fill in both columns and add each one up. [screen]To save typing, try `l*b` (small L,"
            " times b) in the formula row of the l_xb_x column.[/screen]",
            data,
            [columns.births("b", [0], "N"), columns.aged_births("b", [0])],
            show=["b", "l"],
            points=2,
        ),
        Choice(
            "r0_units",
            "What are the units of R_0?",
            columns.r0_units("year"),
            takeaway="R_0 = Σ l_xb_x is the number of daughters that a newborn female "
            "can expect in her life.",
        ),
        Choice(
            "verdict",
            "Going by your R_0, what does this population do?",
            columns.verdicts(sum(net)),
            takeaway="A population grows if R_0 is above 1. It can lose most of its young, "
            "if the rest breed enough.",
        ),
        reasoning.WHY_FEMALES,
        generations.COMPOUNDING,
        generations.EXPLORER,
        generations.LEVEL,
        Numbers(
            "growth",
            "Go back to the big cohort. Work out its generation time and its rate of increase from your "
            "two sums. [screen]The box understands `ln(…)`.[/screen]",
            data,
            [columns.generation_time("G", "b", "years"), columns.rate_estimate("G", "year", also=["euler"])],
            show=["R0", "total"],
            points=2,
            takeaway="r ≈ ln R_0 / G turns growth per generation into a rate per year.",
        ),
        reasoning.STATIC_TABLE,
        reasoning.STAGES,
        vary.problem(problem.lizards),
    ]
    return Editions(
        "01_first_life_table",
        "Your first life table",
        items,
        earlier=[retired.FIRST_EDITION],
        retired=[retired.BREAK_EVEN],
    )


def _first_share(data: Data, alive: Sequence[float]) -> Numbers:
    start, yearlings = figures(alive[0]), figures(alive[1])
    return Numbers(
        "first_share",
        f"Of {start} newborn females, {yearlings} reach their first birthday. What share is that? "
        f"[screen]Click the box, type `{yearlings}/{start}` and press Enter. The box does the "
        "arithmetic.[/screen]",
        data,
        [
            Number(
                "share",
                "Share that survives the first year",
                "N[1]/N[0]",
                "Divide the number that survive by the number that started.",
                mistakes=[
                    Mistake(
                        "deaths for survivors",
                        "1 - N[1]/N[0]",
                        "That is the share that died. The question asks for the share that lived.",
                    ),
                ],
            )
        ],
    )


def _guess(fecundity: Sequence[float]) -> Prediction:
    return Prediction(
        "guess_growth",
        "In the big cohort, most newborns die within a year. A female that reaches age 1 has "
        f"{figures(fecundity[1])}"
        f" daughters on average, and {figures(fecundity[2])} more if she reaches age 2. "
        "None lives to be 3. Is that"
        " enough?",
        [
            Option(
                "shrinks",
                "No, the population will shrink",
                "So many early deaths look fatal. But the survivors have enough daughters "
                "to make up for them, "
                "and the population grows.",
            ),
            Option(
                "steady",
                "It will just hold its own",
                "Births and deaths do come near to a balance. But R_0 is above 1, so the population grows.",
            ),
            Option(
                "grows",
                "Yes, the population will grow",
                "The survivors have enough daughters to replace both themselves and those that died young.",
                right=True,
            ),
        ],
        settled_by="verdict",
    )
