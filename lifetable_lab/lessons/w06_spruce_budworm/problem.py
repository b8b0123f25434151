"""Worksheet 06's unaided problem: from mortalities to a plan for controlling a made-up pest."""

import math

from lifetable_lab.authoring import Data, Given, Mistake, Number, Numbers, Vary


def orchard_moth(vary: Vary) -> Numbers:
    surviving = vary.amounts("surviving", [65, 14, 55], spread=0.45, decimals=0)
    (eggs,) = vary.amounts("eggs", [110], spread=0.5, decimals=0)
    growth = math.prod(share / 100 for share in surviving) * eggs / 2
    vary.require(1.5 < growth < 5, "the moth is increasing, at a believable rate")
    data = Data(
        Given("stage", "Stage", ["eggs", "larvae", "pupae"]),
        [
            Given("q", "100q_x", [100 - share for share in surviving], "% of those entering that die"),
            Given("eggs", "eggs each", eggs),
        ],
    )
    total = Number(
        "K",
        "K from egg to moth",
        "sum(log10(100/(100 - q)))",
        "",
        mistakes=[
            Mistake(
                "deaths for survivors",
                "sum(log10(100/q))",
                "You used the percentages that die. k compares those that enter with those that *survive*.",
            ),
            Mistake(
                "ln for log_{10}",
                "sum(ln(100/(100 - q)))",
                "You took the natural log. k takes the log to base 10.",
            ),
        ],
    )
    index = Number(
        "index",
        "Index of population trend",
        "100*0.5*eggs/10^K",
        "",
        unit="%",
        mistakes=[
            Mistake(
                "males laying eggs",
                "100*eggs/10^K",
                "You let every moth lay eggs. Only the females do, and they are half of the moths.",
            ),
        ],
    )
    trapped = Number(
        "trapped",
        "Moths to trap for a steady population",
        "100 - 100*100/index",
        "",
        unit="%",
        mistakes=[
            Mistake(
                "survivors for deaths",
                "100*100/index",
                "That is the percentage that may be left alive. This asks for the percentage to trap.",
            )
        ],
    )
    return Numbers(
        "orchard",
        f"A moth is a pest in an orchard; its figures are made up. Half of the moths are female, and each"
        f" female lays {eggs:.0f} eggs. None fly in or out, and traps catch both sexes alike,"
        " before they lay. What percentage of the moths must be trapped to hold the population steady?",
        data,
        [total, index, trapped],
        show=["q"],
        points=3,
    )
