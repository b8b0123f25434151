"""``lifetable-lab grade``."""

import gc
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import click

from ..grading import run
from ..grading.files import names
from ..grading.folder.command import Options
from ..grading.people.columns import GRADE, ROLES
from ..grading.results import upload
from ..grading.statuses import some

_PATH = click.Path(exists=True, path_type=Path)
_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


def _columns(ctx: click.Context, param: click.Parameter, pairs: tuple[str, ...]) -> dict[str, list[str]]:
    columns: dict[str, list[str]] = {}
    for pair in pairs:
        role, equals, name = (part.strip() for part in pair.partition("="))
        role = role.lower() if role.lower() in (*ROLES, GRADE) else role
        if not equals or not (name or role in ROLES):
            raise click.BadParameter(f"{pair!r} should be ROLE=COLUMN, as in id=Login or 'grade=Lab 2'.")
        columns.setdefault(role, []).append(name)
    return columns


@click.command()
@click.argument("paths", metavar="[PATH]...", nargs=-1, type=_PATH)
@click.option(
    "--out",
    metavar="DIR",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="The class's folder. It keeps the hand-ins, options and marks, and has the results.",
)
@click.option(
    "--add",
    type=_PATH,
    multiple=True,
    help="Bring late work, another week, a newer roster or a marker's file into the class.",
)
@click.option(
    "--leave-out", metavar="FILE", multiple=True, help="Stop counting a file, named as in files.csv."
)
@click.option(
    "--release",
    type=_FILE,
    multiple=True,
    help="The record that `lifetable-lab release` wrote. Give several for a term's gradebook.",
)
@click.option(
    "--roster",
    type=_FILE,
    help="Your course system's gradebook, or any table of names and ids. The upload is made from it.",
)
@click.option(
    "--column",
    metavar="ROLE=COLUMN",
    multiple=True,
    callback=_columns,
    help="Name a column of the roster by heading or number. Roles: id, name, group, section; and, for where "
    "the grades go, grade, or the name of a release or worksheet.",
)
@click.option(
    "--out-of",
    metavar="POINTS",
    type=click.FloatRange(0.01, 1e5),
    help="Scale the uploaded grades to this, where the roster does not give the assignment's points.",
)
@click.option(
    "--groups", type=_FILE, help="A table of students and groups. One member's hand-in counts for all."
)
@click.option(
    "--due",
    metavar="TIME",
    multiple=True,
    help="The deadline, such as '2026-10-05 17:00', where the course system does not say who was late.",
)
@click.option(
    "--late-penalty",
    metavar="PERCENT",
    type=click.FloatRange(0, 100),
    help="Take this percentage of the points on offer from late work.",
)
@click.option(
    "--daily-penalty",
    metavar="PERCENT",
    type=click.FloatRange(0, 100),
    help="Take this percentage for each day late, or part of one.",
)
@click.option(
    "--individual/--no-individual", default=None, help="Hold back any file that is from several students."
)
def grade(
    paths: tuple[Path, ...],
    out: Path,
    add: tuple[Path, ...],
    leave_out: tuple[str, ...],
    release: tuple[Path, ...],
    roster: Path | None,
    column: dict[str, list[str]],
    out_of: float | None,
    groups: Path | None,
    due: tuple[str, ...],
    late_penalty: float | None,
    daily_penalty: float | None,
    individual: bool | None,
) -> None:
    """Grade notebooks, folders, or a course system's download, without running them.

    Writes grades.csv, the grades to upload, a feedback page for each student, and a class report. Mark the
    written answers in marking.html or marks.xlsx, then run `grade --out DIR` alone.

    Naming a PATH starts the class again from it, with only the marks kept. To bring in more, use --add.
    """
    if any(number != number for number in (late_penalty, daily_penalty, out_of)):
        raise click.BadParameter("nan is not a number of points.")
    gc.set_threshold(100_000)  # at the usual 700, a tenth of the run goes on sweeping objects still in use
    options = Options(
        release, roster, groups, column, out_of, due, late_penalty, daily_penalty, individual, add, leave_out
    )
    outcome = run.grade(paths, out, options)
    for line in _summary(outcome, out):
        click.echo(line)
    for warning in outcome.warnings:
        click.echo(f"Note: {warning}", err=True)


def _summary(outcome: run.Outcome, out: Path) -> Iterator[str]:
    rows, grades = outcome.rows, outcome.upload
    if outcome.roster.people:
        yield f"Roster: {outcome.roster}"
    for file in outcome.markers_files:
        yield f"Read {len(file.marks)} marks from {file.name}"
    for title, terms in outcome.terms.items():
        if terms.given:
            yield f"Options for {title}: {' '.join(terms.as_options().values())}"
    files = Counter(account.outcome for account in outcome.accounts).most_common()
    yield f"Files: {', '.join(f'{count} {what}' for what, count in files)}; each is in {out / names.FILES}"
    yield f"Graded {sum(row.score is not None for row in rows)} of {len(rows)}: {out / names.GRADES}"
    if (out / names.TERM).exists():
        yield f"Totals: {out / names.TERM}"
    if labels := Counter(flag.label for row in rows for flag in row.flags):
        yield "To look at: " + ", ".join(f"{label} ({count})" for label, count in labels.most_common())
    if shares := [f"{100 * share:g}%" for share in sorted(row.forfeit for row in rows if row.late)]:
        span = " to ".join(dict.fromkeys([shares[0], shares[-1]]))
        yield f"Late: {len(shares)}, {'with no penalty' if span == '0%' else f'less {span} of the points'}"
    if waiting := sum(bool(row.pending) for row in rows):
        yield f"Hand-ins with written answers to mark: {waiting}, in {out / names.MARKING}"
    if grades.file:
        yield f"To upload{', once those are marked' if waiting else ''}: {out / grades.file}"
        yield from (f"  {line}" for line in (*grades.describe(), *upload.advice(outcome.roster)))
    if grades.left_out:
        students = [f"{student.label}: {', '.join(why)}" for student, why in grades.left_out.items()]
        yield f"Left out of the upload ({len(students)}): {some(students, 5, '; ')}"
    yield f"Class report: {out / names.REPORT}"
