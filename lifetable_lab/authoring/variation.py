"""Numbers of a student's own.

Every draw is a SHA-256 hash of the seed and the draw's name, followed by plain arithmetic, so it is the
same on every Python and numpy, and adding a draw does not move the others. Graded work depends on these
numbers: never change how an existing draw is made.
"""

import hashlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import pairwise

from ..marking.model.key import Implausible
from ..marking.model.questions import Numbers, Problem

MOST_DRAWS = 500


class Vary:
    """Nudges a lesson's data for one student. Without a seed it hands everything back unchanged."""

    def __init__(self, seed: str | None = None) -> None:
        self._seed = seed

    @property
    def personal(self) -> bool:
        return self._seed is not None

    def factor(self, name: str, spread: float) -> float:
        """A multiplier between ``1 - spread`` and ``1 + spread``."""
        if self._seed is None:
            return 1.0
        digest = hashlib.sha256(f"{self._seed}|{name}".encode(errors="replace")).digest()
        return 1 + spread * (int.from_bytes(digest[:6]) / 2**47 - 1)

    def amounts(
        self, name: str, values: Sequence[float], spread: float = 0.2, decimals: int = 1
    ) -> list[float]:
        """Nudge each value by itself. Zeros stay zero, and nothing else becomes zero."""
        if self._seed is None:
            return list(values)
        return [
            value and max(round(value * self.factor(f"{name}.{i}", spread), decimals), 1 / 10**decimals)
            for i, value in enumerate(values)
        ]

    def cohort(
        self, name: str, alive: Sequence[float], spread: float = 0.3, decimals: int = 0, scale: float = 0.25
    ) -> list[float]:
        """Nudge a cohort's size by up to ``scale``, and its odds of surviving each step by ``spread``.

        The counts never rise, and the cohort dies out at the same age.
        """
        if self._seed is None:
            return list(alive)
        counts = [round(alive[0] * self.factor(f"{name}.size", scale), decimals)]
        for i, (before, after) in enumerate(pairwise(alive)):
            living = after * self.factor(f"{name}.{i}", spread)
            survival = living and living / (living + before - after)
            counts.append(after and max(round(counts[-1] * survival, decimals), 1 / 10**decimals))
        return counts

    def problem(self, make: Callable[["Vary"], Numbers]) -> Problem:
        """A question with no hints, for which "Try another" gives fresh numbers.

        ``make`` is handed a ``Vary`` of its own for each attempt, and must make its own ``Data``.
        """

        def numbered(attempt: int) -> Problem:
            if self._seed is None and not attempt:
                return Problem(**vars(make(Vary())), attempt=0, another=numbered)
            for draw in range(MOST_DRAWS):
                with suppress(Implausible):
                    question = make(Vary(f"{self._seed or ''}|problem {attempt}|{draw}"))
                    return Problem(**vars(question), attempt=attempt, another=numbered)
            raise ValueError("No numbers could be found that meet what the problem requires.")

        return numbered(0)

    def require(self, holds: bool, what: str) -> None:
        """State something that the lesson's text relies on. Numbers that break it are drawn again."""
        if not holds:
            raise Implausible(f"The data do not bear out that {what}.")
