"""Reads the files that markers save from the marking page, and adds what is new in them to the log."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ..files import versioned
from ..scores.gradebook import Row
from .log import Decision, Marks, Origin, Weights, each, origin_in, weights_in, whole_characters

KIND = "lifetable-lab marker's file"
FORMAT = 1
_LONGEST_COMMENT = 10_000


class PageMark(NamedTuple):
    """A mark for everyone whose answer has this ``token``."""

    token: str
    points: float | None
    out_of: float | None
    ticks: tuple[bool, ...]
    comment: str
    origin: Origin


class MarkersFile(NamedTuple):
    name: str
    marks: list[PageMark]
    weights: list[Weights]


def read_markers_file(name: str, content: bytes) -> MarkersFile:
    saved = versioned.parse(name, content, KIND, FORMAT)
    marks, weights = saved.get("marks"), saved.get("rubrics")
    if not isinstance(marks, list) or not isinstance(weights, list):
        raise ValueError(f"{name} is damaged: it has no list of marks.")
    return MarkersFile(name, each(name, "mark", marks, _page_mark), each(name, "rubric", weights, weights_in))


def merge(files: Sequence[MarkersFile], rows: Iterable[Row], given: Marks) -> list[str]:
    """Reading a file twice changes nothing. Returns warnings."""
    logged = (
        PageMark(d.token, d.points, d.out_of, d.ticks, d.comment, d.origin) for d in given.log if d.token
    )
    by_token: dict[str, dict[str, PageMark]] = defaultdict(dict)
    known = {decision.origin.id for decision in given.log}
    for mark in (*logged, *(mark for file in files for mark in file.marks)):
        by_token[mark.token].setdefault(mark.origin.id, mark)
    for row in rows if by_token else ():
        for question, token in row.tokens.items():
            held = {decision.id for decision in row.claim(given)} if token in by_token else set()
            marks = [mark for id, mark in by_token.get(token, {}).items() if id not in held]
            given.add(_decision(row, question, mark) for mark in marks)
            known.update(mark.origin.id for mark in marks)
    given.take_in(Marks(weights=(weights for file in files for weights in file.weights)))
    return [
        f"{file.name} has {count} marks for answers that are not in this run. They count when those are."
        for file in files
        if (count := sum(mark.origin.id not in known for mark in file.marks))
    ]


def _decision(row: Row, question: str, mark: PageMark) -> Decision:
    return Decision(
        *(row.student.identities[0], row.worksheet, question, mark.points, mark.comment),
        *(row.seen(question), row.writing[question], mark.out_of, row.release),
        *(mark.ticks, mark.token, mark.origin),
    )


def _page_mark(entry: Any) -> PageMark | None:
    match entry:
        case {
            "token": str(token),
            "points": points,
            "out_of": most,
            "ticks": [*ticks],
            "comment": str(comment),
        }:
            origin = origin_in(entry.get("origin"))
            is_mark = versioned.is_points(most) and (
                points is None or (versioned.is_points(points) and points <= most)
            )
            if origin and origin.id and origin.marker and is_mark:
                comment = whole_characters(comment[:_LONGEST_COMMENT]).strip()
                return PageMark(token, points, most, tuple(map(bool, ticks)), comment, origin)
    return None
