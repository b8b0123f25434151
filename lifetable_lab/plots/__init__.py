"""The course's figures, in matplotlib.

Every function takes ``ax=None`` and returns the axes it drew on. Values are plain sequences, or a mapping
from a name to a sequence for several series; NaN and None leave a gap.
"""

from .bars import k_values, sensitivities
from .curves import growth, life_expectancy, projection, survival, survivorship, survivorship_and_fecundity
from .diagram import life_cycle
from .pyramids import pyramid, pyramid_bars

__all__ = [
    "growth",
    "k_values",
    "life_cycle",
    "life_expectancy",
    "projection",
    "pyramid",
    "pyramid_bars",
    "sensitivities",
    "survival",
    "survivorship",
    "survivorship_and_fecundity",
]
