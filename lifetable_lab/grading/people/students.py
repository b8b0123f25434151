"""Sorts hand-ins by student. A group's hand-in goes to each of its members."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from ..intake.handins import HandIn
from .identity import COURSE_SYSTEMS, Identity, id_key
from .matching import Match, Matcher
from .roster import Groups, Person, Roster


@dataclass(eq=False)
class Student:
    """Someone who handed in, or is on the roster, or both. ``known_as`` is what their hand-ins call them."""

    person: Person | None = None
    hand_ins: list[HandIn] = field(default_factory=list)
    known_as: list[Identity] = field(default_factory=list)

    @property
    def identities(self) -> list[Identity]:
        """Everything that the student's marks may be stored under, the steadiest first."""
        if not self.person:
            return sorted(self.known_as, key=lambda identity: identity.kind not in COURSE_SYSTEMS)
        accounts = [identity for identity in self.known_as if identity.kind in ("canvas", "moodle")]
        own = self.person.identities
        return list(dict.fromkeys([*own[: bool(self.person.account)], *accounts, *own, *self.known_as]))

    @property
    def name(self) -> str:
        names = (identity.name for identity in self.identities)
        return (self.person and self.person.name) or next(filter(None, names), "")

    @property
    def label(self) -> str:
        return self.identities[0]._replace(name=self.name).label

    def account(self, kind: str) -> str:
        return next((identity.id for identity in self.identities if identity.kind == kind), "")


