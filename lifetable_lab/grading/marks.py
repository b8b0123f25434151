"""The instructor's marks, overrides and comments: a log that is only ever added to."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from . import versioned
from .identity import Identity

KIND = "lifetable-lab marks file"
FORMAT = 1
FILE = "marks.json"
TOTAL = ""  # in the place of a question: the whole worksheet


class Decision(NamedTuple):
    """One mark. ``seen`` is a digest of the work that it was given for; ``answer`` is that written answer.

    One with no points and no comment withdraws the one before.
    """

    student: Identity
    worksheet: str
    question: str
    points: float | None
    comment: str
    seen: str
    answer: str = ""

    @property
    def stands(self) -> bool:
        return self.points is not None or bool(self.comment)


class Marks:
    def __init__(self, log: Iterable[Decision] = ()) -> None:
        self.log = list(log)
        self._index: dict[tuple[tuple[str, str], str], list[int]] = defaultdict(list)
        for place, decision in enumerate(self.log):
            self._index[decision.student.anchor, decision.worksheet].append(place)
        self._claimed: set[int] = set()

    @classmethod
    def load(cls, path: Path) -> "Marks":
        log = versioned.load(path, KIND, FORMAT).get("marks")
        if not isinstance(log, list):
            raise ValueError(f"{path} is damaged: it has no list of marks.")
        return cls(_decision(path, number, entry) for number, entry in enumerate(log, 1))

    def to_bytes(self) -> bytes:
        return versioned.dump(
            KIND, FORMAT, marks=[d._asdict() | {"student": d.student._asdict()} for d in self.log]
        )

    def claim(self, identities: Sequence[Identity], worksheet: str) -> dict[str, Decision]:
        """The marks that stand for one student's worksheet, by question."""
        places = {
            place
            for identity in identities
            for place in self._index.get((identity.anchor, worksheet), ())
            if self.log[place].student.same_as(identity)
        }
        self._claimed |= places
        latest = {self.log[place].question: self.log[place] for place in sorted(places)}
        return {question: decision for question, decision in latest.items() if decision.stands}

    def unclaimed(self) -> list[Decision]:
        """Marks for work that is not in this run."""
        latest = {d[:3]: d for place, d in enumerate(self.log) if place not in self._claimed}
        return [decision for decision in latest.values() if decision.stands]


def digest(work: object) -> str:
    """Stored marks are compared by this, so it must never change."""
    return hashlib.sha256(json.dumps(work, sort_keys=True).encode()).hexdigest()[:12]


def _decision(path: Path, number: int, entry: Any) -> Decision:
    match entry:
        case {
            "student": {"kind": str(kind), "id": str(id), "name": str(name)},
            "worksheet": str(worksheet),
            "question": str(question),
            "points": points,
            "comment": str(comment),
            "seen": str(seen),
            "answer": str(answer),
        } if points is None or versioned.is_points(points):
            return Decision(Identity(kind, id, name), worksheet, question, points, comment, seen, answer)
    raise ValueError(f"{path} is damaged: mark number {number} has the wrong form.")
