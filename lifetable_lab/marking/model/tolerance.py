"""How close an entry must be, and whether a miss is only a matter of digits."""

import math
import re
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
        if self.figures is None or miss > abs(value) * 5.01 / 10**self.figures:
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


def last_place(typed: str, entry: float) -> float:
    """What one unit in the last digit of a typed number is worth.

    >>> last_place("1.20", 1.2), last_place("200", 200), last_place("39%", 0.39), last_place("0.0", 0)
    (0.01, 1.0, 0.01, 0.1)
    """
    digits = re.sub(r"[eE].*|\D", "", typed)
    if entry == 0:
        return 10.0 ** -len(re.sub(r"^[^.,]*|\D", "", typed)[:20])
    return 10.0 ** (math.floor(math.log10(abs(entry)) + 1e-12) + 1 - min(len(digits.lstrip("0")), 12))


def rounds_to(value: float, entry: float, place: float) -> bool:
    return abs(entry - value) <= place / 2 * _SLACK


def is_cut_to(value: float, entry: float, place: float) -> bool:
    """Whether the entry is the value with its later digits left off."""
    return entry * value > 0 and 0 < abs(value) - abs(entry) < place / _SLACK


def lacks_digits(entry: float, place: float, value: float) -> bool:
    """Whether the entry is the value rounded, or cut short, too soon. A very rough one is a guess.

    >>> lacks_digits(0.4, 0.1, 0.3908), lacks_digits(0.014, 0.001, 0.0149), lacks_digits(0, 1, 0.0002)
    (True, True, True)
    >>> lacks_digits(200, 1, 152.7), lacks_digits(1, 1, 0.6), lacks_digits(1.2, 0.01, 1.219)
    (False, False, False)
    """
    if rounds_to(value, entry, place) and (place < 0.05 or abs(entry - value) <= 0.12 * abs(value)):
        return True
    return has_three_decimals(entry, value) or (abs(entry) >= 10 * place and is_cut_to(value, entry, place))


def has_three_decimals(entry: float, value: float) -> bool:
    """Whether the entry is the value to three decimals, with any zeros at the end left off."""
    return _is_multiple(entry, 0.001) and rounds_to(value, entry, 0.001)


def is_roughly(entry: float, value: float) -> bool:
    """Whether the entry is the value to one figure."""
    return bool(value) and _is_multiple(entry, unit := _leading_unit(value)) and rounds_to(value, entry, unit)


def _leading_unit(value: float) -> float:
    return 10.0 ** math.floor(math.log10(abs(value)))


def _is_multiple(entry: float, unit: float) -> bool:
    return abs(entry / unit - round(entry / unit)) < 1e-6
