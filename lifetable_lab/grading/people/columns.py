"""Which columns of a roster hold what, going by their headings and then by what is under them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..files.tables import number_in
from .identity import words

ROLES = ("id", "name", "group", "section")
GRADE = "grade"  # the role of a column that takes everything, added up
Named = Mapping[str, Sequence[str]]  # the headings or column numbers that the instructor gave, by role


def _vocabulary(text: str) -> frozenset[str]:
    return frozenset(text.split())


_ID = _vocabulary(
    "id sid uid studentid idnumber orgdefinedid netid login username user email mail emailaddress"
    " matric matriculation matrikelnummer matricule matricula matricola studentnummer"
)
_NUMBER = _vocabulary("number no num nr nummer numero")  # an id, unless it only counts the rows
_NAME = _vocabulary("name names student fullname nom nombre nome naam")
_PART_OF_NAME = _vocabulary(
    "first last given family middle surname forename forenames firstname lastname vorname nachname"
    " prenom apellido apellidos cognome sobrenome voornaam achternaam"
)
_GROUP = _vocabulary("group groups team pair gruppe groupe grupo gruppo groep")
_SECTION = _vocabulary("section sections tutorial")
_STATUS = _vocabulary("status statut estado stato")
_GRADE = _vocabulary("grade mark score points")
# A heading with one of these is about something other than who the student is.
_OTHER = _vocabulary(
    "course class module unit term crn program programme major school college department campus room seat"
    " advisor adviser tutor instructor teacher lecturer supervisor marker ta parent guardian contact partner"
    " phone mobile telephone access modified date year attempt assignment file submission preferred"
)
_ASSIGNMENTS = {
    "canvas": re.compile(r"(?P<title>.*) \([0-9]+\)"),
    "blackboard": re.compile(
        r"(?P<title>.*?) \[[^\]]*?: (?P<most>[0-9.,]+)(?: Score| Points| (?P<words>[^\]]+))?\](?: ?\|[0-9]+)?"
    ),
    "brightspace": re.compile(
        r"(?P<title>.*?) Points Grade(?: <[^>]*?MaxPoints: ?(?P<most>[0-9.,]+)[^>]*>|.*)"
    ),
}
_OUT_OF = re.compile(
    r"(?:out of|max\w*:?|/) ?([0-9][0-9.,]*)|\(([0-9][0-9.,]*) ?(?:points|pts|marks)\)", re.I
)
END_OF_LINE, POINTS_POSSIBLE = "End-of-Line Indicator", "Points Possible"


class Assignment(NamedTuple):
    """A column for grades. ``most`` is its points as written there, if they are."""

    column: int
    title: str
    most: str = ""
    takes_words: bool = False


@dataclass
class Columns:
    """``account`` holds the course system's own number for a student. Each of the rest lists columns.

    ``required`` are those that the system's import needs, besides who the students are.
    """

    system: str = ""
    account: int | None = None
    id: list[int] = field(default_factory=list)
    name: list[int] = field(default_factory=list)
    group: list[int] = field(default_factory=list)
    section: list[int] = field(default_factory=list)
    lateness: list[int] = field(default_factory=list)
    handed_in: list[int] = field(default_factory=list)
    required: list[int] = field(default_factory=list)
    assignments: list[Assignment] = field(default_factory=list)


def is_heading(row: Sequence[str]) -> int:
    """How many of a row's cells could head a column of names or ids."""
    titles = (_title(cell) for cell in row if "@" not in cell and not re.search("[0-9]", cell))
    return sum(len(title) <= 4 and bool(title & (_ID | _NUMBER | _NAME | _PART_OF_NAME)) for title in titles)


