"""The first edition of this worksheet, which stored work is still graded by."""

from lifetable_lab.authoring import Choice, Option, Picture
from lifetable_lab.lessons.common import columns
from lifetable_lab.lessons.common.cohort import Cohort
from lifetable_lab.marking.model.questions import Question

# Each question and picture, in the order of the page, with its points.
FIRST_EDITION = {
    "bat_survival": 0,
    "bat_births": 0,
    "bat_growth": 0,
    "bat_projection": 0,
    "bat_value": 0,
    "bat_structure": 0,
    "squirrel_survival": 6,
    "squirrel_survival_graph": 0,
    "squirrel_read_off": 3,
    "squirrel_births": 4,
    "squirrel_r0_units": 1,
    "squirrel_growth": 3,
    "squirrel_projection": 2,
    "projection_assumes": 1,
    "squirrel_value_equation": 1,
    "squirrel_value": 3,
    "squirrel_structure": 4,
    "squirrel_value_graph": 0,
    "guess_harvest": 0,
    "harvest_explorer": 0,
    "harvest_best": 1,
    "harvest_advice": 3,
}

VALUE_EQUATION = Choice(
    "squirrel_value_equation",
    "The squirrels are counted just *after* breeding. Which equation gives the daughters that a female "
    "of age x has still to come?",
    [
        Option(
            "with_m",
            "V_x = m_x + (Σ_{i>x} l_i m_i) / l_x",
            "That is the bats' equation. After breeding, this year's m_x young are already born.",
        ),
        Option(
            "later",
            "V_x = (Σ_{i>x} l_i m_i) / l_x",
            "This year's young are already born, so m_x drops out. It follows that V_0 = R_0.",
            right=True,
        ),
        Option(
            "undivided",
            "V_x = Σ_{i>x} l_i m_i",
            "That is per *newborn*. This female has already reached age x, so divide by l_x.",
        ),
        Option(
            "no_deaths",
            "V_x = Σ_{i>x} m_i",
            "That assumes she is sure to live to the last age. Weight each m_i by her chance of reaching it.",
        ),
    ],
)


def items(bat: Cohort, squirrel: Cohort) -> list[Question | Picture]:
    return [
        bat.survival("The bats' survival."),
        bat.births("The bats' births."),
        bat.growth("The bats' rate of growth."),
        bat.projection("A colony of 100 female bats, ten years on.", [10]),
        bat.value("The bats' reproductive value."),
        bat.structure("The bats' stable age distribution."),
        squirrel.births("Fill in the births, and add up both columns. The first sum is R_0."),
        Choice(
            "squirrel_r0_units", "What are the units of the R_0 that you found?", columns.r0_units("year")
        ),
        squirrel.growth("Turn R_0 into a yearly rate of growth."),
        VALUE_EQUATION,
        squirrel.value("Fill in the squirrels' reproductive value, with the equation that you chose."),
        squirrel.value_graph("Your V_x and C_x: what each animal is worth, and how common it is."),
    ]
