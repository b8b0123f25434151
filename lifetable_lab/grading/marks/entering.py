"""Turns a workbook's edits into events in the log. ``script/book.ts`` does as much for the page's keys."""

import time
from collections import defaultdict
from collections.abc import Sequence

from ..scores.gradebook import Row
from ..statuses import some
from .edits import Edit, Edited
from .log import Decision, Marks, digest, standing
from .rulings import comments_of


def enter(book: Edited, rows: Sequence[Row], given: Marks, marker: str = "") -> list[str]:
    """Log what has not been read before. ``marker`` is for someone else's copy. Returns warnings."""
    given.fill_in_scales(book.scales)
    rows_of = defaultdict(list)
    for row in rows if book.edits else ():
        for identity in {*row.student.identities}:
            rows_of[identity, row.worksheet, row.release].append(row)
    now = max([int(1000 * time.time()), *(made.origin.time + 1 for made in given.log if made.origin.cell)])
    is_new, cells, overtaken = book.digest not in given.workbooks, set(), []
    for edit in book.edits:
        typed = edit.typed
        cells.add((typed.subject, typed.origin.cell))
        found = rows_of[typed.subject[:3]]
        entries = found[0].claim(given) if found else [d for d in given.log if d.subject == typed.subject]
        entries = [entry for entry in entries if entry.question == typed.question]
        marks = [entry for entry in standing(entries) if entry.stands]
        if is_new and not _was_read(typed, entries, marks):
            event = _event(edit, marks, marker)
            origin = event.origin._replace(id=digest([book.digest, typed.subject]), marker=marker, time=now)
            given.add([event._replace(origin=origin)])
        elif typed.stands != any((mark.points, mark.comment) == typed[3:5] for mark in marks):
            overtaken.append(edit.label)
    if book.edits and is_new:
        given.workbooks.append(book.digest)
    subjects = {subject for subject, _ in cells}
    overtaken += [
        made.student.label
        for made in given.log
        if made.origin.cell and made.origin.cell.partition("/")[0] in book.books - {""}
        if made.origin.marker == marker and made.subject not in subjects
    ]
    if not overtaken:
        return []
    return [
        f"{book.name} was an older copy. What is new in it counts, but it undoes no later entry: look at "
        f"{some(list(dict.fromkeys(overtaken)), 5, '; ')} in the new workbook."
    ]


def _was_read(typed: Decision, entries: Sequence[Decision], marks: Sequence[Decision]) -> bool:
    """Whether the cell held the same when this workbook was last read."""
    book = typed.origin.cell.partition("/")[0]
    if not book:  # format 1 gave a workbook no name, so the same again is new only where no mark stands
        return bool(marks) and any(
            typed.id_in_format_1 == entry.id or typed.origin.cell == entry.origin.cell for entry in entries
        )
    read = [e.origin.cell for e in entries if e.student == typed.student and e.origin.cell.startswith(book)]
    return read[-1:] == [typed.origin.cell]


def _event(edit: Edit, marks: Sequence[Decision], marker: str) -> Decision:
    """What the row leaves alone comes from the ``marks`` that stand, so an old copy cannot restore it."""
    typed = edit.typed
    own = [mark for mark in marks if (mark.origin.marker, mark.origin.browser) == (marker, "")]
    taken = [mark for mark in marks if mark in own or mark.id in typed.origin.replaces]
    if not edit.has_new_points:  # a comment settles no dispute
        taken = own if edit.dispute else taken
        scored = [mark for mark in taken if mark.points is not None]
        if len({mark.ticks for mark in scored}) > 1:
            scored = [typed]
        last = scored[-1] if scored else typed._replace(points=None, out_of=None)
        origin = typed.origin._replace(replaces=tuple(mark.id for mark in taken))
        typed = typed._replace(points=last.points, out_of=last.out_of, ticks=last.ticks, origin=origin)
    elif edit.dispute:  # the student gets the comment of whoever is upheld
        taken = [mark for mark in taken if edit.dispute.get(mark.id, typed.points) == typed.points]
    return typed if edit.has_new_comment else typed._replace(comment=comments_of(taken))
