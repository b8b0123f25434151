"""Turns marks into what the page shows. In an assessed sheet, nothing that tells right from wrong."""

from collections.abc import Mapping

from ..marking.answers import SHOWN
from ..marking.entries import Entries
from ..marking.key import Key
from ..marking.lesson import Lesson
from ..marking.markup import figures, to_html
from ..marking.questions import Calculation, Grid, Written
from ..marking.results import Mark, QuestionResult, Result, Status
from ..marking.working import worked_out, working
from .elements import Json
from .solving import right_entries
from .specs import heading

_NEUTRAL = (Status.EMPTY, Status.UNREADABLE, Status.PENDING, Status.NOTED)


def question_view(lesson: Lesson, result: Result, id: str, texts: Mapping[str, str], practice: bool) -> Json:
    outcome = result.questions[id]
    question = outcome.question
    open_marking = practice or (isinstance(question, Calculation) and question.example)
    marks = {
        field: _mark(mark, open_marking)
        for field, mark in outcome.marks.items()
        if mark.status != Status.EMPTY
    }
    view: Json = {"marks": marks, "tally": _tally(outcome, practice) if question.points else ""}
    if isinstance(question, Written):
        marks.get(id, {}).pop("text", None)
        if practice and texts.get(id + SHOWN):
            view |= {"model": to_html(question.model), "rubric": [to_html(line) for line in question.rubric]}
    if isinstance(question, Calculation):
        key = lesson.keys[question.data]
        shown = [cell for cell, field in key.fields.items() if field in marks and texts.get(field + SHOWN)]
        if shown and practice:
            view["answers"] = {key.fields[cell]: to_html(_answer(key, cell)) for cell in shown}
        if isinstance(question, Grid):
            earlier = [result.questions[key.asked_in[n].id].marks for n in question.show if n in key.asked_in]
            view["carried"] = {
                field: figures(mark.value, 5)
                for others in earlier
                for field, mark in others.items()
                if mark.value is not None and field.split(".")[1] in question.show
            }
    return view


def calculation(key: Key, field: str, texts: Mapping[str, str]) -> str:
    """The second step of help: a cell's calculation with the student's own numbers."""
    cell = next(cell for cell, name in key.fields.items() if name == field)
    return to_html(working(Entries(key, texts), cell))


def progress(lesson: Lesson, result: Result, practice: bool, listed: bool) -> Json:
    counted = [outcome for outcome in result.questions.values() if outcome.question.points]
    done = sum(_is_done(outcome, practice) for outcome in counted)
    view: Json = {"done": done, "of": len(counted), "summary": f"{done} of {len(counted)} questions answered"}
    if practice:
        waiting = f", and {result.pending:g} more for your instructor to mark" if result.pending else ""
        view["summary"] = (
            f"{done} of {len(counted)} questions done. Score: {result.score:g} of"
            f" {result.max_score:g}{waiting}."
        )
    if listed:
        view["questions"] = [
            {
                "id": outcome.question.id,
                "heading": heading(lesson, outcome.question),
                "tally": _tally(outcome, practice),
                "done": _is_done(outcome, practice),
            }
            for outcome in counted
        ]
    return view


def _mark(mark: Mark, open_marking: bool) -> Json:
    shown: Json = {"status": "read", "text": "" if mark.filled else mark.text}
    if open_marking or mark.status in _NEUTRAL:
        shown["status"] = mark.status.value
        if mark.note:
            shown["note"] = to_html(mark.note)
        if mark.named:
            shown["mistake"] = to_html(mark.named)
    if mark.reading:
        shown["reading"] = to_html(mark.reading)
    if mark.value is not None:
        shown["value"] = figures(mark.value, 5 if abs(mark.value) >= 1 else 4)
    return shown


def _answer(key: Key, cell: tuple[str, int | None]) -> str:
    """The third step of help: the calculation on the right numbers, and its result."""
    return worked_out(right_entries(key), cell, terms=False)


def _answered(outcome: QuestionResult) -> int:
    return sum(mark.status not in (Status.EMPTY, Status.UNREADABLE) for mark in outcome.marks.values())


def _is_done(outcome: QuestionResult, practice: bool) -> bool:
    return bool(outcome.pending) or (outcome.earned if practice else _answered(outcome)) == len(outcome.marks)


def _tally(outcome: QuestionResult, practice: bool) -> str:
    cells, answered = len(outcome.marks), _answered(outcome)
    if not answered:
        return "not started"
    if outcome.pending:
        return "written; your instructor marks this"
    if not practice:
        return "answered" if answered == cells else f"{answered} of {cells} filled in"
    if outcome.earned == cells:
        return "all right" if cells > 1 else "right"
    return f"{outcome.earned} of {cells} right" if cells > 1 else "no mark yet"
