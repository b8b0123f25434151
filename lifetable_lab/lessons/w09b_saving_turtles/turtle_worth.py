"""What a loggerhead of each stage is worth, in hatchlings."""

from lifetable_lab.authoring import (
    Axis,
    Data,
    Given,
    Mistake,
    Number,
    Numbers,
    Picture,
    Scene,
    Series,
    Sketch,
    Vary,
)
from lifetable_lab.lessons.common.drawing import log_axis, style
from lifetable_lab.marking.model.questions import Question

from .loggerhead import turtle
from .turtle_pictures import name_stages


def _values() -> list[float]:
    """To the three figures that the picture prints."""
    return [float(f"{value:.3g}") for value in turtle().reproductive_value]


def _stages() -> Data:
    return Data(
        Given("stage", "Stage", range(1, len(turtle().labels) + 1)),
        [Given("v", "v", _values(), "worth in hatchlings")],
    )


def _draw(scene: Scene) -> str:
    ax, values = scene.axes[0], _values()
    stages = name_stages(ax)
    log_axis(ax, 0.5, 1e4)
    ax.plot(stages, values, "o-", color=style.BLUE)
    ax.set_ylabel("Worth, log scale")
    for stage, value in zip(stages, values, strict=True):
        ax.text(stage, 1.6 * value, f"{value:.0f}" if value > 10 else f"{value:.1f}", ha="center")
    return (
        f"A large juvenile is worth {values[2]:g} hatchlings, a subadult {values[3]:g}, and a mature breeder"
        f" {values[-1]:g}."
    )


def items(vary: Vary) -> list[Question | Picture]:
    drowned = round(40 * vary.factor("drowned", 0.5))
    axis = Axis("Worth in hatchlings", 0.1, 1e4, log=True)
    replacements = Number(
        "juveniles",
        "Large juveniles to save",
        f"{drowned}*v(7)/v(3)",
        "Work out the loss in hatchlings. Then see how many large juveniles are worth that much.",
        mistakes=[
            Mistake(
                "the answer left in hatchlings",
                f"{drowned}*v(7)",
                "That is the loss in hatchlings. Each large juvenile is worth several of those.",
            ),
            Mistake(
                "heads counted",
                f"{drowned}",
                "That is one juvenile for each breeder. They differ in reproductive value, so compare those.",
            ),
        ],
    )
    return [
        Sketch(
            "guess_worth",
            "A hatchling, in stage 1, is worth 1. Sketch what you think a juvenile (stages 2 and 3), a"
            " subadult (4) and a breeder (5 to 7) are worth. Each numbered line is ten times the one below.",
            _stages(),
            [Series("sketched", "Worth", "v", "", axis=axis, worked=[0])],
            along=Axis("Stage", 1, 7, 1),
            settled_by="turtle_trade",
            outcome="Worth stays low through the juvenile stages, which few survive. Then it leaps: a"
            " breeder is worth over 500 hatchlings.",
        ),
        Picture(
            "turtle_values",
            "The loggerhead's reproductive values.",
            _draw,
            height=2.8,
            after=["guess_worth"],
        ),
        Numbers(
            "turtle_trade",
            f"Suppose that a fleet drowns {drowned} mature breeders. Going by their worth, how many large"
            " juveniles must be saved elsewhere to make up for them?",
            _stages(),
            [replacements],
            takeaway="Where few of the young live to breed, one adult is worth hundreds of them.",
        ),
    ]
