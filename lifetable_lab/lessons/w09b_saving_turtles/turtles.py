"""The questions on how to save the loggerhead."""

from functools import cache

from lifetable_lab.authoring import (
    Choice,
    Column,
    Data,
    Given,
    Grid,
    Mistake,
    Number,
    Option,
    Picture,
    Prediction,
    Written,
)
from lifetable_lab.demography.checks import Array
from lifetable_lab.marking.model.questions import Question

from .loggerhead import managed, turtle
from .turtle_pictures import CYCLE, EXPLORER


def _elasticity(
    name: str, entry: str, sensitivity: str, worked: list[int], total: Number | None = None
) -> Column:
    return Column(
        name,
        f"Elasticity of {entry}",
        f"{entry}*{sensitivity}/lambda",
        f"Multiply the entry {entry} by its sensitivity, and divide by λ.",
        worked=worked,
        total=total,
        terms={"entry": entry, "sensitivity": sensitivity},
        mistakes=[
            Mistake(
                "not dividing by λ",
                f"{entry}*{sensitivity}",
                "That is the entry times its sensitivity. An elasticity is a share of λ, so divide by λ.",
            ),
            Mistake(
                "sensitivity for elasticity",
                sensitivity,
                "That is the response to adding 1 to the entry. For a *proportional* change, multiply by"
                " entry / λ.",
            ),
        ],
    )


@cache
def elasticities() -> Grid:
    matrix = turtle()

    def columns(entries: Array, slopes: Array) -> list[list[float | None]]:
        rounded = [float(f"{slope:.4g}") for slope in slopes]
        return [
            [float(v) if e else None for e, v in zip(entries, values, strict=True)]
            for values in (entries, rounded)
        ]

    births, birth_slopes = columns(matrix.array[0], matrix.sensitivity[0])
    staying, staying_slopes = columns(matrix.array.diagonal(), matrix.sensitivity.diagonal())
    data = Data(
        Given("stage", "Stage", matrix.labels),
        [
            Given("F", "F", births, "fertility"),
            Given("sF", "s_F", birth_slopes, "its sensitivity"),
            Given("P", "P", staying, "survives and stays"),
            Given("sP", "s_P", staying_slopes, "its sensitivity"),
            Given("lambda", "λ", round(matrix.lambda_, 6)),
        ],
    )
    all_births = Number("births", "All the fertilities", "sum(eF)", "Add up the column.")
    return Grid(
        "turtle_elasticities",
        "Turn the turtle's sensitivities into elasticities. They will not add up to 1 here: the rest belongs"
        " to moving on to the next stage. [screen]In a formula, λ is `lambda`.[/screen]",
        data,
        [_elasticity("eF", "F", "sF", [4], all_births), _elasticity("eP", "P", "sP", [])],
        show=["F", "sF", "P", "sP", "lambda"],
        points=2,
        takeaway="In a long-lived, late-breeding animal, λ depends far more on survival than on fertility.",
    )


@cache
def guess() -> Prediction:
    beaches, nets = managed(1, 0).lambda_, managed(0, 1 / 3).lambda_
    return Prediction(
        "guess_turtles",
        "There is money for one plan. Which do you expect to help the turtles more?",
        [
            Option(
                "beaches",
                "Guard the beaches, and double the number of hatchlings",
                f"Doubling sounds like the bigger change, and nests are easy to see. But it gives λ ="
                f" {beaches:.3f}, and the excluders give {nets:.3f}.",
            ),
            Option(
                "nets",
                "Fit excluders to nets, and prevent a third of the larger turtles' deaths",
                f"The excluders give λ = {nets:.3f}, and the beaches only {beaches:.3f}.",
                right=True,
            ),
        ],
        settled_by="turtle_plan",
    )


@cache
def plan() -> Choice:
    beaches, nets = managed(1, 0).lambda_, managed(0, 1 / 3).lambda_
    return Choice(
        "turtle_plan",
        "Which plan stops the decline?",
        [
            Option(
                "beaches",
                "Doubling the number of hatchlings",
                f"That gives λ = {beaches:.3f}. Almost all the extra hatchlings die long before they can"
                " breed.",
                beaches > 1,
            ),
            Option(
                "nets",
                "Preventing a third of the larger turtles' deaths",
                f"That gives λ = {nets:.3f}. Preventing about a quarter would just stop the decline. On the"
                " beaches, that would take nearly three times as many hatchlings.",
                nets > 1,
            ),
            Option(
                "neither",
                "Neither is enough, unless the other is done as well",
                "Try each in the explorer with the other at 0, and watch λ.",
                max(beaches, nets) <= 1,
            ),
        ],
    )


@cache
def advice() -> Written:
    return Written(
        "turtle_advice",
        "Advise a conservation agency in a few sentences. Use your elasticities, and give one reason for"
        " caution.",
        points=3,
        model=(
            "Fit the excluders. All the fertilities together have an elasticity of only"
            f" {turtle().elasticity[0].sum():.2f}, while the survival of mature breeders alone has"
            f" {turtle().elasticity[-1, -1]:.2f}, and juvenile survival is also high. So 1% better"
            " survival at sea does several times as much as 1% more eggs, and even doubling the"
            " hatchlings leaves λ below 1. But elasticities say nothing of cost, or of how far a rate"
            " can really be changed, and the rates themselves are uncertain. Nests should still be"
            " protected, since without eggs there are no turtles."
        ),
        rubric=[
            "Recommends improving survival at sea (1 point)",
            "Compares the elasticities of survival and fertility (1 point)",
            (
                "A sound caution, such as cost, uncertain rates or the assumption that they stay constant"
                " (1 point)"
            ),
        ],
        takeaway="Elasticities show where a change would do most. They do not show what it would cost, or"
        " whether it can be made.",
        hint="An elasticity of 0.2 means that 1% more of that entry gives 0.2% more λ.",
    )


def items() -> list[Question | Picture]:
    """Those that the first edition of worksheet 09 ends with."""
    return [CYCLE, guess(), elasticities(), EXPLORER, plan(), advice()]
