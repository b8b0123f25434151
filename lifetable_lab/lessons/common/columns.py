"""Columns and statistics that several worksheets ask for, each with its formula, hint and usual mistakes.

The worksheets differ in notation, so each function takes the letters to use.
"""

from collections.abc import Sequence

from lifetable_lab.authoring import THREE_DECIMALS, Column, Mistake, Number, Option


def survival(s: str, count: str, worked: Sequence[int] = ()) -> Column:
    return Column(
        s,
        f"{s}_x",
        f"next({count})/{count}",
        f"{s}_x = {count}_{{x+1}} / {count}_x: the number alive in the next row, over the number in this"
        " one.",
        meaning="survival to the next age",
        worked=worked,
        mistakes=[
            Mistake(
                "dividing by the first count",
                f"next({count})/first({count})",
                f"You divided by the size of the whole cohort. {s}_x is about those alive *now*, "
                "so divide by this row's count.",
            ),
            Mistake(
                "survivorship for survival",
                f"{count}/first({count})",
                f"That is l_x, the share of the cohort that got this far. {s}_x looks one step ahead: "
                "the next row's count over this row's.",
            ),
            Mistake(
                "looking back a row",
                f"{count}/prev({count})",
                f"That is survival *into* this age. {s}_x is survival *out of* it: use the row below.",
            ),
            Mistake(
                "deaths for survivors",
                f"1 - next({count})/{count}",
                f"That is the share that dies. {s}_x is the share that lives, which is 1 minus that.",
            ),
            Mistake(
                "the ratio upside down",
                f"{count}/next({count})",
                "You divided the wrong way round. A share that survives cannot exceed 1. Put the"
                " later, smaller count on top.",
            ),
        ],
    )


def survivorship(s: str, count: str, worked: Sequence[int] = ()) -> Column:
    """l_x as the product of the earlier survival rates."""
    return Column(
        "l",
        "l_x",
        f"prev(l)*prev({s})",
        f"l_x is 1 in the first row. After that, multiply l and {s} from the row above.",
        first="1",
        also=[f"{count}/first({count})"],
        meaning="share of the cohort still alive",
        worked=worked,
        mistakes=[
            Mistake(
                "this row's survival in l_x",
                f"prev(l)*{s}",
                f"You used this row's {s}_x, a risk that is still to come. To reach this age an animal "
                f"must survive the step before, so take {s} from the row above.",
            ),
            Mistake(
                "survival for survivorship",
                f"prev({s})",
                "That is survival over the last step only. l_x is survival over *all* the steps so far, "
                "so multiply by l from the row above.",
            ),
        ],
    )


def survivorship_from_counts(count: str, worked: Sequence[int] = ()) -> Column:
    return Column(
        "l",
        "l_x",
        f"{count}/first({count})",
        f"l_x = {count}_x / {count}_0: this row's count over the count in the first row.",
        meaning="share of the cohort still alive",
        worked=worked,
        mistakes=[
            Mistake(
                "survival for survivorship",
                f"{count}/prev({count})",
                "That is survival over the last step only. l_x always divides by the *first* count.",
            ),
        ],
    )


def births(m: str, worked: Sequence[int] = (), count: str = "", extra: Sequence[Mistake] = ()) -> Column:
    """l_x m_x, with R0 at its foot."""
    mistakes = [
        *extra,
        Mistake(
            "survivorship left out",
            m,
            f"That is {m}_x alone, which counts only mothers who are alive. Multiply by l_x to allow "
            "for those who died before this age.",
        ),
    ]
    if count:
        mistakes.append(
            Mistake(
                "the count for survivorship",
                f"{count}*{m}",
                "That is the output of the whole cohort. Use l_x, not the count, to get it per female.",
            )
        )
    total = Number(
        "R0",
        "R_0",
        f"sum(l{m})",
        f"Add up the l_x{m}_x column.",
        mistakes=[
            Mistake(
                "gross for net reproduction",
                f"sum({m})",
                f"That adds up {m}_x: the daughters of a female who never dies young. Add up l_x{m}_x.",
            )
        ],
    )
    return Column(
        f"l{m}",
        f"l_x{m}_x",
        f"l*{m}",
        f"Multiply l_x by {m}_x in the same row.",
        meaning="daughters per starting female",
        worked=worked,
        total=total,
        mistakes=mistakes,
    )