def columns_of(
    heading: Sequence[str], rows: Sequence[Sequence[str]], named: Named, system: str = ""
) -> Columns:
    """``system`` is given if it is known from where the table was found."""
    cells = list(zip(*rows, strict=True))
    if system == "sakai" and "Display ID" not in heading:
        heading = _sakai_in_english(heading, cells)
    found = _moodle(heading, cells) or _other_system(heading, rows)
    taken = {found.account, *(assignment.column for assignment in found.assignments)}
    titles = {i: _title(text) for i, text in enumerate(heading) if i not in taken}
    titles = {i: title for i, title in titles.items() if len(title) <= 4}

    def headed(vocabulary: frozenset[str]) -> list[int]:
        return [i for i, title in titles.items() if title & vocabulary]

    found.group = sorted(headed(_GROUP), key=lambda i: bool(titles[i] & _ID))[:1]
    found.section = headed(_SECTION)[:1]
    if found.system in ("moodle", "sakai"):
        dated = [i for i in headed(frozenset({"submission"})) if titles[i] & {"date", "modified"}]
        found.handed_in = dated or found.handed_in
        found.lateness = headed(_STATUS | {"late"}) or [i for i in found.lateness if i not in found.name]
    if found.system != "moodle":
        titles = {i: title for i, title in titles.items() if not title & (_OTHER | _GROUP | _SECTION)}
        found.id = _ids(headed(_ID), headed(_NUMBER), headed(_NAME), cells)
        unused = {*titles} - {*headed(_ID | _NUMBER), *found.id}
        found.name = _names([i for i in headed(_NAME | _PART_OF_NAME) if i in unused], titles)
    if found.system in ("", "sakai"):
        found.assignments = [assignment_in(i, heading[i]) for i in headed(_GRADE)]
    for role, names in named.items():
        setattr(found, role, [column_called(name, heading) for name in names if name])
    return found


def column_called(name: str, heading: Sequence[str]) -> int:
    """By its heading, the start of its heading, or its number from 1."""
    wanted = words(name)
    found = [i for i, title in enumerate(heading) if words(title) == wanted]
    if not found and name.isdecimal() and 0 < int(name) <= len(heading):
        return int(name) - 1
    found = found or [i for i, title in enumerate(heading) if words(title)[: len(wanted)] == wanted]
    if len(found) != 1:
        raise ValueError(
            f"{'Several columns are' if found else 'No column is'} headed {name!r}. Give one of these, "
            f"or its number: {'; '.join(f'{i + 1} {heading[i]}' for i in found or range(len(heading)))}."
        )
    return found[0]


def assignment_in(column: int, heading: str) -> Assignment:
    most = _OUT_OF.search(heading)
    return Assignment(column, heading, (most[1] or most[2]) if most else "")


def _title(heading: str) -> frozenset[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).replace("#", " number ")
    return frozenset(words(spaced))


def _ids(ids: list[int], numbers: list[int], names: list[int], cells: Sequence[Sequence[str]]) -> list[int]:
    """Surest first, and addresses last."""
    counters = [i for i in numbers if list(cells[i]) == [str(n + 1) for n in range(len(cells[i]))]]
    coded = [i for i in names if all(re.fullmatch(r"\S*[0-9]\S*|", cell) for cell in cells[i])]
    addresses = [i for i, column in enumerate(cells) if all(re.fullmatch(r"\S+@\S+\.\S+", c) for c in column)]
    found = [
        i for i in dict.fromkeys([*ids, *numbers, *coded]) if i not in counters and _tell_apart(cells[i])
    ]
    found = found or addresses[:1] or [i for i in counters if i in ids or i in names]
    return sorted(found, key=lambda i: any("@" in cell for cell in cells[i]))


def _tell_apart(column: Iterable[str]) -> bool:
    filled = [cell for cell in column if cell.strip("#")]
    return 2 * len(set(filled)) > len(filled)


def _names(columns: list[int], titles: Mapping[int, frozenset[str]]) -> list[int]:
    parts = [i for i in columns if titles[i] & _PART_OF_NAME]
    whole = sorted((i for i in columns if i not in parts), key=lambda i: len(titles[i] - _NAME))
    if len(parts) == 1:  # as in "Nom, Prénom"
        return sorted([*parts, *whole[:1]])
    return parts or whole[:1]


