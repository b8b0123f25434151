"""Worksheet 09: from a life table to a matrix, and what the matrix does to a population."""

from lifetable_lab.authoring import Data, Grid, Numbers, Picture, Vary
from lifetable_lab.lessons.w09b_saving_turtles.squirrels import squirrels
from lifetable_lab.marking.editions import Editions
from lifetable_lab.marking.model.questions import Question

from . import choices, diagrams, leslie_entries, problem, projection, retired
from . import matrix_pictures as pictures


def build(vary: Vary) -> Editions:
    colony = squirrels(vary)
    after, before, flow = colony.table(), colony.table(first=1, classes=5), colony.table(classes=5)
    matrix = colony.life_table().leslie("post")
    items: list[Question | Picture] = [
        diagrams.AFTER,
        Grid(
            "after_entries",
            "The squirrels are counted just after breeding. Class i is heading for birthday i, so its entries"
            " go in that row. Class 1 is done.",
            after,
            leslie_entries.AFTER,
            show=["l", "m"],
            points=2,
            takeaway="A Leslie matrix has fertilities along its top row, and survival just below its"
            " diagonal.",
        ),
        pictures.fertility_bars(after),
        pictures.life_cycle(
            "after_matrix", "Your entries, as a life-cycle diagram and as a matrix.", {"": after}
        ),
        choices.READING,
        diagrams.ONE_STEP,
        projection.newborn_sketch(matrix),
        Numbers(
            "by_hand",
            "Start with 100 newborn squirrels, all female. These are expected numbers, so keep the decimals.",
            after,
            projection.BY_HAND,
            show=["P", "F"],
            points=2,
        ),
        choices.GUESS_START,
        pictures.projection_explorer(after),
        projection.head_start(after),
        choices.why_ahead(projection.lead(matrix)),
        Numbers(
            "after_lambda",
            "By what factor do your squirrels grow in year 25? Check it with both starts.",
            after,
            [projection.growth(after, "year 25")],
        ),
        choices.CYCLES,
        choices.GUESS_CENSUS,
        diagrams.BEFORE,
        Grid(
            "before_entries",
            "The same squirrels, counted just before breeding.",
            before,
            leslie_entries.BEFORE,
            show=["l", "m"],
            points=2,
            takeaway="A fertility always includes some survival: the mother's or the daughter's. The day of"
            " the census decides which, and leaves λ as it is.",
        ),
        pictures.before_matrix(before, after),
        *choices.PLANTED,
        vary.problem(problem.lizard),
        *_optional(after, before, flow),
    ]
    return Editions(
        "09_leslie_matrix",
        "The Leslie matrix",
        items,
        earlier=[retired.FIRST_EDITION],
        retired=retired.items(after),
    )


def _optional(after: Data, before: Data, flow: Data) -> list[Question | Picture]:
    censuses = {"Census after": after, "Census before": before, "Birth flow": flow}
    return [
        Grid(
            "structure",
            "Work out the stable structure. [screen]In a formula, λ is `lambda`.[/screen]",
            after,
            projection.STRUCTURE,
            show=["l", "lambda"],
            points=0,
        ),
        pictures.structure_bars(after),
        choices.BATS,
        Numbers(
            "flow_half",
            "Now suppose that the squirrels bred all year round.",
            flow,
            [leslie_entries.HALF],
            show=["l"],
            points=0,
        ),
        Grid(
            "flow_entries",
            "The entries for a flow of births. Here m_i is spread over the year that ends on birthday i."
            " [screen]In a formula, l(0.5) is `half`.[/screen]",
            flow,
            leslie_entries.FLOW,
            show=["l", "m", "half"],
            points=0,
        ),
        pictures.life_cycle("all_matrices", "Compare your three matrices, and their λ.", censuses),
        Numbers(
            "flow_lambda",
            "Read off λ for your birth-flow matrix.",
            flow,
            [projection.growth(flow, "Birth flow")],
            points=0,
        ),
        choices.TIMING,
    ]
