"""The marks, overrides and comments given by hand: a log of events that is only ever added to."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from ..files import versioned
from ..people.identity import Identity, names_agree

KIND = "lifetable-lab marks file"
FORMAT = 2
# In the place of a question:
TOTAL = ""  # the whole worksheet
LATE = "!late"  # 1 point if the work counts as late, and 0 if it does not; the comment may give the days
EXTENSION = "!extension"  # the comment is this student's own deadline
CHECKED = "!checked"  # the comment lists the flags that are dismissed, a line each


class Origin(NamedTuple):
    """Who made an entry, in which browser, and which entries they had before them.

    One from the workbook has no marker. Its ``cell`` names that workbook and, after a slash, what was typed.
    """

    id: str = ""
    marker: str = ""
    browser: str = ""
    time: int = 0
    replaces: tuple[str, ...] = ()
    cell: str = ""


class Decision(NamedTuple):
    """One mark. ``seen`` is a digest of the work that it was given for; ``answer`` is that written answer.

    One with no points and no comment withdraws those before. ``ticks`` has a value for each line of the
    rubric, if the mark was given that way. ``token`` names the answer on the marking page.
    """

    student: Identity
    worksheet: str
    question: str
    points: float | None
    comment: str
    seen: str
    answer: str = ""
    out_of: float | None = None
    release: str = ""
    ticks: tuple[bool, ...] = ()
    token: str = ""
    origin: Origin = Origin()

    @property
    def stands(self) -> bool:
        return self.points is not None or bool(self.comment)

    @property
    def id(self) -> str:
        return self.origin.id

    @property
    def subject(self) -> tuple[Identity, str, str, str]:
        return self.student, self.worksheet, self.release, self.question

    @property
    def id_in_format_1(self) -> str:
        return digest([self.question, self.points, self.comment, self.seen, self.origin.replaces])

    def named(self, id: str) -> "Decision":
        return self._replace(origin=self.origin._replace(id=id))


class Weights(NamedTuple):
    """A marker's points for each line of a rubric, when the question was worth ``out_of``."""

    worksheet: str
    release: str
    question: str
    points: tuple[float, ...]
    out_of: float
    origin: Origin

    @property
    def id(self) -> str:
        return self.origin.id


Entry = TypeVar("Entry", Decision, Weights)


def standing(entries: Iterable[Entry]) -> list[Entry]:
    """Each marker's last word, unless someone who had it before them has since said otherwise."""
    ordered = sorted(entries, key=lambda entry: entry.origin.time)
    replaced = {id for entry in ordered for id in entry.origin.replaces}
    latest = {(entry.origin.marker, entry.origin.browser): entry for entry in ordered}
    return [entry for entry in latest.values() if entry.id not in replaced]


class Marks:
    """``workbooks`` has a digest of each saved workbook whose entries have been logged."""

    def __init__(
        self, log: Iterable[Decision] = (), weights: Iterable[Weights] = (), workbooks: Iterable[str] = ()
    ) -> None:
        self.log: list[Decision] = []
        self.weights, self.workbooks = list(weights), list(workbooks)
        self._index: dict[tuple[tuple[str, str], str], list[int]] = defaultdict(list)
        self._claimed: set[int] = set()
        self.add(log)

    @classmethod
    def parse(cls, name: str, text: bytes) -> "Marks":
        content = versioned.parse(name, text, KIND, FORMAT)
        match {"rubrics": [], "workbooks": []} | content:
            case {"marks": list(marks), "rubrics": list(weights), "workbooks": list(workbooks)}:
                log = each(name, "mark", marks, _decision)
                log = _from_format_1(log) if content["format"] == 1 else log
                return cls(log, each(name, "rubric", weights, weights_in), map(str, workbooks))
        raise ValueError(f"{name} is damaged: it has no list of marks.")

    def to_bytes(self) -> bytes:
        marks, rubrics = ([as_json(entry) for entry in entries] for entries in (self.log, self.weights))
        return versioned.dump(KIND, FORMAT, marks=marks, rubrics=rubrics, workbooks=self.workbooks)

    def take_in(self, other: "Marks") -> None:
        """Another folder's log, or an older copy of this one."""
        held = {(decision.id, decision.subject) for decision in self.log}
        self.add(decision for decision in other.log if (decision.id, decision.subject) not in held)
        self.weights = list({weights.id: weights for weights in (*self.weights, *other.weights)}.values())
        self.workbooks = list(dict.fromkeys([*self.workbooks, *other.workbooks]))

    def add(self, decisions: Iterable[Decision]) -> None:
        for decision in decisions:
            self._index[decision.student.anchor, decision.worksheet].append(len(self.log))
            self.log.append(decision)

    def fill_in_scales(self, scales: Mapping[tuple[str, str], float]) -> None:
        """For marks that do not say what they were out of. ``scales`` is by worksheet and question."""
        for place, decision in enumerate(self.log):
            most = scales.get((decision.worksheet, decision.question))
            if most and decision.out_of is None and decision.points is not None and decision.points <= most:
                self.log[place] = decision._replace(out_of=most)

    def claim(
        self, identities: Sequence[Identity], worksheet: str, release: str, seen: Callable[[str], str]
    ) -> list[Decision]:
        """Every entry for one student's worksheet. ``seen`` gives the digest of their work on a question."""

        def is_theirs(decision: Decision, identity: Identity) -> bool:
            # Moodle numbers its groups as it does its students.
            is_named = identity.kind != "moodle" or names_agree(decision.student.name, identity.name)
            is_of_release = not release or decision.release in ("", release)
            return decision.student.same_as(identity) and (
                (is_named and is_of_release) or decision.seen == seen(decision.question)
            )

        places = {
            place
            for identity in identities
            for place in self._index.get((identity.anchor, worksheet), ())
            if is_theirs(self.log[place], identity)
        }
        self._claimed |= places
        return [self.log[place] for place in sorted(places)]

    def weights_for(self, worksheet: str, release: str, question: str) -> list[Weights]:
        return [weights for weights in self.weights if weights[:3] == (worksheet, release, question)]

    def unclaimed(self) -> list[Decision]:
        """Marks for work that is not in this run."""
        by_work = defaultdict(list)
        for place, decision in enumerate(self.log):
            if place not in self._claimed and not decision.question.startswith("!"):
                by_work[decision[:3]].append(decision)
        return [decision for entries in by_work.values() for decision in standing(entries) if decision.stands]


