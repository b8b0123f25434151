"""The insect's exact rate of increase, and what it means in days and in insects."""

from lifetable_lab.authoring import (
    WHOLE_NUMBER,
    Data,
    Mistake,
    Number,
    Numbers,
    Option,
    Picture,
    Prediction,
    Slider,
    Tolerance,
)
from lifetable_lab.lessons.common import euler
from lifetable_lab.marking.model.questions import Question


def items(data: Data) -> list[Question | Picture]:
    return [
        GUESS_ERROR,
        euler.hunt(
            "hunt",
            "Find the r that makes the sum 1. [screen]Put your estimate on the slider first. "
            "Which weeks make up most of the sum?[/screen]",
            data,
            "m",
            "week",
            Slider("r", "Trial value of r", 0.5, 1.1, 0.001, 0.5),
            after=["guess_error"],
        ),
        Numbers(
            "exact",
            f"Compare the two rates. The gap is the exact r minus your estimate. {euler.BETWEEN_TRIALS}",
            data,
            [euler.exact_rate("m", "week", "r"), EXCESS],
            show=["r"],
            points=2,
            takeaway="When a population grows fast and breeds over a long span, the estimate of r is far too"
            " low. Then solve Euler's equation.",
        ),
        Numbers(
            "outbreak",
            "Back to the 100 females in the grain store. Use the exact r. [screen]In a formula it is called"
            " `exact`.[/screen]",
            data,
            [DOUBLING, FEMALES],
            show=["exact"],
            points=2,
            takeaway="A population doubles every ln 2 / r. This one does so in about a week, so an error in r"
            " soon becomes a huge error in numbers.",
        ),
    ]


_COMPOUND = "The daughters breed too, and then theirs, so the store holds hundreds of thousands or more."
GUESS_NUMBERS = Prediction(
    "guess_numbers",
    "A store holds 100 females, of all ages from egg to adult. An adult can lay a few hundred eggs in her"
    " life. If nothing checks them, how many females will there be in 12 weeks?",
    [
        Option(
            "thousands",
            "A few thousand",
            f"Twelve weeks seems short, being less than one lifetime. {_COMPOUND}",
        ),
        Option("tens", "Tens of thousands", f"That would be a fair guess for one generation. {_COMPOUND}"),
        Option("more", "Hundreds of thousands, or more", "Numbers double about once a week.", right=True),
    ],
    settled_by="outbreak",
)
GUESS_ERROR = Prediction(
    "guess_error",
    "Think of this insect's R_0, and of how many weeks it lays for. How good do you expect your estimate"
    " of r_m to be?",
    [
        Option(
            "close",
            "Within 10%",
            "It often is, for a population that grows slowly. This one grows fast and lays for 15 weeks, and"
            " the estimate is far too low.",
        ),
        Option(
            "low",
            "Far too low",
            "The estimate puts every egg at the mean age T, and misses the head start of the first ones.",
            right=True,
        ),
        Option(
            "high",
            "Far too high",
            "Such a rate looks too large to be true, yet it is too low: it misses the head start of the first"
            " eggs.",
        ),
    ],
    settled_by="exact",
)

EXCESS = Number(
    "excess",
    "Gap as a % of the estimate",
    "100*(exact - r)/r",
    "Take the difference between the two, divide by the estimate, and multiply by 100.",
    unit="%",
    tolerance=WHOLE_NUMBER,
    mistakes=[
        Mistake(
            "dividing by the wrong rate",
            "100*(exact - r)/exact",
            "You divided the gap by the exact r. This is a percentage *of the estimate*, so divide by that.",
        ),
        Mistake(
            "a ratio for an increase",
            "100*exact/r",
            "That is the whole of the exact r as a percentage of the estimate. The gap is only the"
            " part above 100.",
        ),
    ],
)

_ESTIMATE = "That comes from the estimate of r. Use the exact r, from Euler's equation."
DOUBLING = Number(
    "doubling",
    "Doubling time",
    "7*ln(2)/exact",
    "Divide ln 2 by the exact r. That r is per week, so think about what unit the result is in.",
    unit="days",
    terms={"r": "exact"},
    mistakes=[
        Mistake("weeks for days", "ln(2)/exact", "That is the time in weeks. This box asks for days."),
        Mistake("the estimate for the exact r", "7*ln(2)/r", _ESTIMATE),
        Mistake(
            "log_{10} for ln",
            "7*log10(2)/exact",
            "You used the log to base 10. Growth is written with e, so it takes the natural log, ln.",
        ),
    ],
)
FEMALES = Number(
    "females",
    "Females after 12 weeks",
    "100*e^(12*exact)",
    "Raise e to the power of the exact r times the weeks, and multiply by the starting number.",
    also=["100*2^(84/doubling)"],
    tolerance=Tolerance(relative=0.02, says="Two significant figures will do."),
    terms={"t": "12", "r": "exact", "N0": "100"},
    mistakes=[
        Mistake("the estimate for the exact r", "100*e^(12*r)", _ESTIMATE),
        Mistake("the starting number left out", "e^(12*exact)", "That is for one female. There were 100."),
        Mistake(
            "multiplying by the weeks",
            "1200*e^exact",
            "You multiplied by 12. Each week multiplies the last, so the 12 belongs in the power.",
        ),
    ],
)
