"""One run of the grader, from what a command gives to the folder of results."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from .files import names
from .folder import changes, swap
from .folder.command import Command, Options
from .folder.lists import Lists
from .folder.terms import Terms
from .intake.sorting import Found, sort
from .marks.gathering import gather
from .marks.markers import MarkersFile
from .marks.page import write_page
from .marks.workbook import write_workbook
from .people.roster import Roster
from .people.students import Register
from .releases.syllabus import Syllabus
from .results import accounting, cautions, exports, upload
from .results.report import write_report
from .results.returning import addresses
from .scores import lateness
from .scores.counting import Counting, labs_due
from .scores.gradebook import Row, take_marks
from .scores.scoring import score_all


@dataclass
class Outcome:
    """``terms`` are by the title of each lab."""

    roster: Roster
    rows: list[Row]
    upload: upload.Upload
    markers_files: list[MarkersFile]
    accounts: list[accounting.Account]
    terms: dict[str, Terms]
    warnings: list[str]


def grade(paths: Sequence[Path], out: Path, options: Options | None = None) -> Outcome:
    with swap.staged(out) as stage, ExitStack() as zips:
        command = Command(paths, out, options or Options(), stage.copies)
        opened = command.open(zips)
        syllabus = command.syllabus(opened, stage.warnings)
        found = sort(opened, command.contents, syllabus)
        if not found.sources:
            raise ValueError(_nothing_in([*paths, *command.options.add] or [out], found))
        command.set_terms(
            syllabus, [h for h, source in found.sources.items() if found.runs[source] == command.run]
        )
        return _results(command, found, syllabus, stage)


def _results(command: Command, found: Found, syllabus: Syllabus, stage: swap.Stage) -> Outcome:
    out, folder, warnings = command.out, stage.new, stage.warnings
    lists = Lists(command, found, syllabus)
    roster, weeks = lists.roster, lists.weeks
    register = Register(found.hand_ins, roster, lambda hand_in: weeks[hand_in.task].groups or roster.groups)
    named = command.contents.columns
    columns = {
        name: (task.record and named.get(task.record.name, [""])[-1]) or weeks[name].terms.column
        for name, task in syllabus.tasks.items()
    }
    due = labs_due(register.students, syllabus, columns)
    for task in (task for lab in due for task in lab):
        command.contents.terms[task.week] = weeks[task.name].terms
    counting = Counting(syllabus, due, register, weeks)
    rows = [row for student in register.students for row in counting.rows_of(student)]

    given, about_marks = gather(out, found, rows, syllabus)
    for row in rows:
        take_marks(row, syllabus.tasks.get(row.task), given)
        lateness.settle(row, weeks[row.task])
    tallies = score_all(rows, syllabus, addresses(rows, weeks), folder)

    grades = upload.plan(rows, due, roster, weeks, command.contents)
    upload.write(folder, grades, roster, rows)
    exports.write_grades(folder, rows, syllabus)
    if len(due) > 1 or len(syllabus.records) > 1:
        exports.write_term(folder, rows, due)
    accounts = accounting.account_for(found, rows, register)
    accounting.write_accounts(folder, accounts)
    warnings += changes.since_the_last_run(command, stage)
    warnings += [*lists.warnings, *about_marks, *syllabus.warnings()]
    warnings += cautions.about(out, rows, counting, given, [source.parts[-1] for source in found.workbooks])
    warnings += grades.warnings + exports.write_imports(folder, rows, due, roster, grades)
    write_page(folder / names.MARKING, rows, syllabus, given)
    write_report(folder / names.REPORT, rows, tallies, syllabus, roster, grades, accounts, warnings)
    write_workbook(folder / names.WORKBOOK, rows, syllabus, given)
    (folder / names.LOG).write_bytes(given.to_bytes())
    (folder / names.CLASS).write_bytes(command.contents.to_bytes())
    terms = {lab[0].title: weeks[lab[0].name].terms for lab in due}
    return Outcome(roster, rows, grades, list(found.markers_files.values()), accounts, terms, warnings)


def _nothing_in(paths: Sequence[Path], found: Found) -> str:
    others = [f"{source.shown} was {use}." for source, use in found.others.items()][:3]
    advice = ["To bring marks into a class, use --add."] if found.markers_files or found.logs else []
    return " ".join([f"There is nothing to grade in {', '.join(map(str, paths))}.", *others, *advice])
