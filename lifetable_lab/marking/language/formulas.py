"""Works out the value of a parsed formula in one row of a table."""

import math

from .notation import Unreadable
from .tree import Labels, Lookup, Tree

# Between these, the ratio of any two values is still a number. Anything smaller is taken as 0.
_LEAST, _MOST = 1e-100, 1e100


def evaluate(tree: Tree, row: int | None, labels: Labels, lookup: Lookup) -> float:
    """The tree's value in ``row`` of a table whose rows have these ``labels``."""
    try:
        value = tree.work_out(row, labels, lookup)
    except Unreadable:
        raise
    except ZeroDivisionError:
        raise Unreadable("This divides by zero.") from None
    except OverflowError:
        value = math.inf
    except ValueError:
        raise Unreadable("This takes the log, root or power of a number that has none.") from None
    if not abs(value) < _MOST:
        raise Unreadable("This comes to a number too large to be meant.")
    return value if abs(value) > _LEAST else 0.0


def evaluate_or_none(tree: Tree, row: int | None, labels: Labels, lookup: Lookup) -> float | None:
    try:
        value = tree.work_out(row, labels, lookup)
    except (ArithmeticError, ValueError):
        return None
    if _LEAST < abs(value) < _MOST:
        return value
    return 0.0 if abs(value) <= _LEAST else None
