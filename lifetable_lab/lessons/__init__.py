"""The course's lessons. Worksheet ``NN_name`` is the package ``wNN_name``, with a ``build(vary)``."""

import pkgutil
import re
from collections.abc import Callable
from functools import cache
from importlib import import_module

from ..authoring import Vary
from ..authoring.variation import MOST_DRAWS
from ..marking.editions import Editions
from ..marking.model.key import Implausible
from ..marking.model.lesson import Lesson
from ..marking.model.questions import Choice

Builder = Callable[[Vary], Lesson]

# The pages of the course that have no lesson.
START_PAGE, CALCULATOR, REFERENCE = "00_start_here", "10_your_own_data", "11_symbols_and_sources"


@cache
def worksheet_ids() -> tuple[str, ...]:
    """The worksheets that have a lesson, and so can be marked."""
    names = (module.name for module in pkgutil.iter_modules(__path__))
    return tuple(sorted(name[1:] for name in names if re.match(r"w\d\d[a-z]?_", name)))


def latest_edition(worksheet: str) -> int:
    published = _published(worksheet)
    return published.latest if isinstance(published, Editions) else 1


def builder(worksheet: str, edition: int | None = None) -> Builder:
    """What makes that edition of a worksheet: by default, the latest."""
    latest = latest_edition(worksheet)
    if edition is not None and edition not in range(1, latest + 1):
        raise ValueError(f"This lifetable_lab has no edition {edition!r} of {worksheet}. Upgrade it.")
    return _builder(worksheet, edition or latest)


@cache
def _published(worksheet: str) -> Lesson | Editions:
    if worksheet not in worksheet_ids():
        raise ValueError(f"There is no worksheet {worksheet!r}. The course has {', '.join(worksheet_ids())}.")
    return import_module(f".w{worksheet}", __name__).build(Vary())


@cache
def _builder(worksheet: str, edition: int) -> Builder:
    module = import_module(f".w{worksheet}", __name__)

    def build(vary: Vary) -> Lesson:
        made = module.build(vary) if vary.personal else _published(worksheet)
        return made.lesson(edition) if isinstance(made, Editions) else made

    return build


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
    for attempt in range(MOST_DRAWS):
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
