"""How a run differs from the last: whom and what it leaves out, and which scores have fallen."""

import csv
from collections.abc import Iterator
from pathlib import Path

from ..files import names
from ..files.tables import number_in
from ..statuses import some
from .command import Command
from .contents import RELEASE, ROSTER, WORK, Contents
from .swap import Stage, digest_of

Gradebook = list[dict[str, str]]


def since_the_last_run(command: Command, stage: Stage) -> Iterator[str]:
    """Needs the new grades.csv. Has the last results set aside if anything is left out."""
    out, before, now = command.out, command.before, command.contents
    old, new = _gradebook(out), _gradebook(stage.new)
    students = _students_left_out(old, new)
    if command.starts_again:
        lost = [f"the work of {some(students, 3, '; ')}"] if students else _files_left_out(before, now)
        if lost := [*lost, *_options_left_out(before, now)]:
            stage.keeps_old = True
            was, is_now = (sum(bool(row["score"]) for row in rows) for rows in (old, new))
            count = f"The last run graded {was}, and this one only {is_now}. " if is_now < was else ""
            back = f"--add {stage.aside}" if before.files else "--add PATH, for the earlier hand-ins"
            yield (
                f"{count}A run that names its paths starts again, so this one leaves out {'; '.join(lost)}. "
                f"The earlier results are in {stage.aside}. To bring back what is left out, grade with "
                f"--out {out} {back}. To bring in late work, use --add."
            )
    elif students and not before.files:
        raise ValueError(
            f"An earlier lifetable_lab made {out} and kept no hand-ins there, so this would leave out "
            f"{some(students, 3, '; ')}. Name all the work and your options once; after that, --add is "
            "enough. Nothing is changed, and your marks are kept."
        )
    else:
        yield from _changed_originals(now)
    scores = {_place(row): number_in(row["score"]) or 0 for row in old}
    fallen = [r for r in new if r["file"] and (number_in(r["score"]) or 0) < scores.get(_place(r), 0)]
    if lower := list(dict.fromkeys(row["student"] for row in fallen if row["worksheet"])):
        yield f"Scores are lower than in the last run for {some(lower, 5, '; ')}."


def _gradebook(folder: Path) -> Gradebook:
    """Empty if it is not there, or has been made into something else."""
    wanted = ("student", "worksheet", "score", "file", "typed_name", "typed_id", "release")
    try:
        with (folder / names.GRADES).open(encoding="utf-8-sig", errors="replace", newline="") as file:
            return [{name: row.get(name) or "" for name in wanted} for row in csv.DictReader(file)]
    except (OSError, csv.Error):
        return []


def _place(row: dict[str, str]) -> tuple[str, ...]:
    return row["student"], row["worksheet"], row["release"], row["file"] * (not row["score"])


def _students_left_out(old: Gradebook, new: Gradebook) -> list[str]:
    """A student's label changes with the roster, so what they typed stands for them too."""

    def marks_of(row: dict[str, str]) -> set[tuple[str, str]]:
        return {
            (who, row["worksheet"])
            for who in (row["student"], row["typed_name"] + row["typed_id"] or row["file"])
        }

    present = {mark for row in new if row["file"] for mark in marks_of(row)}
    return list(
        dict.fromkeys(r["student"] for r in old if r["score"] and r["file"] and not marks_of(r) & present)
    )


def _files_left_out(before: Contents, now: Contents) -> list[str]:
    present = {name for file in now.files for name in (file.shown, file.copy)}
    lost = [file.shown for file in before.in_use(WORK) if file.copy and not {file.shown, file.copy} & present]
    return [some(lost)] if lost else []


def _options_left_out(before: Contents, now: Contents) -> list[str]:
    def options(contents: Contents) -> dict[str, str]:
        found = {name: text for terms in contents.terms.values() for name, text in terms.as_options().items()}
        found |= {role: f'--column "{role}={" ".join(held)}"' for role, held in contents.columns.items()}
        found |= {f"/{name}": f"--leave-out {name}" for name in contents.left_out}
        files = (*contents.in_use(RELEASE), *contents.in_use(ROSTER))
        return found | {file.role: f"--{file.role} {file.shown}" for file in files}

    present = options(now)
    lost = [text for name, text in options(before).items() if name not in present]
    if RELEASE in present and {*before.terms} - {*now.terms}:
        given = {name for file in now.files for name in (file.shown, file.copy)}
        lost += [f"--release {f.shown}" for f in before.in_use(RELEASE) if not {f.shown, f.copy} & given]
    return lost


def _changed_originals(contents: Contents) -> Iterator[str]:
    """Someone may edit the points in a record, and expect that to count."""
    copies = {file.copy.partition(".")[0] for file in contents.files}
    for file in {file.origin: file for file in contents.files if file.origin}.values():
        try:
            digest = digest_of(Path(file.origin))
        except OSError:
            continue
        if digest and digest not in copies and not contents.is_left_out(file.shown):
            yield (
                f"{file.shown} has changed since it was given, and the earlier copy was used. "
                f"To use the new one, give it again with --{file.role}."
            )
