"""One run of the grader, from the paths given to the folder of results."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path

from tqdm import tqdm

from . import exports, marks, output, sources
from .edits import read_edits
from .gradebook import Row, rows_of, worksheets_due
from .handins import HandIn, read_hand_in
from .marks import Marks
from .record import Record
from .report import write_report
from .roster import Roster, read_roster
from .scoring import score_all
from .students import Register
from .syllabus import Syllabus
from .workbook import write_workbook


@dataclass
class Outcome:
    roster: Roster
    rows: list[Row] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def grade(
    paths: Sequence[Path], out: Path, release: Path | None = None, roster_file: Path | None = None
) -> Outcome:
    syllabus = Syllabus(Record.load(release) if release else None)
    roster = read_roster(roster_file) if roster_file else Roster()
    outcome = Outcome(roster, warnings=list(syllabus.warnings))
    own_files = [out, out / output.KEPT, *(out / name for name in output.OUTPUTS)]
    hand_ins = _read(paths, syllabus, [*own_files, *filter(None, (release, roster_file))])
    register = Register(hand_ins, roster)
    due = worksheets_due(register, syllabus)
    rows = outcome.rows = [
        row for student in register.students for row in rows_of(student, due, register, syllabus)
    ]

    with output.staged(out, outcome.warnings) as folder:
        given = _marks_so_far(out)
        tallies = score_all(rows, syllabus, given, folder)
        outcome.warnings += _cautions(out, rows, syllabus, roster, given)
        outcome.warnings += exports.write_imports(folder, rows, due, syllabus, roster)
        exports.write_grades(folder, rows, syllabus)
        write_report(folder / output.REPORT, rows, tallies, syllabus, outcome.warnings)
        write_workbook(folder / output.WORKBOOK, rows, syllabus, given.unclaimed())
        (folder / marks.FILE).write_bytes(given.to_bytes())
    return outcome


def _read(paths: Sequence[Path], syllabus: Syllabus, skip: Sequence[Path]) -> list[HandIn]:
    with ExitStack() as stack:
        found = sources.find(paths, stack, skip)
        if not found:
            raise ValueError(f"There is nothing to grade in {', '.join(map(str, paths))}.")
        return [
            read_hand_in(source, syllabus) for source in tqdm(found, "Reading", unit=" files", disable=None)
        ]


def _marks_so_far(out: Path) -> Marks:
    stored, workbook = out / marks.FILE, out / output.WORKBOOK
    log = Marks.load(stored).log if stored.exists() else []
    return Marks(log + read_edits(workbook, everything=not log) if workbook.exists() else log)


def _cautions(out: Path, rows: Sequence[Row], syllabus: Syllabus, roster: Roster, given: Marks) -> list[str]:
    cautions = []
    if syllabus.personal and not any(person.ids for person in roster.people):
        cautions.append(
            "Typed ids were checked only against each other and the file names. Give --roster, with ids."
        )
    before, now = len(list((out / output.FEEDBACK).glob("*.html"))), sum(bool(row.page) for row in rows)
    if now < before:
        cautions.append(
            f"The last run graded {before}, and this one only {now}. Each run grades just what it is given, "
            "so name the earlier hand-ins as well as the late ones."
        )
    if unclaimed := given.unclaimed():
        cautions.append(
            f"Marks for work that is not in this run ({len(unclaimed)}) are kept, and count again when it is."
        )
    for copy in sorted(out.glob("marks*")):
        if copy.name not in (marks.FILE, output.WORKBOOK):
            cautions.append(
                f"{copy.name} was not read. Marks count only once they are saved as {output.WORKBOOK}."
            )
    return cautions
