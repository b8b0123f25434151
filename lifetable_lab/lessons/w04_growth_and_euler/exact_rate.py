"""Euler's equation on two made-up populations: salmon that breed once, and rabbits that breed every year."""

import math
from operator import mul

from lifetable_lab.authoring import (
    Choice,
    Column,
    Data,
    Given,
    Grid,
    Mistake,
    Number,
    Numbers,
    Option,
    Picture,
    Scene,
    Slider,
    Vary,
)
from lifetable_lab.lessons.common import columns, euler
from lifetable_lab.lessons.common.drawing import has_blank, style
from lifetable_lab.marking.model.questions import Question

from .diagrams import MOTHERS

_MINUS = (
    "You left the minus sign out of the power. A growing population was smaller in the past, so fewer"
    " mothers were born."
)
_AGE = "You left the age out of the power. It is −r times the age x, not −r alone."


def trial(r: float, net: str) -> Number:
    """Euler's sum at a guess, for a table with one breeding age. ``net`` is the formula of l_x b_x."""
    return Number(
        "trial",
        f"Σ e^{{−{r}x}} l_xb_x",
        f"sum(e^(-{r}*x)*{net})",
        f"For the age that breeds, work out `e^(-{r}*…)` with that age, and multiply by its l_xb_x.",
        also=[f"e^(-{r}*G)*R0"],
        terms={"r": str(r)},
        mistakes=[
            Mistake("the minus sign dropped", f"sum(e^({r}*x)*{net})", _MINUS),
            Mistake("the age left out", f"e^(-{r})*R0", _AGE),
        ],
    )


def salmon(vary: Vary) -> list[Question | Picture]:
    lx = vary.cohort("salmon", [1, 0.1, 0.02, 0.004], spread=0.12, decimals=4, scale=0)
    bx = vary.amounts("roe", [0, 0, 0, 3000], spread=0.2, decimals=-1)
    data = Data(
        Given("x", "x", [0, 1, 2, 3], "age in years"),
        [Given("l", "l_x", lx, "share still alive"), Given("b", "b_x", bx, "daughters per female")],
    )
    ask = [
        Number(
            "R0",
            "Net reproductive rate, R_0",
            "sum(l*b)",
            "Only one row has any births. Multiply its l_x by its b_x.",
            mistakes=[
                Mistake(
                    "survivorship for survival",
                    "l(1)*l(2)*sum(l*b)",
                    "You multiplied the l_x values together. Each already includes all the earlier"
                    " years, so use only"
                    " the one for the age that breeds.",
                ),
                Mistake(
                    "gross for net reproduction",
                    "sum(b)",
                    "That is the daughters of a female who lives to spawn. Few eggs do, so multiply by l_x.",
                ),
            ],
        ),
        Number(
            "G",
            "Generation time, G",
            "sum(x*l*b)/sum(l*b)",
            "G is the mean age of mothers. How old is every mother here?",
            unit="years",
            mistakes=[
                Mistake(
                    "not dividing by R_0",
                    "sum(x*l*b)",
                    "That is the sum of the ages, weighted by births. To make that a mean age,"
                    " divide by R_0.",
                )
            ],
        ),
        columns.rate_estimate("G", "year"),
    ]
    return [
        Numbers("salmon_growth", "How fast do the salmon increase?", data, ask, show=["l", "b"], points=2),
        MOTHERS,
        Numbers(
            "salmon_trial",
            "Someone guesses that the salmon's r is 0.5. Work out Euler's sum for that guess.",
            data,
            [trial(0.5, "l*b")],
            show=["l", "b"],
        ),
        WHICH_WAY,
    ]


