"""Which entry of the squirrels' matrix matters most to λ."""

from collections.abc import Callable

from lifetable_lab import ProjectionMatrix
from lifetable_lab.authoring import (
    Choice,
    Data,
    Given,
    Mistake,
    Number,
    Numbers,
    Option,
    Picture,
    Scene,
    Slider,
    Switch,
    Tolerance,
)
from lifetable_lab.lessons.common.drawing import frame, style, waiting_for
from lifetable_lab.marking.model.questions import Question

Columns = Callable[[str], list[float]]

NO_MATRIX = waiting_for("P_i and F_i, with no negative numbers,")
_LARGEST_STEP = 50


def nudged(matrix: ProjectionMatrix, entry: tuple[int, int], factor: float) -> float:
    """λ with one entry multiplied by a factor."""
    array = matrix.array.copy()
    array[entry] *= factor
    return ProjectionMatrix(array).lambda_


def _place(name: str, i: int) -> tuple[int, int]:
    return 0 if name == "F" else i, i - 1


def response(name: str, i: int, *matrices: Callable[[Columns], ProjectionMatrix]) -> Number:
    """The change in λ for ±10% of F_i or P_i. The first of ``matrices`` is the key's; the rest also count."""

    def change(matrix_of: Callable[[Columns], ProjectionMatrix], low: float) -> Callable[[Columns], float]:
        def formula(column: Columns) -> float:
            matrix = matrix_of(column)
            return nudged(matrix, _place(name, i), 1.1) - nudged(matrix, _place(name, i), low)

        return formula

    why = "That is the change from λ itself. Go from λ lowered to λ raised."
    return Number(
        f"by{name}{i}",
        f"Change in λ for {name}_{i}",
        change(matrices[0], 0.9),
        f"In the explorer's table, find the column for {name}_{i}. Take its second row from its first.",
        also=[change(other, 0.9) for other in matrices[1:]],
        tolerance=Tolerance(absolute=0.0006, says="Three decimal places will do."),
        mistakes=[Mistake("one side only", change(matrices[0], 1), why)],
    )


def explorer(matrix_in: Callable[[Scene], ProjectionMatrix | None]) -> Picture:
    def draw(scene: Scene) -> str:
        matrix, step = matrix_in(scene), scene.controls["step"] / 100
        changes, exact = scene.axes
        changes.set(xlabel="Entry", ylabel="λ raised − λ lowered")
        exact.set(xlabel="Entry", ylabel=scene.controls["measure"].capitalize())
        if matrix is None:
            return NO_MATRIX
        size = len(matrix.array)
        places = {f"{name}_{i}": _place(name, i) for name in "FP" for i in range(1, size + (name == "F"))}
        entries = {name: place for name, place in places.items() if matrix.array[place]}
        up, down = ([nudged(matrix, entry, 1 + s) for entry in entries.values()] for s in (step, -step))
        measures = {"sensitivity": matrix.sensitivity, "elasticity": matrix.elasticity}
        columns = {name: [values[entry] for entry in entries.values()] for name, values in measures.items()}
        gaps, chosen = [a - b for a, b in zip(up, down, strict=True)], columns[scene.controls["measure"]]
        # The bars' scale is set by the largest step, so that it holds still as the slider moves.
        tops = (2.3 * _LARGEST_STEP / 100 * matrix.lambda_ * max(columns["elasticity"]), 1.05 * max(chosen))
        colours = [style.RED if name[0] == "F" else style.BLUE for name in entries]
        for ax, values, top in zip(scene.axes, (gaps, chosen), tops, strict=True):
            frame.bars(ax, range(len(entries)), values, colours)
            frame.name_ticks(ax.xaxis, range(len(entries)), [name.replace("_", "") for name in entries])
            ax.set(xlim=(-0.7, len(entries) - 0.3), ylim=(0, top))
        rows = {"λ raised": up, "λ lowered": down} | {name.capitalize(): c for name, c in columns.items()}
        scene.table += [
            ["", *entries],
            *([name, *(f"{v:.4f}" for v in values)] for name, values in rows.items()),
        ]
        if scene.on_paper:
            pairs = zip(entries, up, down, strict=True)
            return "\n".join(f"{name} raised: λ = {a:.4f}. Lowered: λ = {b:.4f}." for name, a, b in pairs)
        most = list(entries)[gaps.index(max(gaps))]
        return (
            f"With each entry moved by ±{step:.0%}, λ responds most to {most}."
            " Remember that F_1 is P_1 m_1: it holds first-year survival as well as births."
        )

    return Picture(
        "sensitivity_explorer",
        "Each entry of the squirrels' matrix is raised and then lowered, while the rest stay put. Do the"
        " young or the old matter more to λ? Does the size of the step change that?",
        draw,
        reuse_axes=True,
        controls=[
            Slider("step", "Step (%)", 1, _LARGEST_STEP, 1, 10),
            Switch("measure", "On the right, show", ["sensitivity", "elasticity"]),
        ],
        readings=[{"step": 10}],
        panels=2,
        height=2.5,
    )


FIRST_YEAR = Choice(
    "first_year",
    "Which would raise the squirrels' λ more?",
    [
        Option(
            "survival",
            "10% better survival in the first year",
            "It raises two entries, P_1 and F_1, and their effects add up. More daughters raise F_1 alone.",
            right=True,
        ),
        Option(
            "births",
            "10% more daughters at the first birthday",
            "F_1 has a tall bar, but births are only part of it. List the entries that each change raises.",
        ),
        Option(
            "same",
            "Each would raise it by the same amount",
            "They do raise F_1 by the same amount. Is that the only entry that changes?",
        ),
    ],
    takeaway="One rate can sit in several entries of a matrix. To judge it, add up their elasticities.",
)
STEP = Choice(
    "step_size",
    "A paper reports a change in λ of 0.15 for another species' F_1, with a step of ±25%. That is larger than"
    " your figure for ±10%. What does that fact alone tell you?",
    [
        Option(
            "yes",
            "That species is the more sensitive to F_1",
            "Move your own step to 25%, and see what happens to your figure.",
        ),
        Option(
            "no",
            "That species is the less sensitive to F_1",
            "It may be. But was its figure measured in the same way as yours?",
        ),
        Option(
            "cannot",
            "Nothing, as the two figures stand",
            "Such figures grow with the step, so compare them only within one table, or at the same step."
            " Elasticities need no step.",
            right=True,
        ),
    ],
    points=0,
)
PATTERN = Choice(
    "pattern",
    "In the squirrels' explorer, which exact measure has the same pattern as the bars on the left?",
    [
        Option(
            "elasticity",
            "Elasticity",
            "Like the step, it moves each entry by a percentage of itself, so a small entry gets a small"
            " push.",
            right=True,
        ),
        Option(
            "sensitivity",
            "Sensitivity",
            "That adds the same amount to every entry, large or small. Is that what the step does?",
        ),
        Option("both", "Both of them", "Compare the bars for F_1 and P_1 under each measure."),
    ],
    points=0,
)


def items(matrix: ProjectionMatrix) -> list[Question | Picture]:
    classes = Data(Given("i", "i", list(range(1, len(matrix.array) + 1)), "class"), [])
    return [
        explorer(lambda scene: matrix),
        Numbers(
            "young_and_old",
            "Compare the fertility of a young class with that of an old one. With the step at 10%, work"
            " out “λ raised” minus “λ lowered”.",
            classes,
            [response("F", i, lambda column: matrix) for i in (1, 4)],
            takeaway="The squirrels' λ depends most on the young classes, which hold most of the females.",
        ),
        FIRST_YEAR,
    ]
