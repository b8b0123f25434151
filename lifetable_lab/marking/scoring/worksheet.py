"""Scores a worksheet: each table, the best attempt at each problem, and the choices."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from ..answers import ATTEMPT, FILL, REVEALS, SHOWN, field_name
from ..language.tree import Cell
from ..model.key import Key
from ..model.lesson import Lesson
from ..model.questions import Calculation, Choice, Prediction, Problem, Question, Written
from ..results import EARNS, Mark, QuestionResult, Result, Status
from .entries import Entries
from .table import Score, most_earned, score_table

# Gives each cell its mark. It may call a miss by another name, but what earns is what the scores say.
Explain = Callable[[Entries, dict[Cell, Score]], dict[Cell, Mark]]

# At one problem. Work that was stored when the page offered more is still marked whole.
MOST_OFFERED, MOST_ATTEMPTS = 200, 2000

_REVEALED = "You were shown this answer, so it earns nothing until you reset the question and do it again."
_REVEALED_PROBLEM = (
    "You were shown this answer. Press Try another, and show that you can do it on new numbers."
)
_ATTEMPT = re.compile(r"(\w+)\.try([1-9][0-9]{0,5})\.")


def unexplained(entries: Entries, scores: dict[Cell, Score]) -> dict[Cell, Mark]:
    texts, values, filled = entries.texts, entries.values, entries.filled
    return {
        cell: Mark(score.status, texts.get(cell, ""), values.get(cell), filled=cell in filled)
        for cell, score in scores.items()
    }


def score(
    lesson: Lesson, answers: Mapping[str, str], as_on_page: bool = False, explain: Explain = unexplained
) -> Result:
    """A problem scores its best attempt. The marks are of that one, or of the one ``as_on_page``."""
    best = {}
    for problem in [question for question in lesson.questions if isinstance(question, Problem)]:
        is_repeated = last_attempt(problem.id, answers) > 0
        attempt, best[problem.id] = _best_attempt(lesson, problem.id, answers) if is_repeated else (0, 0)
        if as_on_page:
            attempt = _attempt_on_page(problem.id, answers)
        lesson = _with_attempt(lesson, problem.id, attempt)
    results = {q.id: QuestionResult(q, {}, best=best.get(q.id, 0)) for q in lesson.questions}
    for key in lesson.keys.values():
        for id, field, cell_mark in _marks(key, answers, lesson.personal, explain):
            results[id].marks[field] = cell_mark
    for result in results.values():
        if not isinstance(result.question, Calculation):
            result.marks[result.question.id] = _mark_words(result.question, answers)
    for field, count in answers.items():
        if field.endswith(REVEALS) and count.isdecimal() and len(count) < 7:
            question_id = field.removesuffix(REVEALS).partition(".")[0]
            if question_id in results:
                results[question_id].reveals += int(count)
    return Result(results, lesson)


def last_attempt(id: str, answers: Mapping[str, str]) -> int:
    """The last attempt that is on the page, or that has an entry."""
    return min(max([_attempt_on_page(id, answers), *_entered(id, answers)]), MOST_ATTEMPTS)


def _attempt_on_page(id: str, answers: Mapping[str, str]) -> int:
    """The attempt that was last asked for; failing that, the last that has an entry."""
    text = answers.get(id + ATTEMPT, "")
    asked = int(text) if re.fullmatch("[0-9]{1,6}", text) else max(_entered(id, answers), default=0)
    return min(asked, MOST_ATTEMPTS)


def _entered(id: str, answers: Mapping[str, str]) -> dict[int, dict[str, str]]:
    """The fields of each attempt after the first."""
    attempts: dict[int, dict[str, str]] = {}
    for field, text in answers.items():
        if field.startswith(id) and (found := _ATTEMPT.match(field)) and found[1] == id:
            attempts.setdefault(int(found[2]), {})[field] = text
    return attempts


def _best_attempt(lesson: Lesson, id: str, answers: Mapping[str, str]) -> tuple[int, float]:
    """The attempt that earns most, and its share of the points. Of equals, the last."""
    best, problem = (0, 0.0), lesson.items[id]
    assert isinstance(problem, Problem)
    for attempt, fields in sorted(({0: answers} | _entered(id, answers)).items()):
        if attempt > MOST_ATTEMPTS or best[1] == 1:
            break
        tried = problem.another(attempt) if attempt else problem
        key = Key(tried.data, [tried]) if attempt else lesson.keys[problem.data]
        if (most := most_earned(Entries(key, fields)) / len(key.fields)) < best[1]:
            continue
        if not most:
            best = (attempt, 0.0)
            continue
        marks = [mark for _, _, mark in _marks(key, fields, lesson.personal, unexplained)]
        if (share := sum(mark.status in EARNS for mark in marks) / len(marks)) >= best[1]:
            best = (attempt, share)
    return best


def _with_attempt(lesson: Lesson, id: str, attempt: int) -> Lesson:
    return _other_attempt(lesson, id, attempt) if attempt else lesson


_other_attempt = lru_cache(maxsize=64)(Lesson.with_attempt)


def _marks(
    key: Key, answers: Mapping[str, str], personal: bool, explain: Explain
) -> Iterator[tuple[str, str, Mark]]:
    """The question, the field and the mark of each cell of one table."""
    fills = (field_name(question.prefix, name, FILL) for name, question in key.asked_in.items())
    own = tuple((field, answers[field]) for field in (*key.fields.values(), *fills) if field in answers)
    for cell, cell_mark in _mark_table(key, own, personal, explain).items():
        field, question = key.fields[cell], key.asked_in[cell[0]]
        if answers.get(field + SHOWN) and (cell_mark.status in EARNS or not cell_mark.text):
            note = _REVEALED_PROBLEM if isinstance(question, Problem) else _REVEALED
            cell_mark = replace(cell_mark, status=Status.REVEALED, note=note, mistake="")
        yield question.id, field, cell_mark


@lru_cache(maxsize=16)  # a keystroke changes one table of a worksheet
def _mark_table(
    key: Key, answers: tuple[tuple[str, str], ...], personal: bool, explain: Explain
) -> dict[Cell, Mark]:
    entries = Entries(key, dict(answers))
    return explain(entries, score_table(entries, personal))


def _mark_words(question: Question, answers: Mapping[str, str]) -> Mark:
    text = answers.get(question.id, "")
    if not text.strip():
        return Mark(Status.EMPTY)
    if isinstance(question, Written):
        # Comparing a finished answer with the model costs nothing; changing it afterwards does.
        shown = answers.get(question.id + SHOWN)
        if shown and shown != "=" + text:
            return Mark(Status.REVEALED, text, note=_REVEALED)
        return Mark(Status.PENDING, text)
    assert isinstance(question, Choice | Prediction)
    for option in question.options:
        if option.key == text:
            if isinstance(question, Prediction):
                return Mark(Status.NOTED, text, note="" if question.settled_by else option.why)
            return Mark(Status.RIGHT if option.right else Status.WRONG, text, note=option.why)
    return Mark(Status.UNREADABLE, text, note="That is not one of the options. Choose again.")