def aged_births(m: str, worked: Sequence[int] = ()) -> Column:
    """x l_x m_x, with its sum at the foot."""
    return Column(
        f"xl{m}",
        f"x l_x{m}_x",
        f"x*l{m}",
        f"Multiply l_x{m}_x by the age x in the same row.",
        also=[f"x*l*{m}"],
        meaning="the same, weighted by age",
        worked=worked,
        total=Number("total", f"Σ x l_x{m}_x", f"sum(xl{m})", f"Add up the x l_x{m}_x column."),
        mistakes=[
            Mistake(
                "survivorship left out",
                f"x*{m}",
                f"That is x times {m}_x. Weight the age by l_x{m}_x, the births that really happen.",
            )
        ],
    )


def generation_time(g: str, m: str, unit: str) -> Number:
    return Number(
        g,
        f"Generation time, {g}",
        "total/R0",
        f"{g} = Σ x l_x{m}_x / R_0: divide the sum of one column by the sum of the other.",
        also=[f"sum(xl{m})/sum(l{m})"],
        unit=unit,
        mistakes=[
            Mistake(
                "not dividing by R_0",
                "total",
                f"That is Σ x l_x{m}_x. To make it a mean age, divide by the total of the weights, R_0.",
            ),
            Mistake(
                "the ratio upside down",
                "R0/total",
                f"You divided the wrong way round. R_0 goes underneath: {g} = Σ x l_x{m}_x / R_0.",
            ),
        ],
    )


def rate_estimate(g: str, unit: str, label: str = "r", also: Sequence[str] = ()) -> Number:
    return Number(
        "r",
        f"Estimate of the rate of increase, {label}",
        f"ln(R0)/{g}",
        f"{label} ≈ ln(R_0) / {g}. You can type `ln(…)` straight into the box.",
        also=also,
        unit=f"per {unit}",
        mistakes=[
            Mistake(
                "log_{10} for ln",
                f"log10(R0)/{g}",
                "You used the log to base 10. Growth is written with e, so it takes the natural log, ln.",
            ),
            Mistake(
                "the log left out",
                f"R0/{g}",
                "You left out the log. Growth multiplies, so R_0 cannot be shared out by dividing."
                " Take ln(R_0) first.",
            ),
            Mistake(
                "the log of the whole ratio",
                f"ln(R0/{g})",
                f"You divided inside the log. Take the log of R_0 alone, and then divide by {g}.",
            ),
            Mistake(
                "a rate per generation",
                "ln(R0)",
                f"That is the rate per generation. Divide by {g} to get the rate per {unit}.",
            ),
        ],
    )


def finite_rate(unit: str, also: Sequence[str] = ()) -> Number:
    return Number(
        "lambda",
        f"Growth factor per {unit}, λ",
        "e^r",
        "λ = e^r. You can type `e^` and then your value of r.",
        also=also,
        tolerance=THREE_DECIMALS,
        mistakes=[
            Mistake(
                "R_0 used as λ",
                "R0",
                f"That is R_0, the growth over a whole generation. λ is the growth over one {unit}: e^r.",
            ),
            Mistake("10 for e", "10^r", "You raised 10 to the power r. The base is e, about 2.718."),
        ],
    )


def verdicts(r0: float) -> list[Option]:
    """Options for "does this population grow?"."""
    return [
        Option("shrinks", "It shrinks", "A population shrinks when R_0 is below 1.", r0 < 0.995),
        Option(
            "steady",
            "It stays the same size",
            "A population holds steady when R_0 is 1: each female is replaced by just one daughter.",
            0.995 <= r0 <= 1.005,
        ),
        Option(
            "grows",
            "It grows",
            "A population grows when R_0 is above 1: each female more than replaces herself.",
            r0 > 1.005,
        ),
    ]


def r0_units(unit: str) -> list[Option]:
    return [
        Option(
            "per_step",
            f"Daughters per female per {unit}",
            f"R_0 adds up births over *all* ages, so it covers a whole life, not one {unit}.",
        ),
        Option(
            "per_generation",
            "Daughters per female per generation",
            "R_0 is a lifetime's daughters, averaged over every female that starts out.",
            right=True,
        ),
        Option(
            "young",
            "Young of both sexes per breeding female",
            "Only daughters are counted, and the average takes in females who die before they breed.",
        ),
        Option("percent", "Per cent", "R_0 is a number of daughters: 1 means replacement, not 1%."),
    ]
