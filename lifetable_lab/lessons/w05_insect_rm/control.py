"""Which eggs matter: cutting the insect's laying short, against putting it off."""

from lifetable_lab.authoring import Choice, Data, Option, Picture, Prediction, Scene, Slider, Written
from lifetable_lab.demography.growth import euler_r
from lifetable_lab.lessons.common.drawing import frame, has_blank, style, waiting_for
from lifetable_lab.marking.model.questions import Question

from .records import IMMATURE


def items(data: Data, ages: list[float], net: list[float]) -> list[Question | Picture]:
    return [
        GUESS,
        _cut_short(data),
        LATE_EGGS,
        Written(
            "control",
            "Advise the store's manager. Which slows the pest more: the spray that kills every female"
            " after her fourth week of laying, or the treatment that delays all laying by two weeks?"
            " Quote the explorer, and explain why.",
            points=3,
            model=_advice(ages, net),
            rubric=[
                "Chooses the delay (1 point)",
                "Supports it with r, not R_0, for both treatments (1 point)",
                "Explains that early daughters compound, so late eggs add little (1 point)",
            ],
            hint="Try each treatment by itself. Which number says how fast the pest multiplies in a week?",
            takeaway="In a fast-growing population the first eggs matter most, so a short delay outweighs the"
            " loss of all the later ones.",
        ),
    ]


GUESS = Prediction(
    "guess_control",
    "The store's manager has two choices. A spray kills every female after her fourth week of laying. A"
    " treatment kills none, but delays all laying by two weeks. Which will slow the pest more?",
    [
        Option(
            "delay",
            "The delay",
            "It costs the insect no eggs, but it holds up every generation.",
            right=True,
        ),
        Option(
            "spray",
            "The spray",
            "Killing sounds stronger, and it does prevent many eggs. But those are the late ones, which add"
            " almost nothing to r. The delay does far more.",
        ),
        Option(
            "same",
            "Both about the same",
            "Both sound useful. But the spray takes only late eggs. The delay holds up the first ones,"
            " which drive the growth.",
        ),
    ],
    settled_by="control",
)
LATE_EGGS = Choice(
    "late_eggs",
    "In the explorer, let the females lay for only their first four weeks, with no delay. What happens?",
    [
        Option(
            "both",
            "R_0 falls by about half, and r falls by about half too",
            "That would need r to be in proportion to R_0. But r also depends on *when* the eggs are laid.",
        ),
        Option(
            "neither",
            "R_0 hardly changes, and r hardly changes either",
            "R_0 counts every daughter alike, however late she is born, and 11 weeks of laying are lost.",
        ),
        Option(
            "r0_only",
            "R_0 falls by about half, but r hardly changes",
            "By the time that a late egg is laid, the first daughters' own daughters swamp it. The estimate"
            " of r goes wrong for the same reason: T gives late eggs their full weight.",
            right=True,
        ),
    ],
)


def _advice(ages: list[float], net: list[float]) -> str:
    r = euler_r(ages, net)
    cut, delayed = euler_r(ages[: IMMATURE + 4], net[: IMMATURE + 4]), euler_r([x + 2 for x in ages], net)
    return (
        f"The delay. It leaves R_0 unchanged, but lowers r to {delayed / r:.0%} of its untreated value. The"
        f" spray removes about half of the eggs, yet r stays at {cut / r:.0%}. In a population that grows"
        " this fast the first daughters are breeding long before the late eggs are laid, so the age at"
        " first breeding matters far more than the total number of eggs."
    )


def _cut_short(data: Data) -> Picture:
    def draw(scene: Scene) -> str:
        ages, net = scene.entered(data, "x"), scene.entered(data, "lm")
        births, shares = scene.axes
        births.set(xlabel="Age, x (weeks); grey = lost", ylabel="Daughters, lₓmₓ", xlim=(0, 23))
        shares.set(ylabel="% of the untreated value", xlim=(-0.7, 1.7), ylim=(0, 105))
        if len(shares.get_xticks()) != 2:
            shares.set_xticks([0, 1], ["R₀", "exact r"])
        if has_blank(net) or min(net) < 0 or not (net[IMMATURE] > 0 and sum(net) > 1):
            return waiting_for("the l_xm_x column")
        end, later = IMMATURE + int(scene.controls["weeks"]), [x + scene.controls["delay"] for x in ages]
        r0, r = sum(net[:end]), euler_r(later[:end], net[:end])
        percent = [100 * r0 / sum(net), 100 * r / euler_r(ages, net)]
        colours = [style.ORANGE if i < end else style.GREY for i in range(len(net))]
        births.set_ylim(0, 1.05 * max(net))
        frame.bars(births, later, net, colours)
        frame.bars(shares, [0, 1], percent, [style.ORANGE, style.GREEN])
        return f"R_0 is {percent[0]:.0f}% of its untreated value, and r is {percent[1]:.0f}%."

    return Picture(
        "cut_short",
        "Cut the females' laying short, or put it off (we suppose that none dies while she waits). Which"
        " matters more to r?",
        draw,
        reuse_axes=True,
        controls=[
            Slider("weeks", "Weeks of laying", 1, 15, 1, 15),
            Slider("delay", "Delay before laying (weeks)", 0, 4, 0.5, 0),
        ],
        readings=[{"weeks": 8}, {"weeks": 4}, {"weeks": 2}, {"delay": 1}, {"delay": 2}],
        panels=2,
        height=2.6,
        after=["guess_control"],
    )
