"""The hunt for Euler's r, which worksheets 04 and 05 share."""

import math
from collections.abc import Sequence
from itertools import accumulate

from lifetable_lab.authoring import Data, Mistake, Number, Picture, Scene, Slider, Tolerance
from lifetable_lab.demography.growth import euler_r

from .drawing import figures, frame, has_blank, style, waiting_for

_ONE_STEP = Tolerance(absolute=0.001, says="The nearest 0.001 will do.")
_TRIALS = 20  # on paper: so close together that a straight line between two of them is within one step
BETWEEN_TRIALS = (
    "[paper]On paper, use the table of trials. Find the two neighbours whose sums lie on either side of 1,"
    " and interpolate: exact r = r_1 + (r_2 − r_1) × (sum_1 − 1) / (sum_1 − sum_2).[/paper]"
)
_MOST_AGES = 9  # in the table under the picture


def exact_rate(m: str, unit: str, estimate: str = "") -> Number:
    """The root of Euler's equation. ``estimate`` is the formula of the estimate, where that differs."""
    why = "That is the estimate, ln R_0 over the generation time. Put it on the slider: the sum is not 1."
    return Number(
        "exact",
        "Exact rate of increase, r",
        lambda column: euler_r(column("x"), column(f"l{m}")),
        "Find the r at which the explorer's sum is as near to 1 as it will go.",
        unit=f"per {unit}",
        tolerance=_ONE_STEP,
        mistakes=[Mistake("the estimate for the exact r", estimate, why)] if estimate else [],
    )


def shares(ages: Sequence[float], net: Sequence[float], r: float) -> list[float]:
    """The terms of Euler's sum: the share of newborns that mothers of each age supply."""
    return [math.exp(-r * x) * births for x, births in zip(ages, net, strict=True)]


def hunt(
    id: str, prompt: str, data: Data, m: str, unit: str, slider: Slider, after: Sequence[str] = ()
) -> Picture:
    """An explorer on the student's own l_x m_x column: move r, and watch the terms and their sum."""

    def draw(scene: Scene) -> str:
        ages, net, r = scene.entered(data, "x"), scene.entered(data, f"l{m}"), scene.controls[slider.name]
        each, running = scene.axes
        for ax, label in ((each, f"Share, e⁻ʳˣ lₓ{m}ₓ"), (running, "Sum of the shares so far")):
            ax.set(xlabel=f"Mother's age, x ({unit}s)", ylabel=label, xlim=(ages[0] - 0.6, ages[-1] + 0.6))
            frame.number_ticks(ax.xaxis, whole=True)
        running.axhline(1, color="black", linestyle=":")
        if has_blank(net):
            return waiting_for(f"the l_x{m}_x column")
        terms, largest = shares(ages, net, r), shares(ages, net, slider.low)
        total = sum(terms)
        each.set_ylim(0, 1.05 * max(*largest, 0.01))
        running.set_ylim(0, 1.05 * max(sum(largest), 1.5))
        frame.bars(each, ages, terms, style.GREEN)
        running.plot(ages, list(accumulate(terms)), "o-", color=style.GREEN, markersize=4, clip_on=False)
        shown = [i for i, term in enumerate(net) if term][:_MOST_AGES]
        if scene.practice:  # a worksheet may ask for these terms
            scene.table += [
                ["Age, x", *(figures(ages[i]) for i in shown)],
                [f"l_x{m}_x", *(f"{net[i]:.2f}" for i in shown)],
                [f"e^{{−rx}} l_x{m}_x", *(f"{terms[i]:.3f}" for i in shown)],
            ]
            if later := [i for i, term in enumerate(net) if term][_MOST_AGES:]:
                rest = ("later", f"{sum(net[i] for i in later):.2f}", f"{sum(terms[i] for i in later):.3f}")
                for row, cell in zip(scene.table, rest, strict=True):
                    row.append(cell)
        nearest = all(
            abs(total - 1) <= abs(sum(shares(ages, net, r + d)) - 1) for d in (slider.step, -slider.step)
        )
        verdict = "as near to 1 as it gets" if nearest else "above 1" if total > 1 else "below 1"
        return f"At r = {figures(r)} the shares add up to **{total:.4f}**, which is {verdict}."

    trials = (round(slider.low + (slider.high - slider.low) * i / _TRIALS, 3) for i in range(1, _TRIALS + 1))
    return Picture(
        id,
        prompt,
        draw,
        controls=[slider],
        panels=2,
        height=2.6,
        reuse_axes=True,
        readings=[{slider.name: r} for r in trials if r],  # at r = 0 the sum is R0, which was asked for
        after=after,
    )
