"""The rows of the gradebook, and what each scores."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ...forms.specs import number_of
from ...lessons import plain_id
from ...marking.answers import FIRST, HINTS, IDENTITY_FIELDS, SHOWN, Stored, numbers_id
from ...marking.model.lesson import Lesson
from ...marking.model.questions import Written
from ...marking.results import EARNS, Result, Status
from ..intake.handins import HandIn, unforeseen
from ..marks import numbers
from ..marks.log import CHECKED, EXTENSION, LATE, TOTAL, Decision, Marks, digest
from ..marks.rulings import Ruling, rubrics, rule
from ..people.identity import Identity
from ..people.students import Student
from ..releases.syllabus import Task, has_answers
from ..statuses import Flag, Refused, flag, some

_OF_ONE_STUDENT = (TOTAL, LATE, EXTENSION, CHECKED)  # every other mark is the whole group's


class Essay(NamedTuple):
    """A written answer, with the question and the model answer for this student's numbers."""

    text: str
    prompt: str
    model: str
    revealed: bool


class Effort(NamedTuple):
    """In practice: the share of the fields that were right at the first try, and those that had a hint."""

    first_try: float
    hints: int


@dataclass(eq=False)
class Row:
    """``score`` is None where there is nothing to score. ``points`` is None for a question that waits.

    ``task`` is empty where that is not known. ``partners`` are the others whom the hand-in counts for.
    """

    student: Student
    worksheet: str
    hand_in: HandIn | None
    flags: list[Flag]
    task: str = ""
    release: str = ""
    max_score: float | None = None
    writing: dict[str, str] = field(default_factory=dict)  # each written answer
    tokens: dict[str, str] = field(default_factory=dict)  # the name of each on the marking page
    partners: list[str] = field(default_factory=list)
    shared_as: list[Identity] = field(default_factory=list)  # what else the work's marks may be stored under
    # From the log:
    rulings: dict[str, Ruling] = field(default_factory=dict)
    logged: dict[str, list[Decision]] = field(default_factory=dict)
    rubrics: dict[str, Sequence[float]] = field(default_factory=dict)
    extension: str = ""
    days_late: int = 0
    by_last_edit: bool = False  # whether only the student's own clock says that it was on time
    forfeit: float = 0  # the share of the points that lateness costs
    # From the marking:
    score: float | None = None
    pending: float | None = None
    penalty: float | None = None
    reveals: int | None = None
    effort: Effort | None = None
    points: dict[str, float | None] = field(default_factory=dict)
    essays: dict[str, Essay] = field(default_factory=dict)
    dismissed: list[Flag] = field(default_factory=list)
    tables: str = ""
    page: str = ""
    not_returned: str = ""  # why the course system's zip lacks the feedback

    @property
    def late(self) -> bool:
        return self.days_late > 0

    @property
    def answers(self) -> Stored | None:
        """What was handed in, if it can be marked."""
        return self.hand_in.stored if self.hand_in and not self.hand_in.problem else None

    @cached_property
    def work(self) -> str:
        """A digest of all the answers."""
        texts = self.answers.texts if self.answers else None
        return (
            ""
            if texts is None
            else digest({f: t for f, t in texts.items() if t and f not in IDENTITY_FIELDS})
        )

    @property
    def section(self) -> str:
        return self.student.person.section if self.student.person else ""

    @property
    def held(self) -> list[Flag]:
        """What keeps the score out of every upload."""
        return [found for found in self.flags if found.holds]

    @property
    def markers(self) -> list[str]:
        rulings = (ruling for question, ruling in self.rulings.items() if not question.startswith("!"))
        return list(dict.fromkeys(marker for ruling in rulings for marker in ruling.markers))

    def seen(self, question: str) -> str:
        """What a mark given now would be for: a written answer alone, or else the whole hand-in."""
        return digest(self.writing[question]) if question in self.writing else self.work

    def changed(self) -> list[str]:
        marks = self.rulings.items() if self.hand_in else ()
        return [id for id, made in marks if not id.startswith("!") and made.seen != self.seen(id)]

    def override(self, question: str) -> float | None:
        return self.rulings[question].points if question in self.rulings else None

    def claim(self, given: Marks) -> list[Decision]:
        if not given.log:
            return []
        own = self.student.identities + ([] if self.partners else self.shared_as)
        found = given.claim([*own, *self.shared_as], self.worksheet, self.release, self.seen)
        return [d for d in found if d.question not in _OF_ONE_STUDENT or any(map(d.student.same_as, own))]

    def set_to(self, task: Task) -> None:
        self.task, self.worksheet, self.release = task.name, task.worksheet, task.release
        self.max_score = task.max_score
        if not (stored := self.answers):
            return
        texts = stored.texts
        self.writing = {id: texts.get(id, "").strip() for id in task.written}
        whose = plain_id(numbers_id(texts)) if task.personal else ""
        for id, text in self.writing.items():
            if text:
                is_revealed = texts.get(id + SHOWN, "") not in ("", "=" + texts[id])
                self.tokens[id] = digest([task.worksheet, task.release, id, text, whose, is_revealed])


