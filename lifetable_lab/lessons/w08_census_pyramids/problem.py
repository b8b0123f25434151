"""On your own: reading people back out of a pyramid's bars."""

from lifetable_lab.authoring import Data, Given, Mistake, Number, Numbers, Vary


def island(vary: Vary) -> Numbers:
    girls, women = vary.amounts("bars", [4.8, 2.6], spread=0.15)
    data = Data(
        Given("age", "Age", ["0-15", "15-45"]),
        [
            Given("N", "People on the island", 500 * round(14 * vary.factor("people", 0.4))),
            Given("girls", "Bar for females aged 0–15 (% per 5 years)", girls),
            Given("women", "Bar for females aged 15–45 (% per 5 years)", women),
        ],
    )
    number = Number(
        "number",
        "Number of females aged 15–45",
        "women*30/5*N/100",
        "It is the area of a bar that stands for people.",
        mistakes=[
            Mistake(
                "the width ignored",
                "women*N/100",
                "That is the number in just five years of age. The bar is per five years, and this"
                " class spans thirty.",
            ),
            Mistake(
                "per year for per five years",
                "women*30*N/100",
                "You took the bar to be per year. It is per five years of age.",
            ),
        ],
    )
    pooled = Number(
        "pooled",
        "Pooled bar for females aged 0–45 (per 5 years)",
        "(girls*15 + women*30)/45",
        "The new bar must have the area of the two old ones.",
        unit="%",
        mistakes=[
            Mistake(
                "the bars added",
                "girls + women",
                "You added the two bars. It is their areas that add up, not their lengths.",
            ),
            Mistake(
                "a plain average",
                "(girls + women)/2",
                "You took the plain average of the two bars. One class covers more years, so weight"
                " each by its width.",
            ),
        ],
    )
    return Numbers(
        "island",
        "A made-up island has lost its census, but the pyramid survives, and it was drawn honestly. How many"
        " females were aged 15 to 45? If the two classes below were pooled, how long would their bar be?",
        data,
        [number, pooled],
        show=["N", "girls", "women"],
        points=3,
    )
