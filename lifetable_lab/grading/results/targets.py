"""Which column of the roster takes each lab's grades."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..files.tables import number_in
from ..folder.terms import Week
from ..people.columns import GRADE, Assignment, assignment_in, column_called
from ..people.identity import words
from ..people.roster import Roster
from ..scores.counting import Lab
from ..scores.gradebook import Row
from ..statuses import some

Past = Mapping[str, Mapping[str, Any]]  # see ``Contents.uploaded``

NO_GRADE = re.compile(r"|-|n/a|needs grading.*|in progress.*", re.I)
EXCUSED = ("ex", "excused", "exempt")
_GENERIC = {"lab", "worksheet", "assignment", "homework", "practical", "exercise", "week", "the"}


class Target(NamedTuple):
    """A column to fill in, with ``column`` None for a new one. With no ``out_of``, points are not scaled.

    One that ``is_named`` has the instructor's word.
    """

    labs: Sequence[Lab]
    heading: str
    column: int | None = None
    out_of: float | None = None
    is_named: bool = False

    @property
    def most(self) -> float:
        return self.out_of or sum(lab[0].max_score for lab in self.labs)

    @property
    def title(self) -> str:
        return " + ".join(lab[0].title for lab in self.labs)


def key_of(lab: Lab) -> str:
    """What the class's folder knows a lab by."""
    return f"{lab[0].release} {lab[0].worksheet}".strip()


def option_for(labs: Sequence[Lab], due: Sequence[Lab], heading: str = "HEADING") -> str:
    task = labs[0][0]
    role = GRADE if len(labs) == len(due) else task.record.name if task.record else task.worksheet
    return f'--column "{role}={heading}"'


def named_targets(
    due: Sequence[Lab], roster: Roster, named: Mapping[str, str], weeks: Mapping[str, Week]
) -> list[Target]:
    """``named`` gives headings by worksheet or by release. A later one outranks an earlier."""
    headings = {lab: weeks[lab[0].name].terms.column for lab in due}
    for role, heading in named.items():
        if not (labs := [lab for lab in due if role in _names(lab) or role.zfill(2) == lab[0].worksheet[:2]]):
            choices = dict.fromkeys(name for lab in due for name in _names(lab)[:2])
            raise ValueError(
                f"--column {role}= names nothing. Use id, name, group, section, "
                f"{', '.join([GRADE, *choices])}."
            )
        headings |= dict.fromkeys(labs, heading)
    by_column: dict[int, list[Lab]] = defaultdict(list)
    for lab, heading in headings.items():
        # Every one of Moodle's assignments has a column of that name.
        if heading and weeks[lab[0].name].roster in (None, roster):
            by_column[column := column_called(heading, roster.heading)].append(lab)
            if column in (roster.columns.account, *roster.columns.id, *roster.columns.name):
                raise ValueError(
                    f"{roster.heading[column]!r} says who the students are, so it cannot take grades."
                )
    known = {assignment.column: assignment for assignment in roster.columns.assignments}
    return [
        _target(labs, known.get(column) or assignment_in(column, roster.heading[column]), roster)._replace(
            is_named=True
        )
        for column, labs in by_column.items()
    ]


def likely_targets(
    labs: Sequence[Lab], rows: Sequence[Row], assignments: Sequence[Assignment], roster: Roster, past: Past
) -> list[Target]:
    """The columns that are named after the work, or were found for it before; or else the only one."""
    titles: dict[str, set[str]] = defaultdict(set)  # what Blackboard calls each task
    for row in rows:
        if row.hand_in and row.hand_in.stamp and row.hand_in.stamp.system == "blackboard":
            titles[row.task].add(row.hand_in.stamp.title)
    by_column: dict[Assignment, list[Lab]] = defaultdict(list)
    for lab in labs:
        before = past.get(key_of(lab), {}).get("column")
        found = [one for one in assignments if roster.heading[one.column] == before]
        for name in (lab[0].title, lab[0].lesson.title, *sorted(titles[lab[0].name]), *_names(lab)):
            found = found or _called(name, assignments)
        if len(found) == 1:
            by_column[found[0]].append(lab)
    is_only = (
        len(roster.columns.assignments) == len(assignments) == len({lab[0].release for lab in labs}) == 1
    )
    if not by_column and is_only:
        by_column[assignments[0]] = list(labs)
    return [
        _target(own, assignment, roster)
        for assignment, own in by_column.items()
        if len({lab[0].release for lab in own}) == 1
    ]


def own_target(
    due: Sequence[Lab], roster: Roster, weeks: Mapping[str, Week], warnings: list[str]
) -> list[Target]:
    """Moodle's roster, and Sakai's, is that of one assignment."""
    assignment = roster.columns.assignments[0]
    if labs := [lab for lab in due if any(weeks[task.name].roster is roster for task in lab)]:
        return [_target(labs, assignment, roster)]
    if due:
        warnings.append(
            "The roster is one assignment's, and nothing shows which, so it is not filled in. "
            f"Add the work that goes with it, or say which: "
            f'--column "WEEK={roster.heading[assignment.column]}", '
            f"where WEEK is one of {', '.join(dict.fromkeys(_names(lab)[:2][-1] for lab in due))}."
        )
    return []


def new_columns(labs: Sequence[Lab], rows: Sequence[Row] = ()) -> list[Target]:
    """One for each release, if ``rows`` show that most who did any of it did it all. Else one a worksheet."""
    by_release = defaultdict(list)
    for lab in labs:
        by_release[lab[0].release or lab[0].name].append(lab)
    targets = []
    for own in by_release.values():
        tasks = {task.name for lab in own for task in lab}
        done = Counter(row.student for row in rows if row.hand_in and row.task in tasks)
        record = own[0][0].record
        if record and len(own) > 1 and 2 * sum(count == len(own) for count in done.values()) >= len(done) > 0:
            targets.append(Target(own, record.name))
        else:
            targets += [Target([lab], lab[0].title) for lab in own]
    return targets


def not_found(labs: Sequence[Lab], due: Sequence[Lab], assignments: Sequence[Assignment]) -> str:
    return (
        f"No column is named after {some([lab[0].title for lab in labs])}, so the upload adds a new one. "
        f"To fill in one of your own, add {option_for(labs, due)}. "
        f"The roster has {some([repr(one.title) for one in assignments], 8)}."
    )


def _target(labs: Sequence[Lab], assignment: Assignment, roster: Roster) -> Target:
    return Target(labs, roster.heading[assignment.column], assignment.column, number_in(assignment.most))


def _names(lab: Lab) -> list[str]:
    record = lab[0].record
    return [lab[0].worksheet, *((record.name, record.id) if record else ())]


def _called(name: str, assignments: Sequence[Assignment]) -> list[Assignment]:
    """Those with this title. Failing that, a name with no number may have the like of "Lab 2" beside it."""

    def pieces(text: str) -> str:
        return f" {' '.join(re.findall(r'[0-9]+|[^0-9 ]+', ' '.join(words(text))))} "

    def is_dressed(title: str) -> bool:
        rest = title.replace(wanted, " ", 1).split()
        return wanted in title and all(word in _GENERIC or word.isdecimal() for word in rest)

    wanted = pieces(name)
    found = [one for one in assignments if pieces(one.title) == wanted]
    if not found and len(wanted.split()) > 1 and not any(word.isdecimal() for word in wanted.split()):
        found = [one for one in assignments if is_dressed(pieces(one.title))]
    return found
