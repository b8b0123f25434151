"""Worksheet 06's graphs of the two plots. Plot A is blue in all of them, and plot B orange."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import lifetable_lab
from lifetable_lab.authoring import Picture, Scene
from lifetable_lab.lessons.common.drawing import figures, frame, has_blank, plots, style

from .budworm_plot import SHORT, Plot

if TYPE_CHECKING:
    from lifetable_lab import MortalityTable

_RISK = "Deaths, as % of those entering the stage"


def dwindling(plot: Plot) -> Picture:
    def draw(scene: Scene) -> str:
        ax = scene.axes[0]
        bars = ax.bar(SHORT, plot.alive, color=style.BLUE)
        ax.bar_label(bars, [figures(n, 3) for n in plot.alive], padding=2)
        frame.value_axis(ax, [], False, (0, 1.08 * plot.alive[0]))
        ax.set(xlabel="Stage (the last three are moths)", ylabel="Number entering", ylim=(0, None))
        return (
            f"From {figures(plot.alive[0])} eggs come {figures(plot.alive[-1])} breeding moths."
            " The step down from each bar to the next is that stage's deaths."
        )

    return Picture("dwindling", f"One generation dwindles in plot {plot.name}.", draw, height=2.5)


def risks(plot: Plot, beside: str) -> Picture:
    def draw(scene: Scene) -> str:
        ax, q = scene.axes[0], scene.entered(plot.data, "q")[:-1]
        plots.k_values(SHORT[:-1], q, ax=ax)
        ax.set(xlabel=_RISK, ylabel="", xlim=(ax.get_xlim()[0], max(100, ax.get_xlim()[1])))
        if has_blank(q):
            return "A bar appears for each row that you fill in."
        return "The longer the bar, the greater the risk. Compare these with the steps in the graph above."

    return Picture("risks", "Your mortalities.", draw, beside=beside)


def causes(a: Plot, b: Plot) -> Picture:
    def draw(scene: Scene) -> str:
        rows = [(stage, cause) for stage, dead in b.deaths.items() if len(dead) > 1 for cause in dead]
        shares = {f"Plot {plot.name}": 100 * _table(plot).by_cause()["q_x"].reindex(rows) for plot in (a, b)}
        ax = plots.k_values([": ".join(row) for row in rows], shares, ax=scene.axes[0])
        ax.set(xlabel=_RISK, ylabel="", xlim=(0, 100))
        more = " The last two tables of the optional part give the figures." if scene.practice else ""
        return f"Each cause has a bar for plot A above a bar for plot B. A missing bar means no deaths.{more}"

    return Picture(
        "causes",
        "Three stages have several causes of death. Here they are, taken apart. *Other* holds the deaths with"
        " no named cause.",
        draw,
        height=3.8,
    )


def k_values(id: str, both: Sequence[Plot], typed: Sequence[Plot], beside: str = "") -> Picture:
    """The student's own k-values for the plots in ``typed``, and the true ones for any other."""

    def draw(scene: Scene) -> str:
        ks = {
            f"Plot {p.name}": scene.entered(p.data, "k")[:-1] if p in typed else _table(p).k_values()
            for p in both
        }
        plots.k_values(SHORT[:-1], ks, ax=scene.axes[0]).set(xlabel="Killing power, k", ylabel="")
        drawn = "".join(f" Plot {p.name}'s are drawn for you." for p in both if p not in typed)
        return f"A plot's bars, laid end to end, make its K.{drawn}"

    return Picture(id, "The k-values of both plots.", draw, height=3.4, beside=beside)


def _table(plot: Plot) -> "MortalityTable":
    return lifetable_lab.MortalityTable.from_counts(plot.stages, plot.alive, plot.deaths)
