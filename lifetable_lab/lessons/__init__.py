"""The course's lessons. Worksheet ``NN_name`` is the module ``wNN_name``, with a ``build(vary)``."""

import pkgutil
import re
from collections.abc import Callable
from functools import cache
from importlib import import_module

from ..authoring import Vary
from ..marking.lesson import Implausible, Lesson
from ..marking.questions import Choice

Builder = Callable[[Vary], Lesson]

_MOST_ATTEMPTS = 500


@cache
def worksheet_ids() -> tuple[str, ...]:
    """The worksheets that have a lesson, and so can be marked."""
    names = (module.name for module in pkgutil.iter_modules(__path__))
    return tuple(sorted(name[1:] for name in names if re.match(r"w\d\d_", name)))


def builder(worksheet: str) -> Builder:
    if worksheet not in worksheet_ids():
        raise ValueError(f"There is no worksheet {worksheet!r}. The course has {', '.join(worksheet_ids())}.")
    return import_module(f".w{worksheet}", __name__).build


@cache
def standard(build: Builder) -> Lesson:
    """The lesson with its published data."""
    return build(Vary())


def plain_id(student_id: str) -> str:
    """A student's id without the spaces and capitals that they may type one day and not the next."""
    return "".join(student_id.split()).lower()


def personal(build: Builder, release_id: str, student_id: str) -> Lesson:
    """The lesson with one student's numbers: the same fields, and the same right choices."""
    wanted = _outline(standard(build))
    for attempt in range(_MOST_ATTEMPTS):
        try:
            lesson = build(Vary(f"{release_id}|{plain_id(student_id)}|{attempt}"))
        except Implausible:
            continue
        if _outline(lesson) == wanted:
            lesson.personal = True
            return lesson
    raise ValueError(f"No numbers could be found that keep the conclusions of {standard(build).id}.")


def _outline(lesson: Lesson) -> list[object]:
    choices = [q for q in lesson.questions if isinstance(q, Choice)]
    return [
        *([option.key for option in choice.options if option.right] for choice in choices),
        *(key.fields for key in lesson.keys.values()),
    ]
