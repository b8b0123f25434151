"""The class report: the spread of scores, the hardest cells and the commonest misconceptions."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ...forms.specs import number_of
from ...marking.model.lesson import Lesson
from ...marking.model.questions import Choice
from ...marking.results import EARNS, Result, Status
from ..files.pages import template
from ..people.roster import Roster
from ..releases.syllabus import Syllabus, Task
from ..scores.gradebook import Row
from .accounting import PASSED_OVER, Account
from .upload import Upload, advice

_BANDS = 10
_MOST_SHOWN = 10


class Hard(NamedTuple):
    cell: str
    question: int
    missed: int
    empty: int


class Misconception(NamedTuple):
    name: str
    why: str
    students: int
    perhaps: int  # further students for whom it is only the likeliest cause


class Miss(NamedTuple):
    """A field that earned nothing."""

    field: str
    is_empty: bool
    cause: str
    is_guess: bool
    note: str


def misses(lesson: Lesson, result: Result) -> list[Miss]:
    found = []
    for id, marked in result.questions.items():
        question = marked.question
        for field, mark in marked.marks.items() if question.points else ():
            if mark.status not in EARNS:
                cause = mark.mistake
                if isinstance(question, Choice) and mark.status is Status.WRONG:
                    chosen = next(option for option in question.options if option.key == mark.text)
                    cause = f"Question {number_of(lesson, id)}, chose: {chosen.text}"
                found.append(Miss(field, mark.status is Status.EMPTY, cause, mark.is_guess, mark.note))
    return found


class Tally:
    """One worksheet's counts, gathered as the class is marked. Only counts are kept, to save memory."""

    def __init__(self, task: Task) -> None:
        self.task, self.lesson, self.points = task, task.lesson, task.points
        self.rows: list[Row] = []
        self._missed: Counter[str] = Counter()
        self._empty: Counter[str] = Counter()
        self._mistakes: Counter[str] = Counter()
        self._suspected: Counter[str] = Counter()
        self._reasons: dict[str, Counter[str]] = defaultdict(Counter)

    def add(self, row: Row, missed: Sequence[Miss]) -> None:
        self.rows.append(row)
        made, suspected = set(), set()
        for miss in missed:
            (self._empty if miss.is_empty else self._missed)[miss.field] += 1
            if miss.is_guess:
                suspected.add(miss.cause)
            elif miss.cause:
                made.add(miss.cause)
                self._reasons[miss.cause][miss.note] += 1
        self._mistakes.update(made)
        self._suspected.update(suspected - made)

    @property
    def max_score(self) -> float:
        return sum(self.points.values())

    @property
    def scores(self) -> list[float]:
        return sorted(row.score or 0.0 for row in self.rows)

    @property
    def median(self) -> float:
        return statistics.median(self.scores)

    def spread(self) -> list[int]:
        """How many students fall in each tenth of the points. Full marks count in the top one."""
        most = self.max_score or 1
        bands = Counter(min(int(_BANDS * score / most + 1e-9), _BANDS - 1) for score in self.scores)
        return [bands[band] for band in range(_BANDS)]

    def mean(self, question: str) -> float | None:
        """None until every answer is marked: before that, the blank ones would drag it down."""
        marked = [points for row in self.rows if (points := row.points[question]) is not None]
        return statistics.fmean(marked) if len(marked) == len(self.rows) else None

    @property
    def has_effort(self) -> bool:
        return any(row.effort for row in self.rows)

    def markers(self) -> list[tuple[int, str, int, float]]:
        """For each written question and marker: how many answers they marked, and their mean mark."""
        given = defaultdict(list)
        for row in self.rows:
            for id in self.task.written.keys() & row.rulings.keys():
                for marker, points in dict(row.rulings[id].opinions).items():
                    given[self.number(id), marker].append(points)
        return [(*key, len(marks), statistics.fmean(marks)) for key, marks in sorted(given.items())]

    def hardest(self) -> list[Hard]:
        """A cell that follows from an earlier slip is not counted against it."""
        cells = [
            Hard(
                key.describe(cell),
                self.number(key.asked_in[cell[0]].id),
                self._missed[name],
                self._empty[name],
            )
            for key in self.lesson.keys.values()
            for cell, name in key.fields.items()
            if self._missed[name] or self._empty[name]
        ]
        return sorted(cells, key=lambda hard: (-hard.missed - hard.empty, -hard.missed))[:_MOST_SHOWN]

    def misconceptions(self) -> list[Misconception]:
        counts = self._mistakes + self._suspected
        commonest = sorted(counts, key=lambda name: (-self._mistakes[name], -counts[name], name))
        return [
            Misconception(
                name,
                max(self._reasons[name], key=self._reasons[name].__getitem__, default=""),
                self._mistakes[name],
                self._suspected[name],
            )
            for name in commonest[:_MOST_SHOWN]
        ]

    def number(self, question: str) -> int:
        return number_of(self.lesson, question)


def write_report(
    path: Path,
    rows: Sequence[Row],
    tallies: Sequence[Tally],
    syllabus: Syllabus,
    roster: Roster,
    upload: Upload,
    accounts: Sequence[Account],
    warnings: Sequence[str],
) -> None:
    page = template("report.html").render(
        tallies=tallies,
        records=syllabus.records,
        roster=roster,
        upload=upload,
        advice=advice(roster),
        late=[row for row in rows if row.late],
        titles={name: task.title for name, task in syllabus.tasks.items()},
        shared=list({row.hand_in: row for row in reversed(rows) if row.partners and row.page}.values())[::-1],
        not_returned=[row for row in rows if row.not_returned],
        passed_over=[account for account in accounts if account.outcome == PASSED_OVER],
        warnings=warnings,
        flagged=[row for row in rows if row.flags and row.hand_in],
        missing=[row for row in rows if not row.hand_in and row.flags],
        scored=sum(row.score is not None for row in rows),
        waiting=sum(bool(row.pending) for row in rows),
    )
    path.write_bytes(page.encode(errors="replace"))