class Register:
    """The students of one run. ``teams`` lists those whom each hand-in counts for, its sender first."""

    def __init__(
        self, hand_ins: Sequence[HandIn], roster: Roster, groups_of: Callable[[HandIn], Groups]
    ) -> None:
        self.roster = roster
        self.listed = {person: Student(person) for person in roster.people}
        self.students = list(self.listed.values())
        self.teams: dict[HandIn, list[Student]] = {}
        self.typed_by: dict[str, dict[Student, HandIn]] = defaultdict(dict)
        self._known: dict[tuple[str, str], list[tuple[Identity, Student]]] = defaultdict(list)
        batches = defaultdict(list)  # groups may change from week to week
        for hand_in in hand_ins:
            batches[id(groups_of(hand_in))].append(hand_in)
        self.matchers: dict[HandIn, Matcher] = {}
        for batch in batches.values():
            self.matchers |= dict.fromkeys(batch, Matcher(batch, roster, groups_of(batch[0])))
        _tell_files_apart(hand_ins)
        self.matches = {hand_in: self.matchers[hand_in].match(hand_in) for hand_in in hand_ins}

        def doubtfulness(hand_in: HandIn) -> tuple[bool, bool, bool]:
            match = self.matches[hand_in]
            return not match.people, match.yields, not hand_in.stamp

        # The surest matches go first, so that a doubtful one cannot take someone else's place.
        for hand_in in sorted(hand_ins, key=doubtfulness):
            self._add(hand_in, self.matches[hand_in])
        self._note_former_identities(hand_ins)
        self.students.sort(key=lambda student: student.label.casefold())

    def known_as(self, identity: Identity) -> Student | None:
        return next(
            (student for known, student in self._known[identity.anchor] if known.same_as(identity)), None
        )

    def _add(self, hand_in: HandIn, match: Match) -> None:
        team = [self.listed[person] for person in match.people]
        if match.yields and team and team[0].hand_ins and self.known_as(hand_in.identity) is not team[0]:
            team = []
        if team:
            if not match.is_group:
                self._know(team[0], hand_in.identity if hand_in.stamp or len(hand_in.typists) < 2 else None)
            team += self._partners(hand_in, match.people)
        else:
            team = self._unlisted(hand_in)
        self.teams[hand_in] = team = list(dict.fromkeys(team))
        for student in team:
            student.hand_ins.append(hand_in)
        for one in hand_in.typists:
            if one.id:
                self.typed_by[self.whose(one.id)].setdefault(team[0], hand_in)

    def whose(self, id: str) -> str:
        """The same for any two ids of one person."""
        owners = self.roster.with_id(id)
        return id_key(owners[0].identities[0].label if len(owners) == 1 else id)

    def _partners(self, hand_in: HandIn, senders: Sequence[Person]) -> list[Student]:
        matcher = self.matchers[hand_in]
        typed = matcher.typed(hand_in)
        people = list(typed) if len(hand_in.typists) > 1 and {*typed} & {*senders} else []
        if matcher.groups.share_work and senders[0] in matcher.groups.of:
            people += matcher.directory.groups[matcher.groups.of[senders[0]]]
        return [self.listed[person] for person in people]

    def _unlisted(self, hand_in: HandIn) -> list[Student]:
        if len(hand_in.typists) > 1 and not hand_in.stamp and not self.roster.people:
            return [self._student_called(one) for one in hand_in.typists]
        # A late file, sent by email, may be from someone who also used the course system.
        users = self.typed_by.get(self.whose(hand_in.typed.id), {}) if not hand_in.stamp else {}
        if len(users) == 1:
            ((student, earlier),) = users.items()
            if earlier.typed.same_as(hand_in.typed):
                self._know(student, hand_in.identity)
                return [student]
        return [self._student_called(hand_in.identity)]

    def _student_called(self, identity: Identity) -> Student:
        student = self.known_as(identity)
        if student is None or (student.person and identity.kind not in COURSE_SYSTEMS):
            self.students.append(student := Student())
        self._know(student, identity)
        return student

    def _know(self, student: Student, identity: Identity | None) -> None:
        if identity and identity not in student.known_as:
            student.known_as.append(identity)
            self._known[identity.anchor].insert(0, (identity, student))

    def _note_former_identities(self, hand_ins: Sequence[HandIn]) -> None:
        """Marks stay with the work if a roster is added, or a file's name comes to be read another way."""
        users: dict[Identity, set[frozenset[Student]]] = defaultdict(set)
        for hand_in in hand_ins:
            for identity in hand_in.possible_identities:
                users[identity].add(frozenset(self.teams[hand_in]))
        for hand_in in hand_ins:
            team = self.teams[hand_in]
            for identity in hand_in.possible_identities:
                owners = self.roster.with_id(identity.id) if identity.kind == "typed" and identity.id else []
                is_anothers = any(self.listed[owner] not in team for owner in owners)
                if len(users[identity]) == 1 and not is_anothers:
                    hand_in.aliases.append(identity)
        for student in self.students:
            if not student.name and not any(hand_in.is_blind for hand_in in student.hand_ins):
                student.known_as += [
                    hand_in.typed for hand_in in student.hand_ins if hand_in.typed in hand_in.aliases
                ]
        for student in self.students:  # an identity that two students have would give each the other's marks
            if student.person:
                student.known_as[:] = [one for one in student.known_as if self._is_only(one, student)]

    def _is_only(self, identity: Identity, student: Student) -> bool:
        users = {other for known, other in self._known[identity.anchor] if known.same_as(identity)}
        owners = self.roster.with_id(identity.id) if identity.kind == "typed" and identity.id else []
        return users <= {student} and all(owner is student.person for owner in owners)


def _tell_files_apart(hand_ins: Sequence[HandIn]) -> None:
    """Nameless files that are called the same, in different folders, are not one student's."""
    nameless = [hand_in for hand_in in hand_ins if hand_in.identity.kind == "file"]
    places = {(hand_in.identity, hand_in.file.rpartition("/")[0]) for hand_in in nameless}
    counts = Counter(identity for identity, _ in places)
    for hand_in in nameless:
        if counts[hand_in.identity] > 1:
            folder, name = hand_in.file.rpartition("/")[0], hand_in.identity.name.rpartition("/")[2]
            hand_in.stem = f"{folder}/{name}"
