"""The first edition of this worksheet, which stored work is still graded by."""

from lifetable_lab import ProjectionMatrix
from lifetable_lab.authoring import Choice, Data, Grid, Numbers, Option, Picture
from lifetable_lab.lessons.w09b_saving_turtles import sensitivity, turtles, value
from lifetable_lab.marking.model.questions import Question

from .matrices import as_drawn, as_typed
from .matrix_pictures import sensitivity_explorer

# Each question and picture, in the order of the page, with its points.
FIRST_EDITION = {
    "after_entries": 3,
    "after_matrix": 0,
    "by_hand": 3,
    "guess_start": 0,
    "projection_explorer": 0,
    "after_lambda": 1,
    "cycles": 1,
    "structure": 2,
    "value": 2,
    "value_graph": 0,
    "discounting": 1,
    "sensitivity_explorer": 0,
    "perturbation": 2,
    "step_size": 1,
    "before_entries": 2,
    "flow_half": 1,
    "flow_entries": 2,
    "all_matrices": 0,
    "flow_lambda": 1,
    "timing": 1,
    "bat_top_row": 1,
    "planted_one": 1,
    "planted_two": 1,
    "turtle_cycle": 0,
    "guess_turtles": 0,
    "turtle_elasticities": 2,
    "turtle_explorer": 0,
    "turtle_plan": 1,
    "turtle_advice": 3,
}

DISCOUNTING = Choice(
    "discounting",
    "Fisher's v is lower than V in every class that can still breed. Why?",
    [
        Option(
            "deaths",
            "Only v allows for the mother's death",
            "Both allow for her death, through the l column.",
        ),
        Option("sons", "V counts sons as well", "Both count daughters only."),
        Option(
            "later",
            "Only v counts a later daughter for less",
            "Born later, she is a smaller share of a growing population. If λ were 1, v and V would be the"
            " same.",
            right=True,
        ),
    ],
)


def items(after: Data) -> list[Question | Picture]:
    """What only the first edition has. Most of it is now taught in worksheet 09b."""

    def drawn(column: sensitivity.Columns) -> ProjectionMatrix:
        return as_drawn(after, column("F"), column("P"))

    return [
        Grid(
            "value",
            "Work out Fisher's reproductive value. The d_i are the terms of Euler's equation, so v_1 should"
            f" come to 1. {value.ONWARD}",
            after,
            [value.DISCOUNTED, value.VALUE],
            show=["l", "m", "u", "lambda"],
        ),
        value.value_graph(after),
        DISCOUNTING,
        sensitivity_explorer(after),
        Numbers(
            "perturbation",
            "With the step at 10%, take λ lowered from λ raised for each of these entries.",
            after,
            [sensitivity.response(name, i, as_typed, drawn) for i in (1, 2) for name in "FP"],
        ),
        sensitivity.STEP,
        *turtles.items(),
    ]
