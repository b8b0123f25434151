"""The class list: Canvas's gradebook export, Moodle's grading worksheet, or any table of names and ids."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from .identity import Identity, id_key, spellings, words
from .tables import number_in, read_table

CANVAS_COLUMNS = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]

_ID_WORDS = {"id", "sid", "studentid", "idnumber", "number", "login", "username", "email", "mail", "netid"}
_NAME_WORDS = {"name", "student", "surname", "firstname", "lastname", "fullname", "forename"}
_SHORTENED = re.compile(r"[0-9][.,][0-9]+E\+[0-9]+")


@dataclass(eq=False)
class Person:
    """``ids`` are those that the student might type. ``cells`` is their row, for the file to import."""

    name: str
    ids: list[str]
    account: Identity | None = None
    cells: list[str] = field(default_factory=list)

    @property
    def identities(self) -> list[Identity]:
        typed = [Identity("typed", id, self.name) for id in self.ids or [""]]
        return [self.account, *typed] if self.account else typed

    @property
    def id_keys(self) -> set[str]:
        ids = [
            *self.ids,
            *(id.partition("@")[0] for id in self.ids),
            *([self.account.id] if self.account else []),
        ]
        return {id_key(id) for id in ids if id}


class Roster:
    """``system`` is "canvas", "moodle" or empty. ``grade_column`` is where Moodle wants its grade."""

    def __init__(
        self,
        people: Sequence[Person] = (),
        system: str = "",
        heading: Sequence[str] = (),
        grade_column: int = 0,
    ) -> None:
        self.people, self.system, self.heading, self.grade_column = people, system, heading, grade_column
        self._accounts = {person.account.anchor: person for person in people if person.account}
        self._ids: dict[str, list[Person]] = defaultdict(list)
        self._names: dict[str, list[Person]] = defaultdict(list)
        for person in people:
            # Someone's own id comes before another's account number that happens to equal it.
            for key in person.id_keys:
                if not person.account or key != person.account.id or key in map(id_key, person.ids):
                    self._ids[key].append(person)
            for spelling in spellings(person.name):
                self._names[spelling].append(person)

    def with_account(self, identity: Identity) -> Person | None:
        return self._accounts.get(identity.anchor)

    def with_id(self, id: str) -> Person | None:
        found = self._ids.get(id_key(id), [])
        return _only(found) if found else self._accounts.get((self.system, id_key(id)))

    def with_name(self, name: str) -> Person | None:
        return _only(self._names.get("".join(words(name)), []))


def read_roster(path: Path) -> Roster:
    heading, *rows = read_table(path) or [[]]
    if not rows:
        raise ValueError(f"The roster {path} lists nobody. It needs a row of headings, then a row a student.")
    roster = _canvas(heading, rows) or _moodle(heading, rows) or _plain(heading, rows)
    if not roster:
        raise ValueError(
            f"The roster {path} has no column of names or ids. Its headings are {', '.join(heading)}. "
            "Head the columns 'name' and 'id', or use your course system's own export."
        )
    for person in roster.people:
        for id in filter(_SHORTENED.fullmatch, (*person.ids, person.account.id if person.account else "")):
            raise ValueError(
                f"In {path}, a spreadsheet has shortened the id of {person.name} to {id}. "
                "Export the roster again, and use it without saving it from the spreadsheet."
            )
    return roster


def _only(people: list[Person]) -> Person | None:
    return people[0] if len(people) == 1 else None


def _ids(row: list[str], columns: Sequence[int]) -> list[str]:
    return [re.sub(r"^'|(?<=^[0-9])[.,]0$|(?<=[0-9]{2})[.,]0$", "", row[i]) for i in columns if row[i]]


def _canvas(heading: list[str], rows: list[list[str]]) -> Roster | None:
    split = heading[:3] == ["LastName", "FirstName", "ID"]
    if not (split or heading[:2] == CANVAS_COLUMNS[:2]) or "Section" not in heading:
        return None
    people = []
    for row in rows:
        cells = dict(zip(heading, row, strict=True))
        name = cells["Student"] = ", ".join(row[:2]) if split else row[0]
        # The rows for points possible and for posting policy have no ID.
        if cells["ID"] and name != "Student, Test":
            ids = _ids(row, [heading.index(h) for h in CANVAS_COLUMNS[2:4] if h in heading])
            account = Identity("canvas", cells["ID"], name)
            people.append(Person(name, ids, account, [cells.get(h, "") for h in CANVAS_COLUMNS]))
    return Roster(people, "canvas", heading)


def _moodle(heading: list[str], rows: list[list[str]]) -> Roster | None:
    """Moodle translates its headings, so the columns are known by what they hold."""
    labels = [re.fullmatch(r"(\D+)([0-9]+)", row[0]) for row in rows]
    if not all(labels) or len({label[1] for label in labels if label}) > 1:
        return None
    columns = list(zip(*rows, strict=True))
    before_maximum = [
        i
        for i in range(2, len(heading) - 3)
        if all(not cell or number_in(cell) is not None for cell in columns[i])
        and len(set(columns[i + 1])) == 1
        and number_in(columns[i + 1][0])
    ]
    if heading[0] == "Identifier" and "Grade" in heading:
        grade = heading.index("Grade")
    elif before_maximum:
        grade = before_maximum[-1]
    else:
        return None
    named = grade > 2 and 2 * len(set(columns[1])) > len(rows)  # blind marking leaves the names out
    id_columns = [i for i in range(2, grade - 1) if _holds_ids(columns[i])]
    people = []
    for row, label in zip(rows, labels, strict=True):
        name = row[1] if named else row[0]
        people.append(
            Person(name, _ids(row, id_columns), Identity("moodle", label[2] if label else "", name), row)
        )
    return Roster(people, "moodle", heading, grade)


def _holds_ids(column: Sequence[str]) -> bool:
    filled = [cell for cell in column if cell]
    return 2 * len(set(filled)) > len(filled) and not any(" " in cell for cell in filled)


def _plain(heading: list[str], rows: list[list[str]]) -> Roster | None:
    id_columns = [i for i, title in enumerate(heading) if _ID_WORDS.intersection(words(title))]
    id_columns.sort(key=lambda i: "@" in rows[0][i])
    name_columns = [
        i for i, title in enumerate(heading) if i not in id_columns and _NAME_WORDS.intersection(words(title))
    ]
    if not id_columns and not name_columns:
        return None
    people = {}
    for row in rows:
        name, ids = " ".join(row[i] for i in name_columns if row[i]), _ids(row, id_columns)
        if name or ids:
            people[name, *ids] = Person(name, ids)
    return Roster(list(people.values()))
