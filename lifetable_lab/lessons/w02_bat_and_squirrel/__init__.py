"""Worksheet 02: the little brown bat, worked, and Belding's ground squirrel, to do."""

from lifetable_lab import datasets
from lifetable_lab.authoring import Picture, Vary
from lifetable_lab.lessons.common.cohort import Cohort
from lifetable_lab.marking.editions import Editions
from lifetable_lab.marking.model.questions import Question

from . import diagrams, harvest, pictures, problem, retired
from . import squirrel as steps
from .bat import examples
from .yields import best_yield


def build(vary: Vary) -> Editions:
    bats, squirrels = datasets.columns("bat"), datasets.columns("squirrel")
    bat = Cohort("bat", bats["age"], bats["alive"], bats["fecundity"], census="pre", example=True)
    squirrel = Cohort(
        "squirrel",
        squirrels["age"],
        vary.cohort("alive", squirrels["alive"]),
        vary.amounts("fecundity", squirrels["fecundity"], spread=0.15),
        census="post",
    )
    vary.require(1.25 < sum(squirrel.net) < 1.9, "the squirrels increase briskly")
    yields = [best_yield(squirrel, age) for age in range(6)]
    vary.require(yields[0] > 1.15 * max(yields[1:]), "juveniles give clearly the largest sustained yield")

    bat_expectancy, bat_value = examples(bat)
    items: list[Question | Picture] = [
        harvest.GUESS,
        bat_expectancy,
        steps.survival(squirrel),
        pictures.expectancy(squirrel),
        steps.read_off(squirrel),
        steps.daughters(squirrel),
        steps.R0_MEANING,
        steps.yearly_rate(squirrel),
        steps.projection(squirrel),
        steps.ASSUMPTIONS,
        bat_value,
        diagrams.CENSUS,
        steps.value_equation(squirrel),
        pictures.value(squirrel),
        pictures.age_structure(squirrel),
        pictures.harvest_explorer(squirrel),
        harvest.best(squirrel, yields),
        harvest.advice(squirrel),
        vary.problem(problem.wild_pigs),
        steps.timing(squirrel),
        steps.shares(squirrel),
    ]
    return Editions(
        "02_bat_and_squirrel",
        "The bat and the squirrel",
        items,
        earlier=[retired.FIRST_EDITION],
        retired=retired.items(bat, squirrel),
    )
