"""What a static form is drawn from."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto

from ..marking.model.lesson import Lesson
from ..marking.results import Result


class Purpose(Enum):
    PRACTICE = auto()  # the student's entries, with the marks that they saw
    ASSESSED = auto()  # their entries alone
    FEEDBACK = auto()  # their entries, with marks, reasons and the right answers
    KEY = auto()  # the right answers, with the working
    BLANK = auto()  # room to write

    @property
    def shows_marks(self) -> bool:
        return self not in (Purpose.ASSESSED, Purpose.BLANK)


@dataclass(frozen=True)
class Work:
    """``result`` is the marking of ``texts``."""

    lesson: Lesson
    texts: Mapping[str, str]
    result: Result
    purpose: Purpose

    @property
    def shows_marks(self) -> bool:
        return self.purpose.shows_marks

    @property
    def is_students(self) -> bool:
        return self.purpose not in (Purpose.KEY, Purpose.BLANK)
