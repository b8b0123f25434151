"""Worksheet 04: the exact rate of increase, what changes it, and whether to breed more or sooner."""

from dataclasses import replace

from lifetable_lab.authoring import Grid, Picture, Vary
from lifetable_lab.marking.editions import Editions
from lifetable_lab.marking.model.questions import Question

from . import classics, exact_rate, fecundity_curves, fitted_rates, problem, race, retired, schedules


def build(vary: Vary) -> Editions:
    simple, barnacle = classics.one_breeding_age(vary), classics.barnacle(vary)
    return Editions(
        "04_growth_and_euler",
        "Growth and Euler's equation",
        [
            race.GUESS,
            *exact_rate.salmon(vary),
            *exact_rate.rabbits(vary),
            *schedules.ITEMS,
            *race.ITEMS,
            vary.problem(problem.lizards),
            *classics.simple_items(simple),
            *classics.barnacle_items(barnacle),
            *_ewes(vary),
        ],
        earlier=[retired.FIRST_EDITION],
        retired=retired.items(simple, barnacle),
    )


def _ewes(vary: Vary) -> list[Question | Picture]:
    items = fecundity_curves.items(vary)
    (flock,) = (item.data for item in items if isinstance(item, Grid))
    unscored = (replace(item, points=0) if isinstance(item, Question) else item for item in items)
    return [*unscored, fitted_rates.graph(flock), fitted_rates.OLD_EWES]
