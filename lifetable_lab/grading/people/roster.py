"""The class list: a course system's gradebook, or any table of names and ids."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ..statuses import some
from .columns import POINTS_POSSIBLE, ROLES, Columns, Named, column_called, columns_of, is_heading
from .identity import Identity, id_key, names_agree, spellings, words
from .spreadsheet import Spreadsheet

SYSTEMS = {
    "canvas": "Canvas's gradebook",
    "moodle": "Moodle's grading worksheet",
    "blackboard": "Blackboard's gradebook",
    "brightspace": "Brightspace's gradebook",
    "sakai": "Sakai's grades.csv",
    "": "a plain list",
}
_MOST_TITLE_LINES = 10
_SHORTENED = re.compile(r"[0-9][.,][0-9]+E\+[0-9]+")


@dataclass(eq=False)
class Person:
    """``ids`` are those that the student might type. ``rows`` are theirs in the spreadsheet.

    ``lateness`` and ``handed_in`` are the course system's words, where its roster has them. ``earlier``
    are their accounts in other assignments, since Moodle numbers each afresh.
    """

    name: str
    ids: list[str]
    account: Identity | None = None
    rows: list[int] = field(default_factory=list)
    group: str = ""
    section: str = ""
    lateness: str = ""
    handed_in: str = ""
    earlier: list[Identity] = field(default_factory=list)

    @property
    def identities(self) -> list[Identity]:
        typed = [Identity("typed", id, self.name) for id in self.ids or [""]]
        return [self.account, *typed, *self.earlier] if self.account else typed

    @cached_property
    def logins(self) -> list[str]:
        """The ids, and the first half of each address."""
        return list(dict.fromkeys([*self.ids, *(id.partition("@")[0] for id in self.ids)]))

    @cached_property
    def id_keys(self) -> set[str]:
        return {id_key(id) for id in self.logins if id}


class Groups(NamedTuple):
    """With ``share_work``, any member's hand-in counts for the whole group."""

    of: Mapping[Person, str]
    share_work: bool


class Roster:
    """``top`` is the row of headings in ``sheet``. Without a sheet, it lists nobody."""

    def __init__(
        self,
        people: Sequence[Person] = (),
        sheet: Spreadsheet | None = None,
        top: int = 0,
        columns: Columns | None = None,
    ) -> None:
        self.people, self.sheet, self.top, self.columns = people, sheet, top, columns or Columns()
        self.heading, self.system = sheet.rows[top] if sheet else [], self.columns.system
        self.is_blind = self.system == "moodle" and not self.columns.name
        self.title = next((row[0] for row in sheet.rows[:top] if row[0]), "") if sheet else ""
        self.has_times = any(person.handed_in.strip("- ") for person in people)
        self.groups = Groups({person: person.group for person in people if person.group}, share_work=False)
        self._accounts = {person.account.anchor: person for person in people if person.account}
        self._ids: dict[str, list[Person]] = defaultdict(list)
        self._names: dict[str, list[Person]] = defaultdict(list)
        for person in people:
            for key in person.id_keys:
                self._ids[key].append(person)
            for spelling in spellings(person.name):
                self._names[spelling].append(person)

    def __str__(self) -> str:
        with_ids = sum(bool(person.ids) for person in self.people)
        taken = {role: getattr(self.columns, role) for role in ROLES}
        roles = (
            f"{role}: {', '.join(repr(self.heading[i]) for i in columns)}"
            for role, columns in taken.items()
            if columns
        )
        said = "; ".join(roles) or "none with names or ids"
        kind = SYSTEMS[self.system]
        return f"{len(self.people)} listed, {with_ids} with ids, read as {kind}. Columns: {said}."

    def with_account(self, identity: Identity) -> Person | None:
        return self._accounts.get(identity.anchor)

    def with_id(self, id: str) -> list[Person]:
        """Someone's own id comes before another's Canvas number that happens to equal it."""
        account = self._accounts.get(("canvas", id_key(id)))
        return self._ids.get(id_key(id)) or ([account] if account else [])

    def with_name(self, name: str) -> list[Person]:
        return self._names.get("".join(words(name)), [])

    def bears_out(self, account: Identity) -> bool:
        """Whether it has this number, for someone of this name."""
        person = self.with_account(account)
        return bool(person and (self.is_blind or names_agree(person.name, account.name)))

    def find(self, other: Person) -> Person | None:
        """The one here who is that person of another list."""
        accounts = (account for account in (other.account, *other.earlier) if account)
        if account := next(filter(self.bears_out, accounts), None):
            return self.with_account(account)
        found = next(filter(None, map(self.with_id, other.ids)), [])
        namesakes = self.with_name(other.name)
        if len(found) != 1 or (namesakes and found[0] not in namesakes):
            found = namesakes
        return found[0] if len(found) == 1 else None

    def remember(self, earlier: "Roster") -> None:
        """Take in the accounts of another assignment. A namesake with other ids is someone else."""
        for other in earlier.people:
            if not other.account or self.with_account(other.account) or not (person := self.find(other)):
                continue
            if person.id_keys & other.id_keys or not (person.ids and other.ids):
                person.earlier.append(other.account)
                self._accounts[other.account.anchor] = person

    def groups_in(self, listed: "Roster") -> tuple[Groups, list[str]]:
        """The groups that another list gives these people, and warnings."""
        if not listed.columns.group:
            raise ValueError(
                f"The list of groups has no column headed 'group'. It has {', '.join(listed.heading)}."
            )
        groups: dict[Person, str] = {}
        unknown = []
        for member in listed.people:
            if not (person := self.find(member)):
                unknown.append(member.name or member.ids[0])
            elif member.group and groups.setdefault(person, member.group) != member.group:
                raise ValueError(f"{person.name} is in two groups: {groups[person]} and {member.group}.")
        warning = f"These members of groups match no one person on the roster: {some(unknown)}."
        return Groups(groups, share_work=True), [warning] if unknown else []


