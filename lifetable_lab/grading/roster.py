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
_MOST_TITLE_LINES = 10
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

    def __str__(self) -> str:
        kinds = {"canvas": "Canvas's gradebook", "moodle": "Moodle's grading worksheet", "": "a plain list"}
        with_ids = sum(bool(person.ids) for person in self.people)
        return f"{len(self.people)} listed, {with_ids} with ids, read as {kinds[self.system]}"

    def with_account(self, identity: Identity) -> Person | None:
        return self._accounts.get(identity.anchor)

    def with_id(self, id: str) -> Person | None:
        found = self._ids.get(id_key(id), [])
        return _only(found) if found else self._accounts.get((self.system, id_key(id)))

    def with_name(self, name: str) -> Person | None:
        return _only(self._names.get("".join(words(name)), []))


def read_roster(path: Path) -> Roster:
    heading, *rows = _without_title(read_table(path)) or [[]]
    if not rows:
        raise ValueError(f"The roster {path} lists nobody. It needs a row of headings, then a row a student.")
    roster = _canvas(heading, rows) or _moodle(heading, rows)
    if not roster and {"Identifier", "Maximum Grade"} <= set(heading):
        raise ValueError(f"{path} is a Moodle grading worksheet that has been rearranged. Download it again.")
    roster = roster or _plain(heading, rows)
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


def _without_title(rows: list[list[str]]) -> list[list[str]]:
    """Drop any lines above the headings: lone cells, or whatever stands over 'name' and 'id'."""
    top = rows[:_MOST_TITLE_LINES]
    start = next((i for i, row in enumerate(top) if sum(map(bool, row)) > 1), 0)
    if top and not any(_columns(top[start])):
        start = next(
            (i for i, row in enumerate(top) if all(_columns(row)) and "@" not in "".join(row)), start
        )
    return rows[start:]


def _columns(heading: list[str]) -> tuple[list[int], list[int]]:
    """The columns of ids, and of names."""
    titles = [words(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title)) for title in heading]
    ids = [i for i, title in enumerate(titles) if _ID_WORDS.intersection(title)]
    return ids, [i for i, title in enumerate(titles) if i not in ids and _NAME_WORDS.intersection(title)]


def _only(people: list[Person]) -> Person | None:
    return people[0] if len(people) == 1 else None


def _ids(row: list[str], columns: Sequence[int]) -> list[str]:
    return [_plain_number(row[i]) for i in columns if row[i]]


def _plain_number(id: str) -> str:
    """Without the quote or the decimal that a spreadsheet adds to a number."""
    return re.sub(r"^'?([0-9]+)([.,]0)?$", r"\1", id)


def _canvas(heading: list[str], rows: list[list[str]]) -> Roster | None:
    titles = [title.lower() for title in heading]
    if not {"id", "section"} <= set(titles) or not {"sis user id", "sis login id"} & set(titles):
        return None
    people = []
    for row in rows:
        cells = dict(zip(titles, row, strict=True))
        name = cells.setdefault("student", f"{cells.get('lastname', '')}, {cells.get('firstname', '')}")
        # The rows for points possible and for posting policy have no ID.
        if cells["id"] and name != "Student, Test":
            who = [name, *(_plain_number(cells.get(title.lower(), "")) for title in CANVAS_COLUMNS[1:])]
            people.append(Person(name, [id for id in who[2:4] if id], Identity("canvas", who[1], name), who))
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
    id_columns, name_columns = _columns(heading)
    id_columns.sort(key=lambda i: "@" in rows[0][i])
    if not id_columns and not name_columns:
        return None
    people = {}
    for row in rows:
        name, ids = " ".join(row[i] for i in name_columns if row[i]), _ids(row, id_columns)
        if name or ids:
            people[name, *ids] = Person(name, ids)
    return Roster(list(people.values()))
