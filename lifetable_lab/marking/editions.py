"""A lesson that has changed since work on it was stored."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace

from .model.lesson import Lesson
from .model.pictures import Picture
from .model.questions import Question
from .model.selection import Selection


@dataclass(frozen=True)
class Editions:
    """``items`` are today's page. Each of ``earlier`` is a selection of those and the ``retired`` ones.

    Editions count from 1, and each has keys of its own, so a name may be used again in a later one.
    """

    id: str
    title: str
    items: Sequence[Question | Picture]
    _: KW_ONLY
    earlier: Sequence[Selection]
    retired: Sequence[Question | Picture] = ()

    @property
    def latest(self) -> int:
        return len(self.earlier) + 1

    def lesson(self, edition: int) -> Lesson:
        if edition == self.latest:
            return Lesson(self.id, self.title, self.items)
        known = {item.id: item for item in (*self.items, *self.retired)}
        if len(known) < len(self.items) + len(self.retired):
            raise ValueError(f"{self.id} has an id that is used twice, or is both retired and on the page.")
        items = [_worth(known[id], points) for id, points in self.earlier[edition - 1].items()]
        return Lesson(self.id, self.title, items)


def _worth(item: Question | Picture, points: float) -> Question | Picture:
    return replace(item, points=points) if isinstance(item, Question) and item.points != points else item
