"""Life tables and population ecology: a library, and the course built on it.

The names in ``__all__`` are the public interface. Each is imported on first use, so that opening a
worksheet or grading a class does not wait for pandas or matplotlib.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .demography.age_structure import AgeStructure
    from .demography.life_table import LifeTable
    from .demography.matrix import ProjectionMatrix
    from .demography.mortality import MortalityTable
    from .reading import read_life_table
    from .widgets.sheet import open_worksheet

__all__ = [
    "AgeStructure",
    "LifeTable",
    "MortalityTable",
    "ProjectionMatrix",
    "open_worksheet",
    "read_life_table",
]

_HOMES = {
    "AgeStructure": "demography.age_structure",
    "LifeTable": "demography.life_table",
    "MortalityTable": "demography.mortality",
    "ProjectionMatrix": "demography.matrix",
    "open_worksheet": "widgets.sheet",
    "read_life_table": "reading",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return list(__all__)
