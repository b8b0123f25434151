"""The insect's laboratory records: the life table, the estimate of r_m, and the graph with two axes."""

from lifetable_lab import datasets
from lifetable_lab.authoring import (
    Axis,
    Choice,
    Column,
    Data,
    Drawing,
    Given,
    Grid,
    Mistake,
    Numbers,
    Option,
    Series,
    Vary,
)
from lifetable_lab.lessons.common import columns
from lifetable_lab.marking.model.questions import Question

IMMATURE = 4  # weeks before the first egg
WORKED = range(IMMATURE + 1)
_HALVE = (
    "M_x counts all the eggs. Half of them are sons, and the table follows daughters only, so use M_x / 2."
)
_TO_PLACE = (5.5, 8.5, 12.5, 14.5)  # the ages that the student adds to the graph


def insect(vary: Vary) -> tuple[list[float], list[float], list[float]]:
    """The ages, the survivorship and the eggs laid."""
    source = datasets.columns("insect")
    ages = source["age_weeks"]
    lx = vary.cohort("alive", [1, *source["survivorship"]], spread=0.3, decimals=2, scale=0)[1:]
    eggs = vary.amounts("eggs", [2 * m for m in source["fecundity"]], spread=0.25, decimals=0)
    vary.require(max(eggs) <= 50, "the eggs fit the graph's axis")
    vary.require(max(eggs[IMMATURE : IMMATURE + 2]) > max(eggs[IMMATURE + 2 :]), "laying peaks at the start")
    return ages, lx, eggs


def table(ages: list[float], lx: list[float], eggs: list[float]) -> Data:
    return Data(
        Given("x", "x", ages, "age in weeks"),
        [Given("l", "l_x", lx, "share still alive"), Given("M", "M_x", eggs, "eggs per female")],
    )


def items(data: Data) -> list[Question]:
    return [
        Grid(
            "births",
            "Fill in the table, and add up the last two columns. The first adult week is done. [screen]Work"
            " the next row by hand, then give each column a formula. `sum(lm)` adds up the column `lm`."
            "[/screen] Capitals matter here: `M` is eggs and `m` is daughters.",
            data,
            [
                Column(
                    "m",
                    "m_x",
                    "M/2",
                    "Half of the eggs are female.",
                    meaning="daughters per female",
                    worked=WORKED,
                    mistakes=[
                        Mistake("M_x not halved", "M", _HALVE),
                        Mistake(
                            "doubling for halving",
                            "2*M",
                            "You doubled the eggs. Daughters are *half* of the eggs.",
                        ),
                    ],
                ),
                columns.births("m", WORKED, extra=[Mistake("M_x not halved", "l*M", _HALVE)]),
                columns.aged_births("m", WORKED),
            ],
            show=["l", "M"],
            points=3,
            takeaway="A life table counts daughters, not eggs: here m_x = M_x / 2.",
        ),
        Numbers(
            "growth",
            "Work out the generation time and the innate capacity for increase.",
            data,
            [columns.generation_time("T", "m", "weeks"), columns.rate_estimate("T", "week", "r_m")],
            points=2,
        ),
        MEANING,
        _drawing(data),
        READING,
    ]


def _drawing(data: Data) -> Drawing:
    worked = [row for row, age in enumerate(datasets.columns("insect")["age_weeks"]) if age not in _TO_PLACE]
    alive = Series(
        "drawn_l",
        "l_x",
        "l",
        "Survivorship goes against the left axis.",
        axis=Axis("Share still alive, l_x", 0, 1, 0.2),
        worked=worked,
    )
    eggs = Series(
        "drawn_eggs",
        "M_x",
        "M",
        "Eggs go against the right axis.",
        axis=Axis("Eggs per female, M_x", 0, 50, 10),
        worked=worked,
        mistakes=[
            Mistake("m_x for M_x", "M/2", "That is the daughters. This graph shows all the eggs."),
            Mistake("l_xM_x for M_x", "l*M", "This line is for a living female. Deaths have their own."),
        ],
    )
    return Drawing(
        "two_axes",
        f"Finish the graph. Both lines lack their points at {', '.join(map(str, _TO_PLACE[:-1]))} and"
        f" {_TO_PLACE[-1]} weeks. [screen]Switch lines beside *Now drawing*.[/screen]",
        data,
        [alive, eggs],
        along=Axis("Age, x (weeks)", 0, 20, 2),
        show=["l", "M"],
        points=2,
    )


MEANING = Choice(
    "meaning",
    "What does r_m tell you about this insect in the wild?",
    [
        Option(
            "forecast",
            "How fast wild populations usually grow",
            "In the wild, enemies, weather and hunger take their toll. Over the years r averages about 0.",
        ),
        Option(
            "ceiling",
            "How fast it could grow if unchecked",
            "It is a ceiling, and it holds for this temperature and food; at others it would differ.",
            right=True,
        ),
        Option("eggs", "How many daughters a female leaves", "That is R_0. r_m is a rate per week."),
        Option(
            "capacity",
            "How many insects the habitat can hold",
            "That is the carrying capacity. r_m says how fast numbers can rise, not how far.",
        ),
    ],
    takeaway="r_m is a ceiling, reached only when nothing holds the population back.",
)
READING = Choice(
    "reading",
    "What does the graph show?",
    [
        Option(
            "early",
            "Laying peaks while most females are still alive",
            "High survival and heavy laying come together and come early, which is what makes r_m so large.",
            right=True,
        ),
        Option(
            "crossing",
            "Births equal deaths wherever the two lines meet",
            "The lines have different axes, so a meeting means nothing. Stretch one axis and it would move.",
        ),
        Option(
            "deaths",
            "The eggs per female fall because fewer females are alive",
            "They are per *living* female, and fall because she ages. Deaths are a separate matter, in l_x.",
        ),
    ],
)
