"""The first edition of this worksheet, which stored work is still graded by."""

from typing import Any

from lifetable_lab.authoring import Choice, Grid, Number, Numbers, Option, Picture, Scene
from lifetable_lab.marking.model.questions import Question

from . import pictures
from .culture import STAGES, Culture, not_halved, percentage

# Each question and picture, in the order of the page, with its points.
FIRST_EDITION = {
    "guess_structure": 0,
    "totals": 2,
    "growth_curves": 0,
    "time_axis": 1,
    "growth_shape": 1,
    "percentages": 4,
    "bars": 3,
    "pyramids": 0,
    "share_or_number": 1,
    "through_time": 0,
    "pupae_peak": 1,
    "missing_middle": 3,
}

GROWTH_SHAPE = Choice(
    "growth_shape",
    "How does the total grow?",
    [
        Option(
            "exponential",
            "Exponentially, from the first day to the last",
            "Then the curve would get ever steeper, as the projections of worksheet 2 did.",
        ),
        Option(
            "levels",
            "Quickly at first, and then more slowly",
            "The adults level off, and what the total gains after that is mostly eggs.",
            right=True,
        ),
        Option("crash", "It peaks and then crashes", "The larvae do. Look at the line for the total."),
    ],
)


def items(culture: Culture) -> list[Question | Picture]:
    data = culture.data

    def pyramid(scene: Scene, row: int, ax: Any) -> str:
        shares = [scene.entered(data, f"p{stage[0]}")[row] for stage in STAGES]
        return pictures.pyramid(ax, culture.days[row], shares)

    def three_pyramids(scene: Scene) -> str:
        said = []
        for ax, day in zip(scene.axes, (30, 64, 114), strict=True):
            said.append(pyramid(scene, culture.days.index(day), ax))
            ax.set(title=f"Day {day}", xlabel="← males   %   females →", ylabel="")
        return "\n".join(said)

    return [
        pictures.growth_curves("growth_curves", "The four stages, and your total.", culture, "N"),
        GROWTH_SHAPE,
        Grid(
            "percentages",
            "Give each stage as a percentage of that day's total. Work day 15 by hand, and check that its"
            " four figures make 100. [screen]Then write a formula for each column.[/screen]",
            data,
            [percentage(stage) for stage in STAGES],
            show=[*STAGES, "N"],
        ),
        Numbers(
            "bars",
            "How far does each of these bars reach on *one* side of the pyramid?",
            data,
            [_bar("larvae", 30), _bar("adults", 64), _bar("eggs", 114)],
        ),
        Picture("pyramids", "Three pyramids from your percentages.", three_pyramids, panels=3, height=2.3),
        Picture(
            "through_time",
            pictures.FOLLOW_THE_BATCH,
            lambda scene: pyramid(scene, int(scene.controls["count"]), scene.axes[0]),
            reuse_axes=True,
            controls=[pictures.day_slider(culture)],
            height=2.6,
        ),
    ]


def _bar(stage: str, day: int) -> Number:
    whole = f"p{stage[0]}[{day}]"
    return Number(
        f"bar{day}",
        f"Male {stage} on day {day}",
        f"{whole}/2",
        "Find the stage's percentage in your table. Half of those animals are male.",
        unit="%",
        mistakes=[not_halved(whole)],
    )
