"""A page for each student: their entries, what was right, and what went wrong."""

import json
import re
from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup

from ..forms.elements import LONGEST_ENTRY, LONGEST_WRITING, as_text, note, paragraph, verdict
from ..forms.questions import model_answer, question_form
from ..forms.specs import number_of
from ..forms.work import Purpose, Work
from ..marking.lesson import Lesson
from ..marking.questions import Written
from ..marking.results import Result
from .gradebook import Row
from .identity import Sender
from .marks import TOTAL
from .output import FEEDBACK
from .pages import template
from .tables import points_text

_FOLLOWS = (
    f"A cell marked “{verdict('follows')}” has the right method on an earlier slip, and earns its mark."
)
_KERNEL = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
# Jupyter looks for equations in a Markdown cell before it looks at the HTML.
_NOT_MATH = {"$": "&#36;", "\\": "&#92;", "`": "&#96;", "@": "&#64;"}


class Title(NamedTuple):
    """A line of the summary. ``earned`` is None for a question that waits for the instructor."""

    number: int
    id: str
    prompt: str
    earned: float | None
    most: float


def stems(rows: Iterable[Row]) -> Iterator[str]:
    """A name for each row's files, by which a course system can hand them back to the right student."""
    taken = set()
    for row in rows:
        wanted = _file_stem(row)
        stem, number = wanted, 1
        while stem.casefold() in taken:
            number += 1
            stem = f"{wanted}-{number}"
        taken.add(stem.casefold())
        yield stem


def write(row: Row, lesson: Lesson, result: Result, folder: Path, stem: str) -> tuple[str, bytes] | None:
    """Write the page. Returns the name and content of the file for a course system, if one sent the work."""
    assert row.answers
    work = Work(lesson, row.answers.texts, result, Purpose.FEEDBACK)
    titles = [
        Title(
            number_of(lesson, id), id, lesson.items[id].prompt, earned, result.questions[id].question.points
        )
        for id, earned in row.points.items()
    ]
    top, forms = Markup(_top(row, lesson)), {title.id: Markup(_form(row, work, title)) for title in titles}
    html = template("feedback.html").render(row=row, lesson=lesson, top=top, titles=titles, forms=forms)
    page = html.encode(errors="replace")
    row.page = f"{FEEDBACK}/{stem}.html"
    (folder / row.page).write_bytes(page)
    if not (sender := _sender(row)):
        return None
    if sender.identity.kind == "moodle":
        return f"{stem}.html", page
    return f"{stem}.ipynb", _notebook([top, *forms.values()])  # Canvas renames it as the student's own file


def _top(row: Row, lesson: Lesson) -> str:
    title, student = escape(lesson.title), as_text(row.student.label, LONGEST_ENTRY)
    facts = [f"<strong>Score: {points_text(row.score or 0)} of {points_text(row.max_score or 0)}</strong>"]
    if row.pending:
        facts.append(f"Points still to be marked: {points_text(row.pending)}")
    if row.reveals:
        facts.append(f"Answers revealed: {row.reveals}")
    return (
        f'<p class="kicker">Feedback for <code><bdi>{student}</bdi></code></p>\n'
        f'<h1 class="tex2jax_ignore mathjax_ignore">{title}</h1>\n<p class="score">{" · ".join(facts)}</p>\n'
        f'{_from_instructor(row, TOTAL, "the total")}<p class="quiet">{_FOLLOWS}</p>'
    )


def _form(row: Row, work: Work, title: Title) -> str:
    question, reveals = work.lesson.items[title.id], work.result.questions[title.id].reveals
    is_written = isinstance(question, Written)
    remarks = _from_instructor(row, title.id, "" if is_written else "the points for this question")
    if isinstance(question, Written) and title.earned is not None:
        remarks += model_answer(question)
    if reveals:
        remarks += paragraph(f"<small>Answers revealed in this question: {reveals}.</small>")
    earned = "to be marked, out" if title.earned is None else points_text(title.earned)
    return question_form(work, title.id, f"{earned} of {points_text(title.most)}", remarks)


def _from_instructor(row: Row, id: str, what_was_set: str) -> str:
    html = ""
    if decision := row.decisions.get(id):
        if what_was_set and decision.points is not None:
            html += note("follows", f"Your instructor set {what_was_set}.")
        if decision.comment:
            comment = as_text(decision.comment, LONGEST_WRITING)
            style = "font-family:inherit;background:none;white-space:pre-wrap"
            html += note(
                "follows", f'<strong>From your instructor:</strong> <code style="{style}">{comment}</code>'
            )
    return html


def _notebook(parts: list[Markup]) -> bytes:
    """A notebook of Markdown cells alone, each of which is one block of HTML."""
    cells = []
    for number, part in enumerate(parts):
        source = str(part)
        for sign, entity in _NOT_MATH.items():
            source = source.replace(sign, entity)
        cells.append({"cell_type": "markdown", "id": f"feedback-{number}", "metadata": {}, "source": source})
    notebook = {"cells": cells, "metadata": {"kernelspec": _KERNEL}, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook).encode()


def _sender(row: Row) -> Sender | None:
    return next((h.sender for h in (row.hand_in, *row.student.hand_ins) if h and h.sender), None)


def _file_stem(row: Row) -> str:
    """Safe on any file system. Canvas and Moodle find the student by the numbers between underscores."""
    worksheet = _slug(row.worksheet)
    if (sender := _sender(row)) is None:
        return f"{_slug(row.student.label)}_{worksheet}"
    kind, id, name = sender.identity
    name = _slug(name)
    middle = "assignsubmission_file" if kind == "moodle" else sender.upload[:20]
    return f"{'student-' * name.isdigit()}{name}_{id[:20]}_{middle}_feedback-{worksheet}"


def _slug(text: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", text)).encode()[:60].decode(errors="ignore") or "student"
