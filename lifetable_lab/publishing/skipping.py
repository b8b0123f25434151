"""A shorter lab: which questions ``release --skip`` means, and the notebook without them."""

import re
from collections.abc import Sequence

from nbformat import NotebookNode

from ..forms.sheets import shown_by
from ..marking.model.lesson import Lesson
from ..marking.model.selection import everything_in

_HEADING = re.compile(r"(#+) ")


def selections(lessons: Sequence[Lesson], skips: Sequence[str]) -> dict[str, dict[str, float]]:
    """What is left of each lesson that loses a question, by the lesson's id."""
    kept: dict[str, dict[str, float]] = {}
    for skip in (part.strip() for text in skips for part in text.split(",")):
        lesson, id = _meant(lessons, skip)
        kept.setdefault(lesson.id, everything_in(lesson)).pop(id, None)
    for name, selection in kept.items():
        if not any(selection.values()):
            raise ValueError(f"That skips every question of {name}. Leave the worksheet out instead.")
    return kept


def shorten(notebook: NotebookNode, whole: Lesson, shorter: Lesson) -> None:
    """Take out the cells of what is gone, and any heading that is left with nothing under it."""
    gone = whole.items.keys() - shorter.items.keys()
    cells: list[NotebookNode] = []
    for cell in notebook.cells:
        if cell.cell_type == "code" and gone.intersection(shown := shown_by(cell.source)):
            if not gone.issuperset(shown):
                raise ValueError(f"One cell shows {' and '.join(shown)}. Give each its own, to skip one.")
            continue
        while cells and _is_bare_heading(cells[-1]) and 0 < _level(cell) <= _level(cells[-1]):
            cells.pop()
        cells.append(cell)
    if _level(cells[0]) == 1:
        asked, of = (sum(bool(q.points) for q in lesson.questions) for lesson in (shorter, whole))
        if asked < of:
            cells[0].source += f"\n\n*This is a shorter version, with {asked} of the {of} questions.*"
    notebook.cells = cells


def _meant(lessons: Sequence[Lesson], skip: str) -> tuple[Lesson, str]:
    worksheet, _, question = skip.rpartition(":")
    numbered = [each for each in lessons if each.id.lstrip("0").startswith(f"{worksheet.lstrip('0')}_")]
    among = numbered or [lesson for lesson in lessons if lesson.id.startswith(worksheet)]
    if not among:
        raise ValueError(f"--skip {skip} names no worksheet of this release that has questions.")
    number = re.fullmatch(r"[Qq]?([0-9]{1,3})", question)
    found = [
        (lesson, id)
        for lesson in among
        for id in ([_numbered(lesson).get(int(number[1]), "")] if number else [question])
        if id in lesson.items
    ]
    if len(among) > 1 and (number or len(found) > 1):
        raise ValueError(f"--skip {skip} could be in several worksheets. Say which: {among[0].id}:{question}")
    if not found:
        listed = (", ".join(f"{n} {id}" for n, id in _numbered(lesson).items()) for lesson in among)
        raise ValueError(f"--skip {skip} is no question of this release. They are: {'; '.join(listed)}.")
    return found[0]


def _numbered(lesson: Lesson) -> dict[int, str]:
    return dict(enumerate((question.id for question in lesson.questions if question.points), 1))


def _level(cell: NotebookNode) -> int:
    heading = _HEADING.match(cell.source) if cell.cell_type == "markdown" else None
    return len(heading[1]) if heading else 0


def _is_bare_heading(cell: NotebookNode) -> bool:
    return _level(cell) > 1 and "\n" not in cell.source.strip()
