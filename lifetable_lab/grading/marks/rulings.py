"""What the log's entries for one question come to, at today's points and rubric."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...marking.model.questions import Written
from ..files.tables import points_text, rounded
from .log import Decision, Weights, standing

WORKBOOK = "workbook"  # stands for the marker, in a mark that was typed there

_POINTS = re.compile(r"\s*\(([0-9]*\.?[0-9]+) (?:points?|marks?)\)\.?$")


class Ruling(NamedTuple):
    """``marks`` are the entries that stand, and ``opinions`` each marker's points. If those differ,
    ``points`` is None.
    """

    points: float | None
    comment: str
    marks: tuple[Decision, ...]
    opinions: tuple[tuple[str, float], ...]
    worths: Sequence[Sequence[float]]  # of each mark, by each rubric that stands

    @property
    def seen(self) -> str:
        return self.marks[-1].seen

    @property
    def is_disputed(self) -> bool:
        return self.points is None and bool(self.opinions)

    @property
    def ticks(self) -> tuple[bool, ...]:
        """Empty unless every marker ticked the same lines."""
        ticked = {mark.ticks for mark in self.marks if mark.points is not None}
        return ticked.pop() if len(ticked) == 1 and not self.is_disputed else ()

    @property
    def markers(self) -> list[str]:
        return [mark.origin.marker or WORKBOOK for mark in self.marks]

    def __str__(self) -> str:
        return ", ".join(f"{marker} {points_text(points)}" for marker, points in self.opinions)


def lines_of(question: Written, out_of: float) -> list[tuple[str, float]]:
    """Each line of the rubric and its points. They share equally unless each ends in "(N points)"."""
    stated = [_POINTS.search(line) for line in question.rubric]
    shares = [float(match[1]) for match in stated if match]
    if len(shares) != len(stated) or not sum(shares):
        shares = [1.0] * len(stated)
    return [
        (_POINTS.sub("", line), out_of * share / sum(shares))
        for line, share in zip(question.rubric, shares, strict=True)
    ]


def rubrics(question: Written, out_of: float, changes: Sequence[Weights]) -> dict[tuple[float, ...], str]:
    """The lines' points, and who set them. There are several only while markers disagree."""
    changed = {
        tuple(points * out_of / weights.out_of for points in weights.points): weights.origin.marker
        for weights in standing(changes)
        if len(weights.points) == len(question.rubric)
    }
    return changed or {tuple(points for _, points in lines_of(question, out_of)): ""}


def rule(
    entries: Sequence[Decision], seen: str, out_of: float, rubrics: Sequence[Sequence[float]] = ()
) -> Ruling | None:
    """``seen`` is the digest of the work as it is now. Marks for that outrank those for earlier work."""
    marks = [mark for mark in standing(entries) if mark.stands]
    if not marks:
        return None
    marks = [mark for mark in marks if mark.seen == seen] or marks
    worths = [_worth(mark, out_of, rubrics) for mark in marks]
    opinions = dict.fromkeys(
        (mark.origin.marker or WORKBOOK, points)
        for mark, worth in zip(marks, worths, strict=True)
        for points in worth
    )
    values = {points for _, points in opinions}
    agreed = values.pop() if len(values) == 1 else None
    return Ruling(agreed, comments_of(marks), tuple(marks), tuple(opinions), worths)


def comments_of(marks: Sequence[Decision]) -> str:
    return "\n".join(dict.fromkeys(mark.comment for mark in marks if mark.comment))


def _worth(mark: Decision, out_of: float, rubrics: Sequence[Sequence[float]]) -> list[float]:
    if mark.points is None:
        return []
    values = [
        sum(points for points, is_ticked in zip(lines, mark.ticks, strict=True) if is_ticked)
        for lines in rubrics
        if mark.ticks and len(lines) == len(mark.ticks)
    ]
    values = values or [mark.points * out_of / mark.out_of if mark.out_of else mark.points]
    return [rounded(min(value, out_of)) for value in values]
