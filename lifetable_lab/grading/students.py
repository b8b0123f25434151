"""Sorts hand-ins by student, and checks each typed id against who handed the file in."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from .handins import HandIn
from .identity import COURSE_SYSTEMS, Identity, id_key, names_agree
from .roster import Person, Roster
from .statuses import Flag, flag, some


@dataclass(eq=False)
class Student:
    """Someone who handed in, or is on the roster, or both."""

    person: Person | None = None
    hand_ins: list[HandIn] = field(default_factory=list)

    @property
    def identities(self) -> list[Identity]:
        """Everything that the student's marks may be stored under, the course system's first."""
        known = [hand_in.identity for hand_in in self.hand_ins] + (
            self.person.identities if self.person else []
        )
        return sorted(dict.fromkeys(known), key=lambda identity: identity.kind not in COURSE_SYSTEMS)

    @property
    def name(self) -> str:
        return (self.person and self.person.name) or self.identities[0].name

    @property
    def label(self) -> str:
        return self.identities[0]._replace(name=self.name).label

    def account(self, kind: str) -> str:
        return next((identity.id for identity in self.identities if identity.kind == kind), "")


class Register:
    """The students of one run."""

    def __init__(self, hand_ins: Sequence[HandIn], roster: Roster) -> None:
        self.roster = roster
        self._listed = {person: Student(person) for person in roster.people}
        self.students = list(self._listed.values())
        self._known: dict[tuple[str, str], list[tuple[Identity, Student]]] = defaultdict(list)
        self._typed_by: dict[str, dict[Student, HandIn]] = defaultdict(dict)
        _drop_false_accounts(hand_ins)
        _tell_files_apart(hand_ins)
        # The surest matches go first, so that a doubtful one cannot take someone else's place.
        matches = [(hand_in, self._sure_match(hand_in)) for hand_in in hand_ins]
        for hand_in, person in sorted(matches, key=lambda match: (not match[1], not match[0].sender)):
            self._add(hand_in, self._listed[person] if person else self._place(hand_in))
        self.students.sort(key=lambda student: student.label.casefold())

    def doubts(self, student: Student, hand_in: HandIn, personal: bool) -> list[Flag]:
        """Signs that this hand-in is not this student's own."""
        flags = [flag("not on roster")] if self.roster.people and not student.person else []
        if mismatch := self._mismatch(student, hand_in, personal):
            flags.append(flag("id mismatch", mismatch))
        users = self._typed_by.get(id_key(hand_in.typed.id), {})
        if len(users) > 1:
            others = [other.label for other, _ in zip(users, range(5), strict=False) if other is not student]
            others += [""] * (len(users) - 1 - len(others))  # counted, but too many to name
            flags.append(flag("id used twice", hand_in.typed.id, some(others)))
        if personal and (earlier := hand_in.earlier_id):
            owner = self.roster.with_id(earlier)
            owners = [
                other.label for other in self._typed_by.get(id_key(earlier), {}) if other is not student
            ]
            if owner and owner is not student.person:
                owners = [owner.name or "someone else"]
            whose = f", which is that of {some(owners)}," if owners else ""
            flags.append(flag("id changed", earlier, whose, hand_in.typed.id))
        return flags

    def _sure_match(self, hand_in: HandIn) -> Person | None:
        identity, roster = hand_in.identity, self.roster
        if identity.kind == roster.system:
            return roster.with_account(identity)
        if identity.kind == "file":
            stem = identity.name.rpartition("/")[2]
            tries = [stem, *identity.name.split("/")]
            return next(filter(None, (roster.with_id(t) or roster.with_name(t) for t in tries)), None)
        if identity.kind == "anonymous":
            return None
        by_id = roster.with_id(identity.id) if identity.id else None
        if by_id and names_agree(by_id.name, identity.name):
            return by_id
        return roster.with_name(identity.name)

    def _place(self, hand_in: HandIn) -> Student:
        identity, typed = hand_in.identity, hand_in.typed
        for known, student in self._known[identity.anchor]:
            if known.same_as(identity):
                return student
        person = self.roster.with_id(typed.id) if typed.id and identity.kind != self.roster.system else None
        if person and not self._listed[person].hand_ins:
            alike = identity.kind in ("typed", "anonymous") or names_agree(person.name, identity.name)
            if alike:
                return self._listed[person]
        # A late file, sent by email, may be from someone who also used the course system.
        if identity.kind == "typed":
            users = self._typed_by.get(id_key(typed.id), {})
            if len(users) == 1:
                ((student, earlier),) = users.items()
                if earlier.typed.same_as(typed):
                    return student
        self.students.append(Student())
        return self.students[-1]

    def _add(self, hand_in: HandIn, student: Student) -> None:
        student.hand_ins.append(hand_in)
        self._known[hand_in.identity.anchor].append((hand_in.identity, student))
        if hand_in.typed.id:
            self._typed_by[id_key(hand_in.typed.id)].setdefault(student, hand_in)

    def _mismatch(self, student: Student, hand_in: HandIn, personal: bool) -> str:
        typed, person, sender = hand_in.typed, student.person, hand_in.identity
        if typed.id and person and (person.ids or id_key(typed.id) in person.id_keys):
            owner = self.roster.with_id(typed.id)
            if id_key(typed.id) in person.id_keys and owner in (None, person):
                return ""
            whose = f"belongs to {owner.name or 'someone else'}" if owner else "is not theirs"
            return (
                f"The typed id {typed.id!r} {whose}; the roster has {' or '.join(person.ids) or sender.id}."
            )
        # With no list of ids, the course system's file names are all there is to go by.
        if personal and sender.kind in ("canvas", "moodle") and id_key(typed.id) != sender.id:
            if others := self._known.get((sender.kind, id_key(typed.id))):
                return f"The typed id {typed.id!r} is the account of {others[0][1].label}."
            if not names_agree(student.name, typed.name):
                return f"The name typed in the worksheet is {typed.name!r}."
        return ""


def _drop_false_accounts(hand_ins: Sequence[HandIn]) -> None:
    """A class's own ``week_3_12345_name.ipynb`` reads as Canvas's name for one student, "week".

    Files from three or more people under one account give that away.
    """
    typists = defaultdict(set)
    for hand_in in hand_ins:
        if hand_in.identity.kind == "canvas" and hand_in.typed.label:
            typists[hand_in.identity].add(hand_in.typed.anchor)
    for hand_in in hand_ins:
        if len(typists.get(hand_in.identity, ())) >= 3:
            hand_in.sender = None


def _tell_files_apart(hand_ins: Sequence[HandIn]) -> None:
    """Nameless files that are called the same, in different folders, are not one student's."""
    nameless = [hand_in for hand_in in hand_ins if hand_in.identity.kind == "file"]
    places = {(hand_in.identity, hand_in.file.rpartition("/")[0]) for hand_in in nameless}
    counts = Counter(identity for identity, _ in places)
    for hand_in in nameless:
        if counts[hand_in.identity] > 1:
            folder, name = hand_in.file.rpartition("/")[0], hand_in.identity.name.rpartition("/")[2]
            hand_in.stem = f"{folder}/{name}"