def _other_system(heading: Sequence[str], rows: Sequence[Sequence[str]]) -> Columns:
    titles = [title.lower() for title in heading]
    most = next((row for row in rows if POINTS_POSSIBLE in row), None)
    if {"id", "section"} <= set(titles) and (most or {"sis user id", "sis login id"} & set(titles)):
        found = Columns("canvas", titles.index("id"), required=list(range(titles.index("section") + 1)))
    elif END_OF_LINE in heading or "orgdefinedid" in titles:
        found = Columns(
            "brightspace", required=[i for i, title in enumerate(heading) if title == END_OF_LINE]
        )
    elif {"username", "availability"} <= set(titles) or any("[total pts" in title for title in titles):
        found = Columns("blackboard")
    elif {"display id", "id"} <= set(titles):
        return Columns("sakai", required=list(range(len(heading))))
    else:
        return Columns()
    found.required += [i for i, title in enumerate(titles) if title in ("username", "orgdefinedid")]
    for column, title in enumerate(heading):
        if match := _ASSIGNMENTS[found.system].fullmatch(title):
            parts = match.groupdict("")
            points = most[column] if most else parts.get("most", "")
            found.assignments.append(Assignment(column, parts["title"], points, bool(parts.get("words"))))
    return found


def _sakai_in_english(heading: Sequence[str], cells: Sequence[Sequence[str]]) -> list[str]:
    """Sakai translates its headings, but keeps their order. A list of groups has no names in two parts."""
    english = ["Display ID", "ID", "Last Name", "First Name", "grade", "Submission date", "Late submission"]
    is_of_students = len(heading) in (5, 7) and not any(" " in cell for cell in (*cells[0], *cells[1]))
    if not is_of_students or any(re.search("[0-9]{4}", cell) for cell in cells[4]):
        raise ValueError(
            "It does not list students as Sakai does, with two ids, two names and a grade. For group work, "
            f"type the grades in from grades.csv. Its headings are {', '.join(heading)}."
        )
    return english[: len(heading)]


def _moodle(heading: Sequence[str], cells: Sequence[Sequence[str]]) -> Columns | None:
    """Moodle translates its headings, so the columns are known by what they hold."""
    labels = [re.fullmatch(r"(\D{4,})[0-9]+", cell) for cell in cells[0]]
    if not all(labels) or len({label[1] for label in labels if label}) > 1:
        if {"Identifier", "Maximum Grade"} <= set(heading):
            raise ValueError("It is a Moodle grading worksheet that has been rearranged. Download it again.")
        return None
    before_maximum = [
        i
        for i in range(2, len(heading) - 3)
        if all(not cell or number_in(cell) is not None for cell in cells[i])
        and len(set(cells[i + 1])) == 1
        and (number_in(cells[i + 1][0]) or "," in cells[i + 1][0] or " " in cells[i + 1][0])
    ]
    before_maximum.sort(key=lambda i: number_in(cells[i + 1][0]) is not None)
    if heading[0] == "Identifier" and "Grade" in heading:
        grade = heading.index("Grade")
    elif before_maximum:
        grade = before_maximum[-1]
    else:
        return None
    most = cells[grade + 1][0] if grade + 1 < len(cells) else ""
    is_scale = "Scale" in heading or (heading[0] != "Identifier" and number_in(most) is None)
    second = _title(heading[1])
    is_named = second & _NAME or (grade > 2 and not second & _STATUS and _tell_apart(cells[1]))
    ids = [
        i
        for i in range(2, grade)
        if _tell_apart(cells[i])
        and not any(" " in cell for cell in cells[i])
        and not _title(heading[i]) & (_STATUS | _GROUP | _OTHER)
        and (i < grade - 1 or _title(heading[i]) & _ID)  # the status comes last
    ]
    assignment = Assignment(grade, heading[grade], most if number_in(most) else "", is_scale)
    found = Columns("moodle", 0, ids if is_named else [], [1] if is_named else [], assignments=[assignment])
    # "Last modified" comes twice, with a word in brackets: for the submission, and then for the grade.
    dates = [i for i in range(grade + 1, len(heading)) if re.search("[(（]", heading[i])]
    dates = dates or [
        i for i in range(grade + 2, len(heading)) if all(re.search("^-$|[0-9]{4}", c) for c in cells[i])
    ]
    found.required, found.handed_in = dates[-1:], dates[-2:-1]
    found.lateness = [i for i in range(1, grade) if i not in ids and any(" - " in c for c in cells[i])][-1:]
    return found
