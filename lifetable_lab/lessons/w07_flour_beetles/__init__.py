"""Worksheet 07: the stage structure of a flour beetle culture through time."""

from lifetable_lab.authoring import Axis, Drawing, Given, Grid, Picture, Series, Vary
from lifetable_lab.marking.editions import Editions
from lifetable_lab.marking.model.questions import Question

from . import diagrams, pictures, problem, questions, retired
from .culture import (
    ONE_DAYS_PERCENTAGE,
    STAGES,
    TIME,
    TOTAL,
    WORKED,
    Culture,
    by_stage,
    percentage,
    pyramid_drawing,
)

_PLOTTED_TOTAL = Series(
    "plotted",
    "Total",
    "N",
    "Find this day's total on the upright axis.",
    axis=Axis("Beetles of all stages", 0, 600, 100),
    worked=WORKED,
)
_SHOWN_IN_PYRAMIDS = [2, 3, 4]  # days 30 and 64, and the usual worked row


def build(vary: Vary) -> Editions:
    culture = Culture(vary)
    data = culture.data
    day64 = by_stage(Given("p", "% of total", [round(p, 1) for p in culture.percentages(64)]))
    day114 = by_stage(Given("count", "Count", culture.on(114)))
    percentages_done = ["adult_share", "shares_114"]
    items: list[Question | Picture] = [
        diagrams.LIFE,
        questions.GUESS_STRUCTURE,
        questions.sketch_adults(culture),
        questions.TIME_AXIS,
        Grid(
            "totals",
            "Add up each day. Day 50 is done. [screen]After a row or two, a formula can add the columns by"
            " name.[/screen]",
            data,
            [TOTAL],
            show=STAGES,
        ),
        Drawing("total_curve", "Plot your totals.", data, [_PLOTTED_TOTAL], along=TIME, show=["N"]),
        pictures.growth_curves("stage_curves", "Your total, and the four stages in it.", culture, "plotted"),
        questions.WHAT_LEVELS,
        Grid(
            "adult_share",
            "What percentage of each day's total are adults? Three days are done.",
            data,
            [percentage("adults", _SHOWN_IN_PYRAMIDS)],
            show=["adults", "N"],
        ),
        pictures.adult_share(culture),
        pictures.worked_pyramid(culture),
        pyramid_drawing("pyramid_64", "Draw the pyramid for day 64. The eggs are done.", day64, [0]),
        Grid(
            "shares_114",
            "Day 114 is all yours. First turn its counts into percentages of their total, N.",
            day114,
            [ONE_DAYS_PERCENTAGE],
            show=["count"],
        ),
        pyramid_drawing(
            "pyramid_114",
            "Now draw the pyramid for day 114.",
            day114,
            [],
            takeaway="A pyramid need not be a triangle. Long-lived adults whose young die make an hourglass.",
        ),
        questions.SHARE_OR_NUMBER,
        pictures.day_by_day(culture, percentages_done),
        questions.pupae_peak(culture),
        questions.MISSING_MIDDLE,
        diagrams.WHO_EATS_WHOM,
        vary.problem(problem.weevils),
        pictures.all_shares(culture, percentages_done),
    ]
    return Editions(
        "07_flour_beetles",
        "Flour beetles in a jar",
        items,
        earlier=[retired.FIRST_EDITION],
        retired=retired.items(culture),
    )
