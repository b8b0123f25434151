"""Smooth curves through a fecundity schedule, fitted by matching its total, mean and variance."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .checks import Array
from .errors import Undefined


@dataclass(frozen=True)
class FecundityCurve:
    """The moments of a schedule: Σ m_x, μ = Σ x m_x / Σ m_x and σ² = Σ (x − μ)² m_x / Σ m_x.

    `width` is the age class's width. A curve is multiplied by it, so that it is on the scale of m_x.
    """

    total: float
    mean: float
    variance: float
    width: float = 1.0


class GammaFit(FecundityCurve):
    """m(x) = total · x^(k−1) e^(−x/θ) / (Γ(k) θ^k). Call it with ages for the curve."""

    @property
    def shape(self) -> float:
        """k = μ²/σ²."""
        return self.mean**2 / self.variance

    @property
    def scale(self) -> float:
        """θ = σ²/μ."""
        return self.variance / self.mean

    def __call__(self, ages: ArrayLike) -> Array:
        x = np.asarray(ages, float)
        scaled = np.where(x > 0, x, 1) / self.scale
        density = np.exp((self.shape - 1) * np.log(scaled) - scaled - math.lgamma(self.shape)) / self.scale
        return np.where(x > 0, self.total * self.width * density, 0.0)


class BrassFit(FecundityCurve):
    """Brass's polynomial m(x) = c (x − s)(s + w − x)² from s to s + w, and 0 outside. Call it with ages."""

    @property
    def s(self) -> float:
        """The age at which breeding starts, μ − 2σ."""
        return self.mean - 2 * math.sqrt(self.variance)

    @property
    def w(self) -> float:
        """The length of the breeding span, 5σ."""
        return 5 * math.sqrt(self.variance)

    @property
    def c(self) -> float:
        """The level, 12 · total · width / w⁴."""
        return 12 * self.total * self.width / self.w**4

    def __call__(self, ages: ArrayLike) -> Array:
        since = np.clip(np.asarray(ages, float) - self.s, 0, self.w)
        return self.c * since * (self.w - since) ** 2


def moments(ages: Array, mx: Array) -> tuple[float, float, float]:
    """The total of a schedule, and the mean and variance of the age at which it falls."""
    if np.count_nonzero(mx) < 2:
        raise Undefined("A curve needs births at two or more ages.")
    total = float(mx.sum())
    mean = float(ages @ mx) / total
    return total, mean, float((ages - mean) ** 2 @ mx) / total
