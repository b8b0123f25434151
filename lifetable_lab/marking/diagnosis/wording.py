"""Puts a cause into the lesson's own words, with the numbers that the student can see."""

import math
import re

from ..language.notation import Unreadable
from ..language.tree import Cell, Constant, E, Moved, Name, Sum, Tree, names_in
from ..markup import figures
from .causes import Causes
from .changes import USED, WRONG_ROW, Change, Place
from .working import Writer

_LONGEST_MEANING = 45  # characters


def say(change: Change, causes: Causes) -> str:
    if change.says is USED and change.name == WRONG_ROW:
        used, meant = (_words(part, causes, with_meaning=False) for part in change.about)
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
    key, (name, row) = causes.key, cell
    label, value = _label(name, causes), causes.entries.shown(cell)
    meaning = getattr(key.parts[name], "meaning", "") * (with_meaning and name != key.data.rows.name)
    asides = [meaning] if 0 < len(meaning) <= _LONGEST_MEANING else []
    if row is not None and name != key.data.rows.name:
        at = key.labels[row]
        is_symbol = label.endswith(("_x", "_i")) and label.count("_") == 1 and not isinstance(at, str)
        if is_symbol or (label.endswith(f"({key.data.rows.name})") and not isinstance(at, str)):
            label = f"{label[:-1]}{{{at:g}}}" if is_symbol else f"{label.rpartition('(')[0]}({at:g})"
        else:
            label = (
                f"{label} for {key.row_name(row)}"
                if isinstance(at, str)
                else f"{label} at {key.row_name(row)}"
            )
    if value is not None and not math.isclose(value, causes.aim, rel_tol=0.005):
        if " " in label:
            return f"{figures(value)} ({', '.join([label, *asides])})"
        else:
            label += f" = {figures(value)}"
    return f"{label} ({', '.join(asides)})" if asides else label


def _label(name: str, causes: Causes) -> str:
    label = causes.key.parts[name].label
    symbol = label.rpartition(", ")[2]
    return symbol if len(symbol) < 4 else f"“{label}”" if label.count(" ") > 1 and "_" not in label else label


class _Symbols(Writer):
    """For what is the same in every row of a sum."""

    def __init__(self, causes: Causes) -> None:
        super().__init__(causes.entries)
        self.causes = causes

    def cell(self, cell: Cell) -> str:
        return _label(cell[0], self.causes)

    def total(self, tree: Sum, row: int | None) -> tuple[str, int]:
        return f"the sum of {self.write(tree.inside, 0, 2)}", 1


def _words(part: Tree | Place | str, causes: Causes, with_meaning: bool) -> str:
    if isinstance(part, str):
        return part
    if isinstance(part, Constant):
        return "e" if part == E else figures(part.value)
    if isinstance(part, Name) and part.is_column and causes.row is None:
        return _label(part.name, causes)
    if cell := part.cell if isinstance(part, Place) else causes.cell_of(part):
        return name_and_value(cell, causes, with_meaning)
    assert not isinstance(part, Place)
    if isinstance(part, Moved) and part.to in ("prev", "next") and causes.row is None:
        return (
            f"{_words(part.inside, causes, False)} from the row {'above' if part.to == 'prev' else 'below'}"
        )
    for writer in (Writer(causes.entries), _Symbols(causes)):
        try:
            text = writer.write(part, causes.row)
        except Unreadable:
            continue
        is_of_columns = any(name in causes.key.names.columns for name in names_in(part))
        if isinstance(writer, _Symbols) or not (
            "[your" in text or isinstance(part, Sum) or (is_of_columns and causes.value(part) is None)
        ):
            return text
    return " and ".join(_label(name, causes) for name in sorted(names_in(part)))
