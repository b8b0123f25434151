"""Puts a cause into the lesson's own words, with the numbers that the student can see."""

import math
import re

from ..language.notation import Unreadable
from ..language.tree import Cell, Moved, Sum, Tree, names_in, nodes
from ..markup import figures
from .causes import Causes
from .changes import USED, WRONG_ROW, Change, Place, Term
from .working import BLANK, Writer

_LONGEST_MEANING = 45  # characters


def say(change: Change, causes: Causes) -> str:
    if change.says is USED and change.name == WRONG_ROW:
        used, meant = (_words(part, causes, with_meaning=False) for part in change.about)
        if isinstance(change.about[0], Term):
            return f"You took {used} for each term of the sum. Keep to the same row."
        return in_the_wrong_row(used, meant)
    return change.says.format(*(_words(part, causes, with_meaning=True) for part in change.about))


def in_the_wrong_row(used: str, meant: str) -> str:
    return f"You read from the wrong row: you used {used}, and this needs {meant}."


def as_question(says: str) -> str:
    """For a cause that is only likely.

    >>> as_question("That is the share that died. Look again."), as_question("You halved it.")
    ('Is that the share that died? Look again.', 'Perhaps you halved it.')
    """
    if (found := re.match(r"That is (.*?)\.(?= |$)", says)) and not re.search("[,:]", found[1]):
        return f"Is that {found[1]}?{says[found.end() :]}"
    if re.match(r"(You|Your|That|Only the) ", says):
        return f"Perhaps {says[0].lower()}{says[1:]}"
    return f"This may be what went wrong. {says}"


def name_and_value(cell: Cell, causes: Causes, with_meaning: bool = False) -> str:
    """Such as "l_1 = 0.4". The value is left out where it is not on the page, or is the answer."""
    key, name, value = causes.key, _name(cell, causes), causes.entries.shown(cell)
    meaning = getattr(key.parts[cell[0]], "meaning", "") * (with_meaning and cell[0] != key.data.rows.name)
    asides = [meaning] if 0 < len(meaning) <= _LONGEST_MEANING else []
    if value is not None and not math.isclose(value, causes.aim, rel_tol=0.005):
        if " " in name:
            return f"{figures(value)} ({', '.join([name, *asides])})"
        name += f" = {figures(value)}"
    return f"{name} ({asides[0]})" if asides else name


def _name(cell: Cell, causes: Causes) -> str:
    key, label, row = causes.key, _label(cell[0], causes), cell[1]
    if row is None or cell[0] == key.data.rows.name:
        return label
    if isinstance(at := key.labels[row], str):
        return f"{label} for {at}"
    if label.endswith(("_x", "_i", "_t")) and label.count("_") == 1:
        return f"{label[:-1]}{{{at:g}}}"
    if label.endswith(f"({key.data.rows.name})"):
        return f"{label.rpartition('(')[0]}({at:g})"
    return f"{label} at {key.row_name(row)}"


def _label(name: str, causes: Causes) -> str:
    label = causes.key.parts[name].label
    symbol = label.rpartition(", ")[2]
    return symbol if len(symbol) < 4 else f"“{label}”" if label.count(" ") > 1 and "_" not in label else label


class _Symbols(Writer):
    """Writes with names in the place of numbers, and ``in_rows`` says which row each is in."""

    def __init__(self, causes: Causes, in_rows: bool) -> None:
        super().__init__(causes.entries)
        self.causes, self.in_rows = causes, in_rows

    def cell(self, cell: Cell) -> str:
        return _name(cell, self.causes) if self.in_rows else _label(cell[0], self.causes)

    def total(self, tree: Sum, row: int | None) -> tuple[str, int]:
        return f"the sum of {_words(Term(tree.inside), self.causes, False)}", 1


def _words(part: Tree | Place | Term | str, causes: Causes, with_meaning: bool) -> str:
    if isinstance(part, str):
        return part
    if isinstance(part, Place):
        return name_and_value(part.cell, causes, with_meaning)
    is_term = isinstance(part, Term) or (causes.row is None and causes.value(part) is None)
    tree = part.inside if isinstance(part, Term) else part
    if is_term and isinstance(tree, Moved) and tree.to in ("prev", "next"):
        return (
            f"{_words(Term(tree.inside), causes, False)} from the row"
            f" {'above' if tree.to == 'prev' else 'below'}"
        )
    if not is_term and (cell := causes.cell_of(tree)):
        return name_and_value(cell, causes, with_meaning)
    try:
        symbols = _Symbols(causes, not is_term).write(
            tree, min(1, len(causes.key.labels) - 1) if is_term else causes.row
        )
        if is_term or not names_in(tree) or any(isinstance(node, Sum) for node in nodes(tree)):
            return symbols
        numbers = Writer(causes.entries).write(tree, causes.row)
    except Unreadable:
        return " and ".join(_label(name, causes) for name in sorted(names_in(tree)))
    if BLANK in numbers or "“" in symbols:
        return symbols if BLANK in numbers else f"({numbers})"
    return f"{symbols} (here {numbers})"