def _from_format_1(log: Iterable[Decision]) -> list[Decision]:
    """Format 1 knew a workbook's entry by its content, so one made again was taken for one already replaced.

    Where that is the last word on a question, it now counts if nothing else stood: it was typed again.
    Otherwise it came from an old copy of the workbook, and is dropped.
    """
    entries = [decision.named(decision.id or decision.id_in_format_1) for decision in log]
    places = defaultdict(list)
    for place, decision in enumerate(entries):
        places[decision.subject].append(place)
    dropped = set()
    for *before, last in places.values():
        earlier, again = [entries[place] for place in before], entries[last]
        if not again.origin.marker and any(again.id in decision.origin.replaces for decision in earlier):
            if any(decision.stands for decision in standing(earlier)):
                dropped.add(last)
            entries[last] = again.named(f"{again.id}-again")
    return [decision for place, decision in enumerate(entries) if place not in dropped]


def digest(work: object) -> str:
    """Stored marks are compared by this, so it must never change."""
    return hashlib.sha256(json.dumps(work, sort_keys=True).encode()).hexdigest()[:12]


Read = TypeVar("Read")


def each(file: object, what: str, entries: Sequence[Any], read: Callable[[Any], Read | None]) -> list[Read]:
    """``read`` gives None for an entry of the wrong form."""
    found = [read(entry) if isinstance(entry, dict) else None for entry in entries]
    if None in found:
        raise ValueError(f"{file} is damaged: {what} number {found.index(None) + 1} has the wrong form.")
    return [entry for entry in found if entry is not None]


def origin_in(entry: Any) -> Origin | None:
    match Origin()._asdict() | entry if isinstance(entry, dict) else None:
        case {
            "id": str(id),
            "marker": str(marker),
            "browser": str(browser),
            "time": int(time),
            "replaces": [*ids],
            "cell": str(cell),
        }:
            if all(isinstance(one, str) for one in ids):
                return Origin(id, whole_characters(marker), browser, time, tuple(ids), cell)
    return None


def weights_in(entry: Any) -> Weights | None:
    match entry:
        case {
            "worksheet": str(worksheet),
            "release": str(release),
            "question": str(question),
            "points": [*points],
        }:
            most, origin = entry.get("out_of"), origin_in(entry.get("origin"))
            if origin and most and all(map(versioned.is_points, [most, *points])):
                return Weights(worksheet, release, question, tuple(points), most, origin)
    return None


def whole_characters(text: str) -> str:
    """JSON can hold half of a character, which no output file can."""
    return text if text.isascii() else text.encode(errors="replace").decode()


def _decision(entry: Any) -> Decision | None:
    match {"out_of": None, "release": "", "ticks": [], "token": "", "origin": {}} | entry:
        case {
            "student": {"kind": str(kind), "id": str(id), "name": str(name)},
            "worksheet": str(worksheet),
            "question": str(question),
            "points": points,
            "comment": str(comment),
            "seen": str(seen),
            "answer": str(answer),
            "out_of": most,
            "release": str(release),
            "ticks": [*ticks],
            "token": str(token),
            "origin": source,
        } if all(value is None or versioned.is_points(value) for value in (points, most)):
            if (origin := origin_in(source)) is not None:
                given = (worksheet, question, points, comment, seen, answer, most, release)
                return Decision(Identity(kind, id, name), *given, tuple(map(bool, ticks)), token, origin)
    return None


def as_json(entry: Decision | Weights | Origin | Identity) -> dict[str, Any]:
    """Without the optional parts that say nothing."""
    defaults = {name: value for name, value in entry._field_defaults.items() if name != "answer"}
    return {
        name: as_json(value) if isinstance(value, Origin | Identity) else value
        for name, value in entry._asdict().items()
        if name not in defaults or value != defaults[name]
    }
