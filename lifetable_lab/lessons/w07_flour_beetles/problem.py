"""On your own: from a pyramid's bar to a number of animals, and back."""

from lifetable_lab.authoring import Data, Given, Mistake, Number, Numbers, Vary


def weevils(vary: Vary) -> Numbers:
    total = 50 * round(12 * vary.factor("total", 0.4))
    bar = round(18 * vary.factor("bar", 0.3))
    young = 10 * round(110 * vary.factor("young", 0.3))
    data = Data(
        Given("month", "Month", ["May", "June"]),
        [
            Given("total", "Weevils of all stages in May", total),
            Given("bar", "Bar for male adults in May (%)", bar),
            Given("young", "Eggs, larvae and pupae in June", young),
        ],
    )
    adults = Number(
        "adults",
        "Adults of both sexes in May",
        "2*bar*total/100",
        "The bar shows one sex, as a percentage of everyone.",
        mistakes=[
            Mistake(
                "one sex only",
                "bar*total/100",
                "That is the males alone. The bar shows one sex, and this asks for both.",
            )
        ],
    )
    later = Number(
        "later",
        "Bar for male adults in June",
        "50*adults/(adults + young)",
        "Find June's total first.",
        unit="%",
        mistakes=[
            Mistake(
                "the percentage not halved",
                "100*adults/(adults + young)",
                "That is the adults of both sexes. The bar is for the males alone.",
            ),
            Mistake(
                "the adults left out of the total",
                "50*adults/young",
                "You divided by the young stages alone. The total is all four stages, adults included.",
            ),
        ],
    )
    return Numbers(
        "weevils",
        "A sack of grain holds weevils, half of them male. The figures are made up. Between May and June no"
        " adult dies and no new one emerges, but many eggs are laid. A pyramid is drawn for each month.",
        data,
        [adults, later],
        show=["total", "bar", "young"],
        points=3,
    )
