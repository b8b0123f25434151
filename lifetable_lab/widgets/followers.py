"""Explains why a cell has lost its mark: it followed from a slip, and the slip has been changed."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ..marking.answers import FIRST
from ..marking.marker import mark
from ..marking.model.lesson import Lesson
from ..marking.results import Mark, QuestionResult, Result, Status

_OUT_OF_DATE = (
    "Your method was right, but this followed from an earlier number that you have since changed. "
    "Work it out again from the new one."
)
_MISSES = (Status.WRONG, Status.MISTAKE, Status.DIGITS)


class Followers:
    """Remembers each entry that has followed from a slip. Only notes change, and never a mark."""

    def __init__(self) -> None:
        self._followed: set[tuple[str, str]] = set()
        self._recalled: set[str] = set()

    def explain(self, lesson: Lesson, texts: Mapping[str, str], result: Result) -> None:
        """Put the reason in ``result``, which is the marking of ``texts``."""
        # A slip from an earlier sitting is known only by its record.
        for record in [field for field in texts if field.endswith(FIRST) and field not in self._recalled]:
            self._recalled.add(record)
            self._note(mark(lesson, {**texts, record.removesuffix(FIRST): texts[record]}, as_on_page=True))
        self._note(result)
        for question, field, entry in _marks(result):
            if entry.status in _MISSES and (field, entry.text) in self._followed:
                question.marks[field] = replace(entry, note=_OUT_OF_DATE, mistake="")

    def _note(self, result: Result) -> None:
        self._followed |= {
            (field, entry.text)
            for _, field, entry in _marks(result)
            if entry.status is Status.FOLLOWS and not entry.filled  # a formula follows the new number too
        }


def _marks(result: Result) -> Iterator[tuple[QuestionResult, str, Mark]]:
    return ((q, field, entry) for q in result.questions.values() for field, entry in q.marks.items())
