"""On your own: how far each rate of a made-up seabird must rise to stop its decline."""

from lifetable_lab import ProjectionMatrix
from lifetable_lab.authoring import Data, Given, Mistake, Number, Numbers, Vary
from lifetable_lab.demography.checks import Array


def seabird(vary: Vary) -> Numbers:
    (fertility,) = vary.amounts("fertility", [0.2], spread=0.3, decimals=2)
    (adults,) = vary.amounts("adults", [0.88], spread=0.04, decimals=2)
    staying, maturing = vary.amounts("young", [0.6, 0.15], spread=0.15, decimals=2)
    matrix = ProjectionMatrix([[staying, fertility], [maturing, adults]])
    vary.require(0.93 < matrix.lambda_ < 0.98, "the seabird declines slowly")

    def of_adults(measure: Array) -> list[float]:
        return [float(f"{value:.3g}") for value in measure[:, 1]]

    data = Data(
        Given("entry", "Entry", ["Fertility", "Adult survival"]),
        [
            Given("a", "Value", [fertility, adults]),
            Given("s", "Sensitivity", of_adults(matrix.sensitivity)),
            Given("E", "Elasticity", of_adults(matrix.elasticity)),
            Given("lambda", "λ", round(matrix.lambda_, 3)),
        ],
    )
    return Numbers(
        "seabird",
        "A made-up seabird is declining, and you want to bring its λ up to 1. What would each plan"
        " need, by itself? Assume that the sensitivities and elasticities stay as they are.",
        data,
        [
            Number(
                "rise",
                "Percentage by which λ must rise",
                "100*(1 - lambda)/lambda",
                "Take the gap between λ and 1 as a percentage of λ.",
                unit="%",
                mistakes=[
                    Mistake(
                        "a percentage of the target",
                        "100*(1 - lambda)",
                        "That is the gap as a percentage of 1. A percentage rise is measured from"
                        " where you start, which is λ.",
                    )
                ],
            ),
            Number(
                "births",
                "Plan A: percentage rise in fertility",
                "rise/E(1)",
                "Each 1% of fertility raises λ by its elasticity, in per cent.",
                also=["100*(1 - lambda)/s(1)/a(1)"],
                unit="%",
                mistakes=[
                    Mistake(
                        "sensitivity for elasticity",
                        "rise/s(1)",
                        "You divided by the sensitivity, which is for amounts added. For changes in"
                        " per cent, use the elasticity.",
                    )
                ],
            ),
            Number(
                "added",
                "Plan B: amount to add to adult survival",
                "(1 - lambda)/s(2)",
                "Adding to an entry adds that amount, times its sensitivity, to λ.",
                also=["a(2)*rise/100/E(2)"],
                mistakes=[
                    Mistake(
                        "elasticity for sensitivity",
                        "(1 - lambda)/E(2)",
                        "You divided by the elasticity, which is for changes in per cent. For an"
                        " amount added, use the sensitivity.",
                    )
                ],
            ),
        ],
        show=["a", "s", "E", "lambda"],
        points=3,
    )
