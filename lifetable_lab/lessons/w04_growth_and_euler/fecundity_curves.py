"""A gamma curve and Brass's polynomial through the ewes' fecundity."""

from lifetable_lab import datasets
from lifetable_lab.authoring import (
    Choice,
    Data,
    Given,
    Grid,
    Mistake,
    Number,
    Numbers,
    Option,
    Picture,
    Scene,
    Vary,
)
from lifetable_lab.demography.growth import euler_r
from lifetable_lab.lessons.common import columns
from lifetable_lab.lessons.common.drawing import figures, frame, style, waiting_for
from lifetable_lab.marking.model.questions import Question


def items(vary: Vary) -> list[Question | Picture]:
    source = datasets.columns("domestic_sheep")
    ages, lx = source["age"], source["survivorship"]
    level, tilt = vary.factor("level", 0.2), vary.factor("tilt", 0.05) - 1
    bx = [
        round(b * level * (1 + tilt * (x - 6)), 3)
        for x, b in zip(ages, vary.amounts("ewes", source["fecundity"], spread=0.1, decimals=3), strict=True)
    ]
    data = Data(
        Given("x", "x", ages, "age in years"),
        [Given("l", "l_x", lx, "share still alive"), Given("b", "b_x", bx, "daughters per ewe")],
    )
    example = Data(
        data.rows, data.given, hidden={"euler": euler_r(ages, [l * b for l, b in zip(lx, bx, strict=True)])}
    )
    return [
        Grid(
            "ewes_table",
            "The flock's life table.",
            example,
            [columns.births("b"), columns.aged_births("b")],
            show=["l", "b"],
            example=True,
        ),
        Numbers(
            "ewes_growth",
            "The flock's generation time, and its exact r from Euler's equation.",
            example,
            [
                columns.generation_time("G", "b", "years"),
                Number("r", "Exact rate of increase, r", "euler", "From Euler's equation.", unit="per year"),
            ],
            example=True,
        ),
        Numbers(
            "ewes_moments",
            "Find the total, mean and spread of the flock's b_x. [screen]You need not copy any column out:"
            " the boxes take formulas such as `sum(b)` and `sum(x*b)/B`. The mean is `mu`, the variance is"
            " `var`, and σ is its square root, `sqrt(var)`.[/screen]",
            data,
            MOMENTS,
            points=3,
        ),
        WHY_LATER,
        Numbers("ewes_fits", "Now the numbers that fix the two curves.", data, PARAMETERS, points=3),
        _graph(data),
    ]


MOMENTS = [
    Number(
        "B",
        "Total, B",
        "sum(b)",
        "Add up the b_x column.",
        mistakes=[Mistake("net for gross reproduction", "sum(l*b)", "That is R_0. Leave survival out here.")],
    ),
    Number(
        "mu",
        "Mean age, μ",
        "sum(x*b)/B",
        "μ = Σ x b_x / B.",
        unit="years",
        mistakes=[
            Mistake("G for μ", "sum(x*l*b)/sum(l*b)", "That is G. The schedule's own mean leaves l_x out."),
            Mistake("not dividing by the total", "sum(x*b)", "To make it a mean, divide by B."),
        ],
    ),
    Number(
        "var",
        "Variance, σ²",
        "sum((x - mu)^2*b)/B",
        "σ² = Σ (x − μ)² b_x / B. Type a square as `^2`.",
        mistakes=[
            Mistake(
                "not dividing by the total", "sum((x - mu)^2*b)", "To make it a mean square, divide by B."
            ),
            Mistake(
                "the mean not taken off", "sum(x^2*b)/B", "Square the distance from μ, not the age itself."
            ),
        ],
    ),
    Number("sigma", "Standard deviation, σ", "sqrt(var)", "Take the square root: `sqrt(…)`.", unit="years"),
]

_NOT_SQUARED = "Brass's s and w take the standard deviation σ, not the variance σ²."
PARAMETERS = [
    Number(
        "shape",
        "Gamma shape",
        "mu^2/var",
        "The shape is μ² / σ².",
        also=["mu^2/sigma^2"],
        mistakes=[Mistake("the variance squared again", "mu^2/var^2", "The variance is σ² already.")],
    ),
    Number(
        "scale",
        "Gamma scale",
        "var/mu",
        "The scale is σ² / μ.",
        also=["sigma^2/mu"],
        mistakes=[
            Mistake("the ratio upside down", "mu/var", "That is the gamma's rate. The scale is σ² / μ.")
        ],
    ),
    Number(
        "s",
        "Brass's start, s",
        "mu - 2*sigma",
        "s = μ − 2σ.",
        also=["mu - 2*sqrt(var)"],
        unit="years",
        mistakes=[Mistake("the variance for σ", "mu - 2*var", _NOT_SQUARED)],
    ),
    Number(
        "w",
        "Brass's width, w",
        "5*sigma",
        "w = 5σ.",
        unit="years",
        mistakes=[Mistake("the variance for σ", "5*var", _NOT_SQUARED)],
    ),
    Number("c", "Brass's level, c", "12*B/w^4", "c = 12 B / w⁴."),
]

WHY_LATER = Choice(
    "mean_against_g",
    "Both μ and the generation time G are mean ages at giving birth. Why do they differ?",
    [
        Option("rounding", "Rounding", "The gap is many months, far too much for rounding."),
        Option(
            "gestation",
            "G leaves out the months of pregnancy",
            "Neither is an age at mating, so pregnancy is in both.",
        ),
        Option(
            "deaths",
            "Only G allows for the ewes' deaths",
            "μ describes a ewe that lives to the end. G weights each age by l_x, so old ages count for less.",
            right=True,
        ),
    ],
)


def _graph(data: Data) -> Picture:
    fine = [step / 10 for step in range(1, 181)]

    def draw(scene: Scene) -> str:
        from lifetable_lab.demography.fecundity import BrassFit, GammaFit

        ax = scene.axes[0]
        total, shape, scale, s, w, c = (
            scene.entered(data, n)[0] for n in ("B", "shape", "scale", "s", "w", "c")
        )
        ax.plot(scene.entered(data, "x"), scene.entered(data, "b"), "o", color="black", label="Ewes")
        # The library's curves take moments, so the student's parameters are turned back into those.
        curves = []
        if all(1e-3 < value < 100 for value in (total, shape, scale)):
            curves.append(("Gamma", GammaFit(total, shape * scale, shape * scale**2)(fine), "-", style.RED))
        if abs(s) < 100 and 1e-3 < w < 100 and 0 < c < 100:
            curves.append(
                ("Brass", BrassFit(c * w**4 / 12, s + 2 * w / 5, (w / 5) ** 2)(fine), "--", style.BLUE)
            )
        for name, values, dash, colour in curves:
            ax.plot(fine, values, dash, color=colour, label=name)
        ax.set(xlabel="Age, x (years)", ylabel="Daughters per ewe, bₓ", xticks=range(0, 19, 2))
        frame.legend(ax, {str(line.get_label()): line for line in ax.lines})
        if not curves:
            return waiting_for("the total and the curves' numbers")
        peaks = (f"{name} peaks at age {figures(fine[values.argmax()])}" for name, values, _, _ in curves)
        return f"{', and '.join(peaks)}. Where does a curve run above the dots, and where below them?"

    return Picture("ewes_graph", "Your two curves, over the data.", draw, height=2.8)
