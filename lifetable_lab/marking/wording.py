"""Puts a cause into the lesson's own words, with the numbers that the student can see."""

import math

from .causes import Causes
from .changes import Change
from .formulas import Cell
from .markup import figures, quoted
from .names import Tree
from .syntax import names_in
from .vocabulary import printed_names
from .working import typed


def say(change: Change, causes: Causes) -> str:
    return change.says.format(
        *(part if isinstance(part, str) else _words(part, causes) for part in change.about)
    )


def name_and_value(cell: Cell, causes: Causes) -> str:
    """Such as "l_1 = 0.4". The value is left out where it is not on the page, or is the answer."""
    key, (name, row) = causes.key, cell
    label, value = _label(name, causes), causes.entries.shown(cell)
    if row is not None and name != key.data.rows.name:
        at = key.labels[row]
        is_symbol = label.endswith(("_x", "_i")) and label.count("_") == 1 and not isinstance(at, str)
        if is_symbol or label.endswith(f"({key.data.rows.name})"):
            label = f"{label[:-1]}{{{at:g}}}" if is_symbol else f"{label.rpartition('(')[0]}({at:g})"
        else:
            label = f"{label} ({key.row_name(row)})"
    if value is None or math.isclose(value, causes.aim, rel_tol=0.005):
        return label
    return f"{label} = {figures(value)}"


def _label(name: str, causes: Causes) -> str:
    label = causes.key.parts[name].label
    symbol = label.rpartition(", ")[2]
    return symbol if len(symbol) < 4 else f"“{label}”" if label.count(" ") > 1 and "_" not in label else label


def _words(tree: Tree, causes: Causes) -> str:
    """Besides a formula, the tree may be ``("cell", name, row)``, or ``("name", row)`` for a row's name."""
    if tree[0] == "number":
        return "e" if tree[1] == math.e else figures(tree[1])
    if tree[0] == "name":
        return causes.key.row_name(tree[1])
    if tree[0] == "cell":
        return name_and_value(tree[1:], causes)
    if tree[0] == "sum" and tree[2][0] == "column":
        return f"the sum of {_label(tree[2][1], causes)}"
    for node, cell in causes.leaves(tree):
        if node is tree:
            return (
                _label(cell[0], causes)
                if cell[1] is None and tree[0] == "column"
                else name_and_value(cell, causes)
            )
    if names_in(tree) <= set(printed_names(causes.key, causes.name)):
        return quoted(typed(tree))
    parts = [name_and_value(cell, causes) for _, cell in causes.leaves(tree)]
    return "the part with " + " and ".join(parts or [_label(name, causes) for name in sorted(names_in(tree))])
