"""On your own: from two counts of a pest back to its rate, its future and its eggs."""

from lifetable_lab.authoring import Data, Given, Mistake, Number, Numbers, Vary

_LIMIT = 20_000
_ADDED = Mistake(
    "adding for compounding",
    "(last(N) - first(N))/last(t)",
    "That is the number of flies added per day. The population multiplies, so ask how many times"
    " larger it grew.",
)


def flies(vary: Vary) -> Numbers:
    counts = vary.amounts("flies", [40, 640], spread=0.3, decimals=0)
    (age,) = vary.amounts("age", [11], spread=0.15, decimals=0)
    (percent,) = vary.amounts("survive", [60], spread=0.25, decimals=0)
    data = Data(Given("t", "t", [0, 14], "day"), [Given("N", "N_t", counts, "females")])
    daughters = f"e^({age:g}*r)/{percent / 100:g}"
    ask = [
        Number(
            "r", "Rate of increase, r", "ln(last(N)/first(N))/last(t)", "", unit="per day", mistakes=[_ADDED]
        ),
        Number(
            "wait",
            f"Time from the second count until there are {_LIMIT:,} females",
            f"ln({_LIMIT}/last(N))/r",
            "",
            unit="days",
            mistakes=[
                Mistake(
                    "the first count",
                    f"ln({_LIMIT}/first(N))/r",
                    "That is the time from the first count. Start from the number at the second.",
                )
            ],
        ),
        Number(
            "eggs",
            "Eggs of both sexes that an adult female lays",
            f"2*{daughters}",
            "",
            mistakes=[
                Mistake(
                    "the sons left out",
                    daughters,
                    "That is her daughters alone. Half of her eggs are sons, and this asks for both.",
                )
            ],
        ),
    ]
    return Numbers(
        "flies",
        f"A made-up fly is multiplying unchecked in a greenhouse, and has been counted twice. Of its eggs,"
        f" {percent:g}% live to breed, and half are female. A female lays all her eggs at {age:g} days old,"
        " counted from when she was laid herself.",
        data,
        ask,
        show=["N"],
        points=3,
    )
