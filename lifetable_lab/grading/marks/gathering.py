"""Brings the log up to date from every place where marks are given."""

from collections.abc import Sequence
from pathlib import Path, PurePath

from ..files import names
from ..intake.sorting import Found
from ..releases.syllabus import Syllabus
from ..scores.gradebook import Row
from . import markers
from .edits import read_edits
from .entering import enter
from .log import TOTAL, Marks


def gather(out: Path, found: Found, rows: Sequence[Row], syllabus: Syllabus) -> tuple[Marks, list[str]]:
    """Returns warnings too. Reading a file a second time changes nothing."""
    stored, workbook = out / names.LOG, out / names.WORKBOOK
    given = Marks.parse(str(stored), stored.read_bytes()) if stored.exists() else Marks()
    for source in found.logs:
        given.take_in(Marks.parse(source.shown, source.read()))
    logged = {decision.id for decision in given.log}
    warnings = markers.merge(list(found.markers_files.values()), rows, given)
    for source in found.workbooks:
        book, name = read_edits(source.shown, source.read(), logged), PurePath(source.parts[-1])
        if book.digest not in given.workbooks:
            warnings += enter(book, rows, given, "" if name.name == names.WORKBOOK else name.stem)
    if workbook.exists():
        warnings += enter(read_edits(str(workbook), workbook.read_bytes(), logged), rows, given)
    # With no workbook to say, a mark was out of today's points, or else out of the lesson's own.
    for task in syllabus.tasks.values():
        usual = {question.id: question.points for question in task.lesson.questions}
        for points in (task.points, usual):
            given.fill_in_scales({(task.worksheet, id): most for id, most in points.items()})
            given.fill_in_scales({(task.worksheet, TOTAL): sum(points.values())})
    return given, warnings
