"""The grades to upload: the least that a course system needs, or the instructor's own table, whole."""

import re
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ..files import names
from ..files.tables import number_in, points_text
from ..folder.contents import Contents
from ..folder.terms import Week
from ..intake.sources import SAKAI_GRADES
from ..marks.log import digest
from ..people.columns import END_OF_LINE, POINTS_POSSIBLE, ROLES
from ..people.roster import Person, Roster
from ..people.spreadsheet import Dropped
from ..people.students import Student
from ..scores.counting import Lab
from ..scores.gradebook import Row
from . import targets
from .returning import sakai_folder
from .targets import EXCUSED, NO_GRADE, Past, Target, key_of

_NEW_HEADINGS = {
    "blackboard": "{} [Total Pts: {} Score]",
    "brightspace": "{} Points Grade <Numeric MaxPoints:{}>",
    "": "{} (out of {})",
}
_CORRECTING = (
    "To correct a grade that Moodle already has, tick 'Allow updating records that have been modified more "
    "recently in Moodle than in the spreadsheet' as you upload. Without that, Moodle skips the row."
)


@dataclass
class Upload:
    """``left_out`` gives the reasons why a student who handed something in has no grade in a column."""

    targets: list[Target] = field(default_factory=list)
    grades: dict[Student, dict[int, float]] = field(default_factory=dict)  # by the target's place
    left_out: dict[Student, list[str]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    file: str = ""

    def describe(self) -> list[str]:
        return [
            f"{'New column' if target.column is None else 'Column'} {target.heading!r}: "
            f"{target.title}, "
            f"{'scaled to' if target.out_of else 'out of'} {points_text(target.most)} points, "
            f"for {sum(place in own for own in self.grades.values())} students."
            for place, target in enumerate(self.targets)
        ]


def plan(
    rows: Sequence[Row], due: Sequence[Lab], roster: Roster, weeks: Mapping[str, Week], contents: Contents
) -> Upload:
    """Notes each grade in ``contents``, so that a later roster's grades can be known for these."""
    upload, past = Upload(), contents.uploaded
    named = {role: held[-1] for role, held in contents.columns.items() if role not in ROLES}
    found = targets.named_targets(due, roster, named, weeks) if roster.sheet else []
    unplaced = [lab for lab in due if not any(lab in target.labs for target in found)]
    free = [one for one in roster.columns.assignments if all(one.column != t.column for t in found)]
    is_one_assignment = roster.system in ("moodle", "sakai") and roster.columns.assignments
    if is_one_assignment:
        found = found or targets.own_target(due, roster, weeks, upload.warnings)
    else:
        found += targets.likely_targets(unplaced, rows, free, roster, past)
    for target in found:
        scaled = _scaled(target, roster, weeks, upload.warnings)
        others = scaled and not target.is_named and _other_grades(scaled, rows, roster, past)
        if others:
            instead = "there is no upload" if is_one_assignment else "the upload has a new column instead"
            upload.warnings.append(
                f"{target.heading!r} holds other grades ({others}), so {instead}. To write over them, add "
                f"{targets.option_for(target.labs, due, target.heading)}."
            )
        elif scaled:
            upload.targets.append(scaled)
        if not others:
            unplaced = [lab for lab in unplaced if lab not in target.labs]
    if not is_one_assignment:
        if free and (unknown := [lab for lab in unplaced if not any(lab in t.labs for t in found)]):
            upload.warnings.append(targets.not_found(unknown, due, free))
        for target in targets.new_columns(unplaced, rows):
            upload.targets.append(target._replace(out_of=weeks[target.labs[0][0].name].terms.out_of or None))
    fill(upload, rows, roster)
    for place, target in enumerate(upload.targets) if roster.sheet else ():
        given = {
            _token(s.person, own[place]) for s, own in upload.grades.items() if s.person and place in own
        }
        for key in map(key_of, target.labs):
            column = target.heading if target.column is not None and not target.is_named else ""
            past[key] = {"column": column, "grades": sorted({*past.get(key, {}).get("grades", ()), *given})}
    return upload


def _scaled(target: Target, roster: Roster, weeks: Mapping[str, Week], warnings: list[str]) -> Target | None:
    """None if the column takes no points."""
    out_of = weeks[target.labs[-1][0].name].terms.out_of
    assignment = next((one for one in roster.columns.assignments if one.column == target.column), None)
    if assignment and (assignment.takes_words or number_in(assignment.most) == 0) and not out_of:
        warnings.append(
            f"{target.heading!r} is not graded in points, so it is not filled in. Change it to points "
            "and export the roster again, or give each student a grade on its scale, from grades.csv."
        )
        return None
    if out_of and target.out_of and out_of > target.out_of:
        raise ValueError(
            f"--out-of is more than the {points_text(target.out_of)} points of {target.heading!r}."
        )
    if not (out_of or target.out_of):
        warnings.append(
            f"The roster does not say what {target.heading!r} is out of, so it has the worksheet's own "
            f"{points_text(target.most)} points. To scale them, add --out-of POINTS."
        )
    return target._replace(out_of=out_of or target.out_of)


def _other_grades(target: Target, rows: Sequence[Row], roster: Roster, past: Past) -> int:
    """How many of the column's grades neither this run nor an earlier one gave."""
    fill(trial := Upload([target]), rows, roster)
    ours = {_token(student.person, own[0]) for student, own in trial.grades.items() if student.person}
    ours |= {token for lab in target.labs for token in past.get(key_of(lab), {}).get("grades", ())}
    held = ((person, _held_in(roster, person, target)) for person in roster.people)
    return sum(
        not NO_GRADE.fullmatch(cell)
        and cell.lower() not in EXCUSED
        and _token(person, number_in(cell)) not in ours
        for person, cell in held
    )


def _token(person: Person, grade: float | None) -> str:
    return digest([person.identities[0].anchor, grade])


def fill(upload: Upload, rows: Iterable[Row], roster: Roster) -> None:
    by_student: dict[Student, dict[str, Row]] = defaultdict(dict)
    for row in rows:
        by_student[row.student][row.task] = row
    for student, own in by_student.items():
        for place, target in enumerate(upload.targets):
            grade, reasons = _grade(own, target)
            if grade is not None and _held_in(roster, student.person, target).lower() in EXCUSED:
                grade, reasons = None, ["excused in the gradebook"]
            if grade is not None:
                upload.grades.setdefault(student, {})[place] = grade
            elif reasons:
                upload.left_out[student] = list(dict.fromkeys([*upload.left_out.get(student, ()), *reasons]))


def write(folder: Path, upload: Upload, roster: Roster, rows: Sequence[Row]) -> None:
    if not (roster.sheet and upload.targets):
        return
    upload.file = names.UPLOAD + roster.sheet.suffix
    content = _filled_in(upload, roster)
    (folder / upload.file).write_bytes(content)
    tasks = {task.name for lab in upload.targets[0].labs for task in lab}
    stamps = (row.hand_in.stamp for row in rows if row.task in tasks and row.hand_in and row.hand_in.stamp)
    if roster.system == "sakai" and (stamp := next((one for one in stamps if one.system == "sakai"), None)):
        with zipfile.ZipFile(folder / names.FEEDBACK_ZIP, "a") as zipped:  # Sakai takes both in one zip
            zipped.writestr(f"{sakai_folder(stamp)}/{SAKAI_GRADES}", content)


def needless(upload: Upload, roster: Roster) -> Dropped:
    """What a course system would take as news, and so could undo a change made since the export."""
    if not (roster.system and roster.sheet):
        return Dropped()
    columns = roster.columns
    needed = {
        columns.account,
        *columns.id,
        *columns.name,
        *columns.required,
        *(t.column for t in upload.targets),
    }
    graded = {row for student in upload.grades if student.person for row in student.person.rows}
    rows = {
        number
        for number, row in enumerate(roster.sheet.rows)
        if number > roster.top and number not in graded and POINTS_POSSIBLE not in row
    }
    return Dropped(rows, {*range(len(roster.heading))} - needed)


def _filled_in(upload: Upload, roster: Roster) -> bytes:
    """A cell with no grade to go in it stays as it was."""
    assert roster.sheet
    changes: dict[tuple[int, int], str | float] = {}
    new = [place for place, target in enumerate(upload.targets) if target.column is None]
    end = roster.heading.index(END_OF_LINE) if END_OF_LINE in roster.heading else len(roster.heading)
    for number, row in enumerate(roster.sheet.rows[roster.top :], roster.top):
        for column, place in enumerate(new, end) if any(row) else ():
            target = upload.targets[place]
            if number == roster.top:
                form = _NEW_HEADINGS.get(roster.system, "{}")
                changes[number, column] = form.format(target.heading, points_text(target.most))
            else:
                changes[number, column] = target.most if POINTS_POSSIBLE in row else ""
            if end < len(row):
                changes[number, end + len(new)] = row[end]
    replaced = 0
    for student, grades in upload.grades.items():
        for place, grade in grades.items() if student.person else ():
            target, before = upload.targets[place], _held_in(roster, student.person, upload.targets[place])
            column = end + new.index(place) if target.column is None else target.column
            changes |= {(number, column): grade for number in (student.person.rows if student.person else ())}
            replaced += not NO_GRADE.fullmatch(before) and number_in(before) != grade
    if replaced:
        upload.warnings.append(f"{upload.file} changes {replaced} grades that the roster already had.")
    has_comma = any(re.fullmatch("[0-9]+,[0-9]{1,2}", one.most) for one in roster.columns.assignments)
    return roster.sheet.changed(changes, "," if has_comma else ".", needless(upload, roster))


def advice(roster: Roster) -> list[str]:
    return [_CORRECTING] if roster.system == "moodle" else []


def _grade(own: Mapping[str, Row], target: Target) -> tuple[float | None, list[str]]:
    """The grade, or else the reasons for having none. Both are empty if nothing was handed in."""
    rows = [next((own[task.name] for task in lab if task.name in own), None) for lab in target.labs]
    if not any(row and (row.hand_in or row.score is not None) for row in rows):
        return None, []
    reasons = [found.label for row in rows if row for found in row.held] + (
        ["missing"] if None in rows else []
    )
    if reasons or all(row and row.score is None for row in rows):
        return None, reasons or ["no score"]
    earned = sum(row.score or 0.0 for row in rows if row)
    offered = sum(row.max_score or 0.0 for row in rows if row)
    return min(
        round(earned * target.most / offered, 2), int(target.most * 100 + 1e-6) / 100
    ) if offered else 0.0, []


def _held_in(roster: Roster, person: Person | None, target: Target) -> str:
    if not roster.sheet or not person or target.column is None:
        return ""
    return roster.sheet.rows[person.rows[0]][target.column]
