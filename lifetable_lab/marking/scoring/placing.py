"""Whether a point or bar of a drawing is where it should be."""

from ..language.tree import Cell
from ..model.drawings import Drawing, Series
from .entries import Entries


def is_near(entries: Entries, cell: Cell, value: float | None) -> bool:
    """Whether what was placed is as close to this value as a hand can be asked to get."""
    series, question = entries.key.quantities[cell[0]], entries.key.asked_in[cell[0]]
    assert isinstance(series, Series) and isinstance(question, Drawing)
    place = series.axis.place
    return value is not None and abs(place(entries.values[cell]) - place(value)) <= question.LEEWAY + 1e-9
