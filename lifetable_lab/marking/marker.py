"""The one marking function. The live widgets, the hidden cells and the batch grader all call it."""

from collections.abc import Mapping

from .diagnosis.notes import explained
from .model.lesson import Lesson
from .results import Result
from .scoring.worksheet import score


def mark(lesson: Lesson, answers: Mapping[str, str], *, as_on_page: bool = False) -> Result:
    """Score raw texts, by field name, and say why. No text can make this fail, or is run as code."""
    return score(lesson, answers, as_on_page, explained)
