"""One look for every figure: the Okabe-Ito palette, with a marker and a dash to go with each colour."""

from typing import Any

BLUE = "#0072B2"
ORANGE = "#E69F00"
GREEN = "#009E73"
RED = "#D55E00"
PURPLE = "#CC79A7"
SKY = "#56B4E9"
GREY = "#999999"
PALETTE = (BLUE, ORANGE, GREEN, RED, PURPLE, SKY, GREY)

_MARKERS = ("o", "s", "^", "D", "v", "P", "X", "*")
_DASHES = ("-", "--", "-.", ":")
_MAX_MARKERS = 30


def line_style(series: int, points: int) -> dict[str, Any]:
    """Arguments to ``Axes.plot`` for the series with this index. A long series marks only some points."""
    return {
        "color": PALETTE[series % len(PALETTE)],
        "marker": _MARKERS[series % len(_MARKERS)],
        "linestyle": _DASHES[series % len(_DASHES)],
        "markersize": 4.5,
        "markevery": max(1, points // _MAX_MARKERS),
        "linewidth": 1.6,
    }
