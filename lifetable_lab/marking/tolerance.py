"""How close an entry must be, and whether a miss is only a matter of digits."""

import math
from dataclasses import dataclass

_SLACK = 1 + 1e-9  # lets an exact half go either way, whatever binary fractions make of it


@dataclass(frozen=True)
class Tolerance:
    """An entry is right within ``relative`` or ``absolute``, or if it is the value correctly rounded.

    Rounded means to ``figures`` or more significant figures; None leaves that route out.
    ``says`` is shown to the student beside any question that departs from the usual rule.
    """

    relative: float = 0.01
    absolute: float = 0.0
    figures: int | None = 2
    says: str = ""

    def accepts(self, entry: float, value: float) -> bool:
        margin = max(self.relative * abs(value), self.absolute, 1e-12)
        return abs(entry - value) <= margin * _SLACK or self.is_rounding(entry, value)

    def is_rounding(self, entry: float, value: float) -> bool:
        """Whether the entry is the value itself, cut to an allowed number of figures."""
        miss = abs(entry - value)
        if miss <= 1e-12:
            return True
        if value == 0 or self.figures is None:
            return False
        unit = _leading_unit(value) / 10 ** (self.figures - 1)
        while miss <= unit / 2 * _SLACK:
            if _is_multiple(entry, unit):
                return True
            unit /= 10
        return False


USUAL = Tolerance()
EXACT = Tolerance(0, 0, None, "This is a count, so it must be exact.")
THREE_DECIMALS = Tolerance(0, 0.001, None, "Give three decimal places.")
WHOLE_NUMBER = Tolerance(absolute=0.5, says="The nearest whole number will do.")


def lacks_digits(entry: float, value: float) -> bool:
    """Whether the entry is the value rounded, or chopped off, too soon.

    >>> lacks_digits(0.4, 0.3908), lacks_digits(0.014, 0.0149), lacks_digits(0.3, 0.3908)
    (True, True, False)
    """
    if entry == 0 or value == 0:
        return False
    for place in range(-1, 4):
        unit = _leading_unit(value) / 10**place
        chopped = place > 0 and 0 < abs(value) - abs(entry) < unit / _SLACK and entry * value > 0
        if _is_multiple(entry, unit) and (chopped or abs(entry - value) <= unit / 2 * _SLACK):
            return True
    return False


def _leading_unit(value: float) -> float:
    return 10.0 ** math.floor(math.log10(abs(value)))


def _is_multiple(entry: float, unit: float) -> bool:
    return abs(entry / unit - round(entry / unit)) < 1e-6
