"""The rows of the gradebook: which file counts for each student, and what it scores."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..marking.answers import IDENTITY_FIELDS, Stored
from ..marking.lesson import Lesson
from ..marking.questions import Written
from ..marking.results import Result, Status
from .handins import HandIn, unforeseen
from .marks import TOTAL, Decision, digest
from .statuses import Flag, Refused, flag, some
from .students import Register, Student
from .syllabus import Syllabus, has_answers


class Essay(NamedTuple):
    """A written answer, with the model answer for this student's numbers."""

    text: str
    model: str
    revealed: bool


@dataclass(eq=False)
class Row:
    """``score`` is None where there is nothing to score. ``points`` is None for a question that waits."""

    student: Student
    worksheet: str
    hand_in: HandIn | None
    flags: list[Flag]
    score: float | None = None
    max_score: float | None = None
    pending: float | None = None
    reveals: int | None = None
    points: dict[str, float | None] = field(default_factory=dict)
    essays: dict[str, Essay] = field(default_factory=dict)
    decisions: dict[str, Decision] = field(default_factory=dict)
    work: str = ""  # a digest of all the answers
    page: str = ""

    @property
    def answers(self) -> Stored | None:
        """What was handed in, if it can be marked."""
        return self.hand_in.stored if self.hand_in and not self.hand_in.problem else None

    def seen(self, question: str) -> str:
        """What a mark given now would be for: a written answer alone, or else the whole hand-in."""
        return digest(self.essays[question].text.strip()) if question in self.essays else self.work

    def changed(self) -> list[str]:
        return [question for question, made in self.decisions.items() if made.seen != self.seen(question)]

    def override(self, question: str) -> float | None:
        return self.decisions[question].points if question in self.decisions else None


def worksheets_due(register: Register, syllabus: Syllabus) -> list[str]:
    """The release's worksheets. Without a record, those handed in at least half as often as the commonest."""
    if syllabus.record:
        return list(syllabus.points)
    counts = Counter(
        name
        for student in register.students
        for name in {h.stored.worksheet for h in student.hand_ins if h.stored}
        if name in syllabus.points
    )
    return sorted(name for name, count in counts.items() if 2 * count >= max(counts.values()))


def rows_of(student: Student, due: Sequence[str], register: Register, syllabus: Syllabus) -> list[Row]:
    """One student's rows, not yet scored. No two of them have the same worksheet, unless that is empty."""
    readable, unreadable = defaultdict(list), []
    for hand_in in student.hand_ins:
        if hand_in.stored and not hand_in.problem:
            readable[hand_in.stored.worksheet].append(hand_in)
        else:
            unreadable.append(hand_in)
    rows = []
    for worksheet, hand_ins in sorted(readable.items()):
        *others, latest = sorted(hand_ins, key=_recency)
        flags = register.doubts(student, latest, syllabus.personal)
        rows.append(Row(student, worksheet, latest, [*_several(latest, others), *flags]))
    lacking = [name for name in due if name not in readable]
    for hand_in in unreadable:
        meant = [name for name in lacking if _seems_to_be(hand_in, name, due)][:1]
        lacking = [name for name in lacking if name not in meant]
        rows.append(Row(student, "".join(meant), hand_in, [hand_in.problem] if hand_in.problem else []))
    if student.person or syllabus.record:
        what = "No readable file holds this worksheet." if student.hand_ins else "Nothing was handed in."
        if student.person or readable:
            rows += [Row(student, name, None, [flag("missing", what)]) for name in lacking]
        rows = rows or [Row(student, "", None, [flag("missing", what)])]
    return rows


def score(row: Row, syllabus: Syllabus) -> tuple[Lesson, Result] | None:
    """Fill in a row that has its ``decisions``. Returns the marked work, if there is any."""
    marked = None
    row.max_score = syllabus.max_score(row.worksheet)
    if stored := row.answers:
        row.work = digest({f: t for f, t in stored.texts.items() if t and f not in IDENTITY_FIELDS})
        try:
            marked = syllabus.mark(stored)
        except Refused as refusal:
            row.flags.insert(0, refusal.flag)
        except Exception as error:  # whatever one file does, the batch goes on
            row.flags.insert(0, unforeseen(error))
        else:
            row.flags += syllabus.doubts(stored, marked[1]) + ([] if has_answers(stored) else [flag("blank")])
            _add_up(row, marked[1])
    if (total := row.override(TOTAL)) is not None:
        row.score, row.pending = total, 0.0
    if changed := row.changed():
        row.flags.append(
            flag("changed after marking", some([question or "the total" for question in changed]))
        )
    return marked


def _add_up(row: Row, result: Result) -> None:
    row.pending, row.reveals = 0.0, result.reveals
    for id, marked in result.questions.items():
        if not marked.question.points:
            continue
        if isinstance(marked.question, Written):
            mark = marked.marks[id]
            row.essays[id] = Essay(mark.text, marked.question.model, mark.status is Status.REVEALED)
        if (given := row.override(id)) is not None:
            row.points[id] = given
        elif marked.pending:
            row.points[id] = None
            row.pending += marked.pending
        else:
            row.points[id] = marked.score
    row.score = round(sum(points or 0.0 for points in row.points.values()), 2)


def _recency(hand_in: HandIn) -> tuple[bool, int, int]:
    upload = hand_in.sender.upload if hand_in.sender else ""
    return bool(hand_in.stored and has_answers(hand_in.stored)), hand_in.last_edit, int(upload[:18] or 0)


def _several(latest: HandIn, others: Sequence[HandIn]) -> list[Flag]:
    if not others:
        return []
    same = all(h.stored and latest.stored and h.stored.texts == latest.stored.texts for h in others)
    names = some([hand_in.file for hand_in in others])
    return [
        flag("several hand-ins", f"Passed over, with {'the same' if same else 'other'} answers: {names}.")
    ]


def _seems_to_be(hand_in: HandIn, worksheet: str, due: Sequence[str]) -> bool:
    if hand_in.stored:
        return hand_in.stored.worksheet == worksheet
    return len(due) == 1 or worksheet in hand_in.file.rpartition("/")[2]
