"""Sets a column's numbers to one count of decimals, so that they line up."""

import math
from functools import lru_cache

from ..marking.diagnosis.working import right_value
from ..marking.language.tree import Cell
from ..marking.markup import figures
from ..marking.model.key import Key

_MOST_DECIMALS = 6


def in_column(key: Key, cell: Cell, value: float, otherwise: str) -> str:
    """A number for this cell. ``otherwise`` stands where the column's decimals would lose too much of it."""
    if cell[1] is None or abs(value) >= 1e12 or cell[0] in (*key.drawn, key.data.rows.name):
        return otherwise
    text = f"{value + 0.0:.{_decimals(key, cell[0])}f}"
    miss = abs(float(text) - value)
    has_three_figures = len(text.replace(".", "").lstrip("-0")) >= 3 and miss <= 0.005 * abs(value)
    if miss <= 1e-9 * abs(value) + 1e-12 or has_three_figures:
        return text.replace("-", "−" if float(text) else "")
    return otherwise


def known(key: Key, cell: Cell) -> str:
    """The key's own value of a cell."""
    usual = right_value(key, cell) if cell[0] in key.quantities else figures(key.values[cell], 6)
    return in_column(key, cell, key.values[cell], usual)


@lru_cache(maxsize=256)
def _decimals(key: Key, name: str) -> int:
    """Enough for given data to be exact, and for results to have four figures, or three in the smallest."""
    cells = ((name, row) for row in range(len(key.labels)))
    sizes = [size for cell in cells if (size := abs(key.values.get(cell, 0))) > 1e-12]
    if not sizes:
        return 0
    quantity = key.quantities.get(name)
    largest, smallest = (math.floor(math.log10(size(sizes))) for size in (max, min))
    digits = 4 if quantity and quantity.tolerance.figures else 5
    wanted = max(0, min(max(digits - 1 - largest, 2 - smallest), 6 - largest, _MOST_DECIMALS))
    for decimals in range(wanted if quantity else _MOST_DECIMALS + 2):
        if all(abs(round(size, decimals) - size) <= 1e-9 * size for size in sizes):
            return decimals
    return wanted
