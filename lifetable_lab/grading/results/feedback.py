"""A page for each student: their entries, what was right, and what went wrong."""

import json
from html import escape
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup

from ...forms.elements import LONGEST_ENTRY, LONGEST_WRITING, as_text, bullets, note, paragraph, verdict
from ...forms.questions import question_form
from ...forms.sheets import KERNELSPEC
from ...forms.specs import number_of
from ...forms.work import Purpose, Work
from ...marking.markup import to_html
from ...marking.model.lesson import Lesson
from ...marking.model.questions import Written
from ...marking.results import Result
from ..files.names import FEEDBACK, FEEDBACK_PAGES, FEEDBACK_ZIP
from ..files.pages import template
from ..files.tables import points_text, rounded
from ..marks.log import TOTAL
from ..marks.rulings import lines_of
from ..scores.gradebook import Row
from .returning import Address

_FOLLOWS = (
    f"A cell marked “{verdict('follows')}” has the right method on an earlier slip, and earns its mark."
)
# Jupyter looks for equations in a Markdown cell before it looks at the HTML.
_NOT_MATH = {"$": "&#36;", "\\": "&#92;", "`": "&#96;", "@": "&#64;"}


class Title(NamedTuple):
    """A line of the summary. ``earned`` is None for a question that waits for the instructor."""

    number: int
    id: str
    prompt: str
    earned: float | None
    most: float


class Entry(NamedTuple):
    archive: str
    name: str
    content: bytes


def write(row: Row, lesson: Lesson, result: Result, folder: Path, address: Address) -> list[Entry]:
    """Write the page. Returns what the course system is to hand back, if nothing is in doubt."""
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
    row.page = f"{FEEDBACK}/{address.stem}.html"
    (folder / row.page).write_bytes(page)
    row.not_returned = "the score is in doubt" if address.in_zip and row.held else address.why_not
    if not address.in_zip or row.held:
        return []
    if not address.in_zip.endswith(".ipynb"):
        return [Entry(FEEDBACK_ZIP, address.in_zip, page)]
    return [
        Entry(FEEDBACK_ZIP, address.in_zip, _notebook([top, *forms.values()])),
        Entry(FEEDBACK_PAGES, f"{address.in_zip.removesuffix('.ipynb')}.html", page),
    ]


def _top(row: Row, lesson: Lesson) -> str:
    title, student = escape(lesson.title), as_text(row.student.label, LONGEST_ENTRY)
    facts = [f"<strong>Score: {points_text(row.score or 0)} of {points_text(row.max_score or 0)}</strong>"]
    if row.pending:
        facts.append(f"Points still to be marked: {points_text(row.pending)}")
    if row.penalty:
        facts.append(f"Taken off for lateness: {points_text(row.penalty)}")
    if row.partners:
        facts.append(f"With <code><bdi>{as_text('; '.join(row.partners), LONGEST_WRITING)}</bdi></code>")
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
        remarks += _rubric(row, question, title.most)
    if reveals:
        remarks += paragraph(f"<small>Answers revealed in this question: {reveals}.</small>")
    earned = "to be marked, out" if title.earned is None else points_text(title.earned)
    return question_form(work, title.id, f"{earned} of {points_text(title.most)}", remarks)


def _rubric(row: Row, question: Written, most: float) -> str:
    """With today's points for each line, and a verdict on each if the marker ticked them."""
    texts, usual = zip(*lines_of(question, most), strict=True) if question.rubric else ((), ())
    ticks = row.rulings[question.id].ticks if question.id in row.rulings else ()
    leads = ["✓ Earned. " if tick else "✗ Not earned. " for tick in ticks] if len(ticks) == len(texts) else []
    lines = (
        f"{f'<strong>{lead}</strong>' if lead else ''}{to_html(text)} "
        f"({points_text(rounded(points))} point{'s' if points != 1 else ''})"
        for lead, text, points in zip(
            leads or [""] * len(texts), texts, row.rubrics.get(question.id, usual), strict=True
        )
    )
    return (
        paragraph("<strong>What earns the points:</strong>")
        + bullets(lines)
        + paragraph(f"<strong>A model answer.</strong> {to_html(question.model)}")
    )


def _from_instructor(row: Row, id: str, what_was_set: str) -> str:
    html = ""
    if decision := row.rulings.get(id):
        if what_was_set and decision.points is not None:
            html += note("follows", f"Your instructor set {what_was_set}.")
        if decision.comment and not decision.is_disputed:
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
    notebook = {"cells": cells, "metadata": {"kernelspec": KERNELSPEC}, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook).encode()
