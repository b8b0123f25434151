"""The squirrel's table, step by step."""

from dataclasses import replace

from lifetable_lab.authoring import Choice, Equation, Grid, Mistake, Number, Numbers, Option
from lifetable_lab.lessons.common import columns
from lifetable_lab.lessons.common.cohort import Cohort

from .bat import years_left


def survival(squirrel: Cohort) -> Grid:
    grid = squirrel.survival(
        "Fill in the squirrels' three columns. [screen]A formula at the top of a column fills it: "
        "`next(N)` is `N` in the row below, `prev(l)` is `l` in the row above, and `after(l)` adds up "
        "`l` in the later rows. The first l_x has no row above, so type that one in.[/screen]"
    )
    return replace(
        grid,
        ask=[*grid.ask[:-1], years_left([])],
        points=3,
        takeaway="Life expectancy looks forward from age x, for those who got that far.",
    )


def read_off(squirrel: Cohort) -> Numbers:
    return Numbers(
        "squirrel_read_off",
        "Each of these is already in your table. Find the right cell, and give its value.",
        squirrel.data,
        [
            Number(
                "reach2",
                "Share of juveniles (age 0) that reach age 2",
                "l[2]",
                "Which column measures survival all the way from the start?",
                mistakes=[
                    Mistake(
                        "survival for survivorship",
                        f"S[{age}]",
                        "You read S_x, which covers a single year. Survival over both years is in"
                        " the l_x column.",
                    )
                    for age in (1, 2)
                ],
            ),
            Number(
                "yearlings2",
                "Share of yearlings (age 1) that reach age 2",
                "S[1]",
                "Which column measures survival over one year? Read it in the row where that year begins.",
                also=["l[2]/l[1]"],
                mistakes=[
                    Mistake(
                        "dividing by the first count",
                        "l[2]",
                        "That is a share of all the juveniles. Here the first year is already survived.",
                    ),
                    Mistake(
                        "looking ahead a row",
                        "S[2]",
                        "You read S_2, which is survival from age 2 to age 3. You want the year that"
                        " *starts* at age 1.",
                    ),
                ],
            ),
            Number(
                "further",
                "Further life that a yearling can expect",
                "ex[1]",
                "Which column measures the time still to be lived?",
                unit="years",
                mistakes=[
                    Mistake(
                        "age at death for further life",
                        "ex[1] + 1",
                        "That includes the year she has already lived. Give only the time still to come.",
                    ),
                    Mistake(
                        "the midpoint convention for e_x",
                        "ex[1] + 0.5",
                        "That adds half a year for the year of death. This worksheet counts whole years"
                        " only.",
                    ),
                ],
            ),
        ],
        points=3,
    )


def daughters(squirrel: Cohort) -> Grid:
    grid = squirrel.births(
        "Fill in l_xm_x, and add it up to get R_0. [screen]`sum(lm)` does the adding.[/screen]", worked=[0]
    )
    return replace(grid, id="squirrel_daughters", ask=grid.ask[:1], points=1)


def timing(squirrel: Cohort) -> Grid:
    grid = squirrel.births(
        "Weight the births by age. Their sum, divided by R_0, should give the G that you were handed.",
        worked=[0],
    )
    return replace(grid, id="squirrel_timing", ask=grid.ask[1:], show=["lm"], points=0)


def shares(squirrel: Cohort) -> Grid:
    grid = squirrel.structure(
        "Work out the squirrels' stable age distribution, with your own λ. "
        "[screen]In a formula, type `lambda` for λ, and `sum(w)` for the sum of the column `w`.[/screen]"
    )
    return replace(grid, points=0)


def yearly_rate(squirrel: Cohort) -> Numbers:
    weighted = sum(age * births for age, births in zip(squirrel.ages, squirrel.net, strict=True))
    time = f"{weighted / sum(squirrel.net):.3f}"
    ask = [
        columns.rate_estimate(time, "year", also=["ln(euler)"]),
        columns.finite_rate("year", also=["euler", f"R0^(1/{time})"]),
    ]
    return Numbers(
        "squirrel_rate",
        f"The squirrels' generation time is G = {time} years. Turn your R_0 into growth per year. "
        "[screen]Type a power with `^`, as in `e^0.033`.[/screen]",
        squirrel.data,
        [replace(number, terms={"G": time}) for number in ask],
        show=["R0"],
    )


def projection(squirrel: Cohort) -> Numbers:
    question = squirrel.projection(
        "A meadow holds 100 female squirrels. How many do you expect later?", [1, 2]
    )
    first, second = question.ask
    adding = Mistake(
        "the same increase added twice",
        "100 + 2*100*(lambda - 1)",
        "You added the same gain twice. The second year starts with more females, so it adds more."
        " Multiply by λ again.",
    )
    return replace(
        question,
        ask=[first, replace(second, mistakes=[*second.mistakes, adding])],
        takeaway="R_0 is growth per generation, and λ is growth per year. "
        "Only λ can be applied year by year.",
    )


def value_equation(squirrel: Cohort) -> Equation:
    (column,) = squirrel.value("").ask
    hint = "In the figure, which young are to the right of the count at x = 2? Compare the two lines."
    return Equation(
        "squirrel_worth",
        "Write the equation for V_x when the count comes just *after* breeding. "
        "[screen]The bats' equation would be "
        "typed `m + after(lm)/l`.[/screen]",
        squirrel.data,
        [replace(column, hint=hint, also=[*column.also, "onward(lm)/l - m"])],
        show=["m", "l", "lm"],
        points=2,
        takeaway="After breeding, this year's young are already born, so m_x is no part of V_x, "
        "and V_0 is R_0.",
    )


R0_MEANING = Choice(
    "r0_meaning",
    "A report must give your R_0 with its units. It is the number of daughters weaned…",
    [
        Option(
            "breeders",
            "in a lifetime, per female that lives to breed",
            "Multiplying by l_x brought in the females that never breed, too.",
        ),
        Option(
            "lifetime",
            "in a lifetime, per juvenile female",
            "Every juvenile counts, even one that dies in her first winter. "
            "That is daughters per female per generation.",
            right=True,
        ),
        Option(
            "summer",
            "in one summer, per adult female",
            "One summer's daughters are m_x. You added up several ages.",
        ),
    ],
)

ASSUMPTIONS = Choice(
    "projection_assumes",
    "What does the projection N_t = N_0 λ^t assume?",
    [
        Option(
            "no_deaths",
            "Constant births, no migration, and no deaths during the projection",
            "Deaths are already in λ, through the l_x column.",
        ),
        Option(
            "crowding",
            "Growth that slows down as the meadow fills up with squirrels",
            "λ is the same every year, however crowded it gets. That is the model's great weakness.",
        ),
        Option(
            "constant",
            "Constant rates, no migration, and a settled mix of ages",
            "With all three, the population is multiplied by the same λ every year.",
            right=True,
        ),
        Option(
            "newborn",
            "Constant rates, and a start of 100 juveniles",
            "A hundred juveniles would grow unevenly at first, since all would reach each age together.",
        ),
    ],
)
