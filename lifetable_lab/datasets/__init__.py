"""The course's data: small CSV files, each with its units, census timing and credit.

`rows` and `columns` need only the standard library, so that grading does not wait for pandas. Both are
cached: treat what they return as read-only.
"""

from __future__ import annotations

import csv
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .catalog import CATALOG, Dataset

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["Dataset", "about", "columns", "load", "names", "rows"]


def names() -> list[str]:
    """The name of every dataset."""
    return sorted(CATALOG)


def about(name: str) -> Dataset:
    """A dataset's title, units, census timing and credit.

    >>> about("squirrel").census
    'post'
    """
    if name not in CATALOG:
        raise ValueError(f"There is no dataset called {name!r}. Choose from: {', '.join(names())}.")
    return CATALOG[name]


@cache
def rows(name: str) -> list[dict[str, str]]:
    """A dataset's rows, as the text in its file.

    >>> rows("bat")[0]
    {'age': '1', 'alive': '320', 'fecundity': '0'}
    """
    with _path(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def columns(name: str) -> dict[str, list[Any]]:
    """A dataset's columns: numbers as float, blanks as None, other text as it stands.

    >>> columns("first_table")["alive"]
    [1000.0, 400.0, 240.0, 0.0]
    """
    table = rows(name)
    return {heading: [_value(row[heading]) for row in table] for heading in table[0]}


def load(name: str) -> pd.DataFrame:
    """A dataset as a new DataFrame.

    >>> load("bat").shape
    (5, 3)
    """
    import pandas as pd

    return pd.read_csv(_path(name), encoding="utf-8")


def _path(name: str) -> Path:
    about(name)
    return Path(__file__).with_name(f"{name}.csv")


def _value(text: str) -> float | str | None:
    try:
        return float(text)
    except ValueError:
        return text or None