def rabbits(vary: Vary) -> list[Question | Picture]:
    ages = [0, 1, 2, 3, 4, 5]
    lx = vary.cohort("rabbits", [1, 0.5, 0.4, 0.3, 0.2, 0.1], spread=0.25, decimals=2, scale=0)
    bx = vary.amounts("kittens", [0, 3, 5, 5, 5, 5], spread=0.25)
    net = [round(births, 2) for births in map(mul, lx, bx)]
    generation = sum(map(mul, ages, net)) / sum(net)
    estimate = round(math.log(sum(net)) / generation, 2)
    data = Data(
        Given("x", "x", ages, "age in years"),
        [
            Given("l", "l_x", lx, "share still alive"),
            Given("b", "b_x", bx, "daughters"),
            Given("lb", "l_xb_x", net),
            Given("r", "r", estimate, "the estimate"),
        ],
    )
    return [
        Grid(
            "rabbit_shares",
            f"Here R_0 = {sum(net):.2f} and G = {generation:.2f} years, which give r ≈ {estimate:.2f}."
            " Test that estimate: work out each age's share of the newborns, and add them up."
            " [screen]In a formula, `r` stands for the estimate.[/screen]",
            data,
            [_SHARE],
            show=["l", "b", "lb"],
            points=2,
            takeaway="Euler's equation says that every newborn has a mother: the shares e^{−rx} l_xb_x add up"
            " to 1, and only the exact r makes them do so.",
        ),
        _shares_graph(data),
        euler.hunt(
            "rabbit_hunt",
            "Try other values of r, until the sum ends on the dotted line."
            " [screen]Use − and + for the last small steps.[/screen]",
            data,
            "b",
            "year",
            Slider("r", "Trial value of r", 0.4, 1.3, 0.001, 0.4),
        ),
        Numbers(
            "rabbit_exact",
            f"What is the rabbits' exact r? {euler.BETWEEN_TRIALS}",
            data,
            [euler.exact_rate("b", "year", "r")],
        ),
        WHY_OFF,
    ]


_SHARE = Column(
    "share",
    "e^{−rx} l_xb_x",
    "e^(-r*x)*lb",
    "Raise e to the power −r times this row's age, and multiply by this row's l_xb_x.",
    meaning="share of newborns",
    worked=[0, 1],
    total=Number("shares", "Sum of the shares", "sum(share)", "Add up the column. It need not come to 1."),
    mistakes=[
        Mistake("the minus sign dropped", "e^(r*x)*lb", _MINUS),
        Mistake("the age left out", "e^(-r)*lb", _AGE),
        Mistake(
            "survivorship left out",
            "e^(-r*x)*b",
            "You used b_x alone. Only the mothers still alive can breed: use l_xb_x.",
        ),
    ],
)


def _shares_graph(data: Data) -> Picture:
    def draw(scene: Scene) -> str:
        ax, (ages, net, shares) = scene.axes[0], (scene.entered(data, n) for n in ("x", "lb", "share"))
        ax.bar([x - 0.19 for x in ages], net, 0.36, color=style.ORANGE, label="lₓbₓ")
        ax.bar([x + 0.19 for x in ages], shares, 0.36, color=style.GREEN, label="e⁻ʳˣ lₓbₓ")
        ax.set(xlabel="Mother's age, x (years)", ylabel="Daughters", xlim=(0.4, ages[-1] + 0.6))
        ax.legend(frameon=False)
        if has_blank(shares):
            return "Your shares will appear on the right of each age's l_xb_x."
        return "Compare each pair of bars. At which age does e^{−rx} leave the smallest fraction?"

    return Picture("rabbit_graph", "How much each age counts.", draw, height=2.8, beside="rabbit_shares")


WHICH_WAY = Choice(
    "which_way",
    "Suppose that a trial gives a sum below 1. What should you try next?",
    [
        Option("larger", "A larger r", "The power is negative: a larger r makes every e^{−rx} smaller."),
        Option(
            "smaller", "A smaller r", "The sum always falls as r rises, so just one r makes it 1.", right=True
        ),
        Option(
            "none",
            "Nothing: the population must be shrinking",
            "The sum tests your guess, not the population.",
        ),
    ],
)
WHY_OFF = Choice(
    "why_off",
    "The estimate treats the rabbits as if every daughter were born at the mean age, G. Why does it miss?",
    [
        Option(
            "early",
            "An early birth gains more than a late one loses",
            "Early daughters are soon breeding themselves, and that growth compounds. So spreading the births"
            " around G raises r. The faster the growth and the wider the spread, the more it does so.",
            right=True,
        ),
        Option(
            "deaths",
            "It forgets the mothers who die before that age",
            "R_0 and G are both built from l_xb_x, so the estimate allows for every death.",
        ),
        Option(
            "cancel",
            "Early and late births cancel, so it is just rounding",
            "They would cancel if growth added, but it multiplies. The gap is far too wide for rounding.",
        ),
    ],
    takeaway="The estimate ln R_0 / G is exact for one breeding age. It is too low when a population grows"
    " fast and breeds at many ages.",
)
