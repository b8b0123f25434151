"""A student's own tables, which the marking page shows beside their writing."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from ...forms.specs import number_of
from ...marking.language.tree import Cell
from ...marking.markup import figures, off_screen, to_html
from ...marking.model.key import Key
from ...marking.model.lesson import Lesson
from ...marking.model.questions import Given
from ...marking.results import EARNS, Result


def layout(lesson: Lesson) -> list[dict[str, Any]]:
    """The headings of each table. ``after`` is the place of its first question among the lesson's."""
    tables = []
    for key, (columns, singles) in zip(lesson.keys.values(), _names(lesson), strict=True):
        questions = list(dict.fromkeys(question.id for question in key.asked_in.values()))
        numbers = [str(number_of(lesson, q.id)) for q in lesson.questions if q.id in questions and q.points]
        tables.append(
            {
                "title": f"Question{'s' if len(numbers) > 1 else ''} {', '.join(numbers)}"
                if numbers
                else "Given",
                "after": [question.id for question in lesson.questions].index(questions[0]),
                "is_asked": bool(numbers),
                "words": [to_html(text) for text in _headings(lesson, key, [*columns, *singles])],
                "columns": len(columns),
                "rows": len(key.labels) if columns else 0,
            }
        )
    return tables


def _headings(lesson: Lesson, key: Key, names: Sequence[str]) -> list[str]:
    """The opening of the table's first question, then each label."""
    first = lesson.items.get(next(iter(key.asked_in.values())).id)
    return [_opening(first.prompt) if first else "", *(key.parts[name].label for name in names)]


@lru_cache(maxsize=256)
def _opening(prompt: str) -> str:
    return re.split(r"(?<=[.?:])\s", off_screen(prompt))[0]


def cells(standard: Lesson, lesson: Lesson, result: Result) -> str:
    """In the order of ``layout``, with tabs between: any words that are the student's own, then the numbers.

    An entry that is wrong has ``|`` and the right value.
    """
    marks = {field: mark for marked in result.questions.values() for field, mark in marked.marks.items()}
    texts = []
    keys = zip(lesson.keys.values(), standard.keys.values(), _names(standard), strict=True)
    for key, published, (columns, singles) in keys:
        names = [*columns, *singles]
        for words, usual in zip(
            _headings(lesson, key, names), _headings(standard, published, names), strict=True
        ):
            texts.append("" if words == usual else to_html(words).replace("\t", " "))
        for cell in _cells(key, columns, singles):
            mark, value = marks.get(key.fields.get(cell, "")), key.values.get(cell)
            if value is None:
                texts.append(_words(key, cell))
            elif mark is None or key.asked_in[cell[0]].example:
                texts.append(_short(value))
            else:
                own = "" if mark.value is None else _short(mark.value)
                texts.append(own if mark.status in EARNS else f"{own}|{_short(value)}")
    return "\t".join(texts)


def _words(key: Key, cell: Cell) -> str:
    part, row = key.parts[cell[0]], cell[1]
    if isinstance(part, Given) and isinstance(part.values, Sequence) and row is not None:
        return re.sub(r"[\t|]", " ", str(part.values[row] or ""))
    return ""


def _short(value: float) -> str:
    return f"{value:.4g}" if 1e-4 < abs(value) < 1000 else figures(value)


def _cells(key: Key, columns: list[str], singles: list[str]) -> Iterator[Cell]:
    yield from ((name, row) for row in range(len(key.labels)) for name in columns)
    yield from ((name, None) for name in singles)


@lru_cache(maxsize=64)
def _names(lesson: Lesson) -> list[tuple[list[str], list[str]]]:
    """For each table, its columns and its single numbers."""
    found = []
    for key in lesson.keys.values():
        singles = [name for name in key.parts if (name, None) in key.values]
        columns = [name for name in key.parts if name not in singles]
        found.append((columns if len(columns) > 1 else [], singles))
    return found
