"""The first edition of this worksheet, which stored work is still graded by."""

from lifetable_lab.authoring import Data, Grid, Numbers, Written
from lifetable_lab.lessons.common import columns, euler
from lifetable_lab.marking.model.questions import Question

from .classics import ESTIMATES
from .exact_rate import trial
from .schedules import EARLIER, LATER, START, statistics

# Each question and picture, in the order of the page, with its points.
FIRST_EDITION = {
    "simple_table": 3,
    "simple_curve": 0,
    "simple_growth": 2,
    "simple_trial": 1,
    "which_way": 1,
    "simple_hunt": 0,
    "simple_exact": 1,
    "barnacle_table": 2,
    "barnacle_growth": 2,
    "barnacle_hunt": 0,
    "barnacle_exact": 1,
    "guess_births": 0,
    "guess_survival": 0,
    "schedule_explorer": 0,
    "births_effect": 1,
    "survival_effect": 1,
    "timing": 2,
    "ewes_table": 0,
    "ewes_growth": 0,
    "ewes_moments": 3,
    "mean_against_g": 1,
    "ewes_fits": 3,
    "ewes_graph": 0,
}


def items(simple: Data, barnacle: Data) -> list[Question]:
    return [
        Numbers(
            "simple_trial",
            "Try a guess of r = 0.1 by hand. Only one age adds to the sum.",
            simple,
            [trial(0.1, "lb")],
        ),
        Numbers("simple_exact", "What did you find?", simple, [euler.exact_rate("b", "year")]),
        Grid(
            "barnacle_table",
            "The barnacle. [screen]Work one row by hand, then use a formula for each column.[/screen]",
            barnacle,
            [columns.births("b", [0]), columns.aged_births("b", [0])],
            show=["l", "b"],
            points=2,
        ),
        Numbers(
            "barnacle_growth", "Estimate the barnacle's rate of increase.", barnacle, ESTIMATES, points=2
        ),
        Written(
            "timing",
            "The presets *Breed earlier* and *Breed later* have the same R_0. Give the r of each, "
            "and explain why they differ.",
            points=2,
            model=(
                f"Breeding earlier gives r = {statistics(START | EARLIER)[2]:.2f} a year, and breeding"
                f" later gives {statistics(START | LATER)[2]:.2f}. Both populations multiply by the same"
                " R_0 in a generation, but the early breeders' generations are shorter, so they do it"
                " more often. Their daughters are already breeding while the late breeders' daughters"
                " are still unborn."
            ),
            rubric=[
                "Quotes both values, with the higher r for early breeding (1 point)",
                "Explains by the shorter generation time, or by earlier compounding (1 point)",
            ],
            hint="R_0 is growth per generation. How many generations fit into ten years in each case?",
        ),
    ]
