"""``lifetable-lab grade``."""

import gc
from collections import Counter
from pathlib import Path

import click

from ..grading import run

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command()
@click.argument(
    "paths", metavar="PATH...", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path)
)
@click.option(
    "--out",
    metavar="DIR",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder for the results. Use the same one each time, and your marks are kept.",
)
@click.option("--release", type=_FILE, help="The record that `lifetable-lab release` wrote.")
@click.option(
    "--roster",
    type=_FILE,
    help="The class list: Canvas's gradebook, Moodle's grading worksheet, or a table of names and ids.",
)
def grade(paths: tuple[Path, ...], out: Path, release: Path | None, roster: Path | None) -> None:
    """Grade notebooks, folders, and Canvas or Moodle downloads, without running them.

    Writes grades.csv, files for Canvas and Moodle, a feedback page for each student, a class report, and
    marks.xlsx. Mark the written answers in that, then run the same command again.
    """
    gc.set_threshold(100_000)  # at the usual 700, a tenth of the run goes on sweeping objects still in use
    outcome = run.grade(paths, out, release, roster)
    rows = outcome.rows
    if roster:
        click.echo(f"Roster: {outcome.roster}")
    click.echo(f"Graded {sum(row.score is not None for row in rows)} of {len(rows)}: {out / 'grades.csv'}")
    if labels := Counter(flag.label for row in rows for flag in row.flags):
        click.echo("To look at: " + ", ".join(f"{label} ({count})" for label, count in labels.most_common()))
    if waiting := sum(bool(row.pending) for row in rows):
        click.echo(f"Hand-ins with written answers to mark: {waiting}, in {out / 'marks.xlsx'}")
    click.echo(f"Class report: {out / 'report.html'}")
    for warning in outcome.warnings:
        click.echo(f"Note: {warning}", err=True)