def read_roster(name: str, content: bytes, named: Named | None = None, system: str = "") -> Roster:
    try:
        return _roster(Spreadsheet(name, content), named or {}, system)
    except ValueError as error:
        raise ValueError(f"The roster {name} cannot be used. {error}") from error


def _roster(sheet: Spreadsheet, named: Named, system: str) -> Roster:
    filled = [number for number, row in enumerate(sheet.rows) if any(row)]
    top = max(filled[:_MOST_TITLE_LINES], key=lambda n: _heading_score(sheet.rows[n], named), default=0)
    if filled and "_GRADE_TYPE" in "".join(sheet.rows[filled[0]]):  # Sakai's line of title
        system = "sakai"
    if system == "sakai":
        top = next((number for number in filled if sum(map(bool, sheet.rows[number])) > 2), top)
    below = [number for number in filled if number > top]
    if not below:
        raise ValueError("It lists nobody. It needs a row of headings, then a row a student.")
    heading = sheet.rows[top]
    columns = columns_of(heading, [sheet.rows[number] for number in below], named, system)
    if not (columns.id or columns.name or columns.account is not None):
        raise ValueError(
            f"It has no column of names or ids. Its headings are {', '.join(heading)}. "
            "Say which they are, as in --column id=HEADING --column name=HEADING."
        )
    if sum(map(bool, heading)) == 1 and columns.name:  # "One, Student", with no quotes round it
        columns.name = list(range(len(heading)))
    people: dict[tuple, Person] = {}
    for number in below:
        if person := _person(sheet.rows[number], heading, columns):
            if not (person.ids or person.account) and (person.name, None) in people:
                raise ValueError(
                    f"It has {person.name} twice, with no id to tell them apart. Add a column of ids."
                )
            people.setdefault((person.name, person.account, *person.ids), person).rows.append(number)
    return Roster(list(people.values()), sheet, top, columns)


def _heading_score(row: Sequence[str], named: Named) -> tuple[bool, int]:
    """How much a row looks like the headings, rather than a title above them or a student below."""
    given = [name for names in named.values() for name in names if name and not name.isdecimal()]
    try:
        matches = len([column_called(name, row) for name in given])
    except ValueError:
        matches = 0
    matches += 2 * ("Identifier" in row) + is_heading(row)
    is_sentence = sum(map(bool, row)) == 1 and len(words("".join(row))) > 1
    return bool(matches) and not is_sentence, matches or (sum(map(bool, row)) > 1)


def _person(row: Sequence[str], heading: Sequence[str], columns: Columns) -> Person | None:
    def text(role: str, between: str = " ") -> str:
        return between.join(row[i] for i in getattr(columns, role) if row[i])

    name = text("name", ", " if columns.system == "canvas" else " ")
    ids = list(dict.fromkeys(filter(None, (_plain(row[i]) for i in columns.id))))
    account = None
    if columns.account is not None:
        number = _plain(row[columns.account])
        if columns.system == "moodle":
            name, number = name or number, re.sub(r"^\D+", "", number)
        # Canvas's rows for points and for posting policy have no number.
        if not number or name in ("Student, Test", POINTS_POSSIBLE):
            return None
        account = Identity(columns.system, number, name)
    if id := next(filter(_SHORTENED.fullmatch, (*ids, account.id if account else "")), None):
        raise ValueError(
            f"A spreadsheet has shortened the id of {name} to {id}. "
            "Export the roster again, and use it without saving it from the spreadsheet."
        )
    if list(row) == list(heading) or not (name or ids):
        return None
    return Person(name, ids, account, [], text("group"), text("section"), text("lateness"), text("handed_in"))


def _plain(id: str) -> str:
    """Without Brightspace's ``#``, or the quote or the decimal that a spreadsheet adds to a number."""
    return re.sub(r"""^(?:'|=")?([0-9]+)(?:[.,]0|")?$""", r"\1", id.removeprefix("#"))