def take_marks(row: Row, task: Task | None, given: Marks) -> None:
    by_question = defaultdict(list)
    for decision in row.claim(given):
        by_question[decision.question].append(decision)
    scales = (
        {TOTAL: task.max_score, LATE: 1, EXTENSION: 0, CHECKED: 0, **task.points} if task else {CHECKED: 0}
    )
    for id, entries in by_question.items():
        row.logged[id] = entries
        lines = []
        if task and id in task.written:
            lines = list(
                rubrics(task.written[id], scales[id], given.weights_for(task.worksheet, task.release, id))
            )
            row.rubrics[id] = lines[0]
        if id in scales and (ruling := rule(entries, row.seen(id), scales[id], lines)):
            row.rulings[id] = ruling


def score(row: Row, task: Task | None) -> tuple[Lesson, Result] | None:
    """Fill in a row that has its marks. Returns any marked work."""
    marked = None
    if task and (stored := row.answers):
        try:
            marked = task.mark(stored)
        except Refused as refusal:
            row.flags.insert(0, refusal.flag)
        except Exception as error:  # whatever one file does, the batch goes on
            row.flags.insert(0, unforeseen(error))
        else:
            row.flags += task.doubts(stored, marked[1]) + ([] if has_answers(stored) else [flag("blank")])
            _add_up(row, task, marked[1])
            row.effort = _effort(stored, marked[1])
            row.tables = numbers.cells(task.lesson, *marked) if row.tokens else ""
    if (total := row.override(TOTAL)) is not None:
        row.score, row.pending, row.penalty = total, 0.0, None
        row.flags = [
            found._replace(holds=False) if found.has_no_score or found.label == "lateness unsure" else found
            for found in row.flags
        ]
    if task:
        _check_marks(row, task)
    if (checked := row.rulings.get(CHECKED)) and checked.seen == row.work:
        row.dismissed = [found for found in row.flags if found.label in checked.comment.splitlines()]
        row.flags = [found for found in row.flags if found not in row.dismissed]
    return marked


def _check_marks(row: Row, task: Task) -> None:
    def named(id: str) -> str:
        return f"question {number_of(task.lesson, id)}" if id else "the total"

    if changed := row.changed():
        row.flags.append(flag("changed after marking", some([named(id) for id in changed])))
    if disputed := [f"{named(id)}: {ruling}" for id, ruling in row.rulings.items() if ruling.is_disputed]:
        row.flags.append(
            flag("markers disagree", "; ".join(disputed))._replace(holds=row.override(TOTAL) is None)
        )


def _add_up(row: Row, task: Task, result: Result) -> None:
    row.pending, row.reveals = 0.0, result.reveals
    for id, most in task.points.items():
        marked = result.questions[id]
        if id in task.written:
            model = marked.question.model if isinstance(marked.question, Written) else ""
            row.essays[id] = Essay(
                marked.marks[id].text,
                marked.question.prompt,
                model,
                marked.marks[id].status is Status.REVEALED,
            )
        if (given := row.override(id)) is not None:
            row.points[id] = given
        elif marked.pending or (id in row.rulings and row.rulings[id].is_disputed):
            row.points[id] = None
            row.pending += most
        else:
            row.points[id] = marked.score
    earned = min(round(sum(points or 0.0 for points in row.points.values()), 2), task.max_score)
    if row.forfeit:
        row.penalty = min(earned, round(row.forfeit * task.max_score, 2))
    row.score = round(earned - (row.penalty or 0), 2)


def _effort(stored: Stored, result: Result) -> Effort | None:
    """None where the worksheet kept no such record."""
    kept = {
        name: text for name, (text, _) in stored.answers.items() if text and name.endswith((FIRST, HINTS))
    }
    marks = [
        (name, mark)
        for marked in result.questions.values()
        if kept and marked.question.points and not isinstance(marked.question, Written)
        for name, mark in marked.marks.items()
    ]
    if not marks:
        return None
    at_once = sum(
        mark.status in EARNS and kept.get(name + FIRST, mark.text) == mark.text for name, mark in marks
    )
    return Effort(at_once / len(marks), sum(name.endswith(HINTS) for name in kept))
