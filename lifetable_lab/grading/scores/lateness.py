"""Whether work was late, and by how many days.

The instructor's word comes first, and then the course system's, which knows of its own extensions.
"""

import math
import re
from datetime import datetime, timedelta
from typing import NamedTuple

from ..folder.terms import Week
from ..intake.handins import HandIn
from ..marks.log import EXTENSION, LATE
from ..people.roster import Person, Roster
from ..statuses import flag
from .dates import deadline, moment_in
from .gradebook import Row

_DAY = timedelta(days=1).total_seconds()


class Lateness(NamedTuple):
    """``days`` counts each day that was begun. It is only the least there can be if it ``is_least``.

    ``doubt`` says why the course system's word could not be used.
    """

    days: int = 0
    is_least: bool = False
    doubt: str = ""


def settle(row: Row, week: Week) -> None:
    """Fill in a row that has its marks."""
    terms, word = week.terms, row.rulings.get(LATE)
    row.extension = row.rulings[EXTENSION].comment.partition("\n")[0] if EXTENSION in row.rulings else ""
    found = judge(row.hand_in, row.student.person, week, row.extension) if row.hand_in else Lateness()
    if word and word.points is not None:
        if not word.points or word.comment.isdecimal():
            found = Lateness(int(word.comment) if word.points else 0)
        else:
            found = Lateness(max(found.days, 1), found.is_least or not found.days)
    row.days_late, row.by_last_edit = found.days, found.is_least and not found.days
    if found.days:
        row.forfeit = min(1, (terms.penalty + found.days * terms.daily) / 100)
    if not (row.answers and row.hand_in):
        return
    if found.doubt and not found.days and (terms.penalty or terms.daily):
        row.flags.append(flag("lateness unsure", found.doubt))
    elif found.days and found.is_least and terms.daily and row.forfeit < 1 and row.hand_in.stamp:
        row.flags.append(
            flag(
                "lateness unsure",
                f"Nothing says how late it is. The days counted are the fewest possible: {found.days}.",
            )
        )


def judge(hand_in: HandIn, person: Person | None, week: Week, extension: str = "") -> Lateness:
    stamp, roster = hand_in.stamp, week.roster
    listed = roster.find(person) if person and roster and stamp and roster.system == stamp.system else None
    time = (stamp.time if stamp else "") or (listed.handed_in.strip("- ") if listed else "")
    doubt = f"The course system's time, {time!r}, cannot be read." if time else ""
    if listed and roster and _is_since(hand_in, listed, roster):
        listed, time, doubt = (
            None,
            "",
            "The roster seems older than this file, so --add a fresh one if you can.",
        )
    is_late, days = _verdict(listed.lateness) if listed else (None, 0)
    if stamp and stamp.system in ("canvas", "anonymous"):
        is_late = stamp.late
    if is_late is False or (days and not extension):
        return Lateness(days)
    due = deadline(extension or week.terms.due) if extension or week.terms.due else None
    least = int(bool(is_late and not extension))
    if not due:
        return Lateness(least, is_least=bool(least), doubt=doubt * (not time))
    if moment := moment_in(time):
        return Lateness(max(least, _days(moment.timestamp(), due)))
    return Lateness(max(least, _days(hand_in.last_edit / 1000, due)), is_least=True, doubt=doubt)


def _is_since(hand_in: HandIn, listed: Person, roster: Roster) -> bool:
    """Whether the file came in after the roster was made. A day is allowed for time zones."""
    if moment := moment_in(listed.handed_in):
        return hand_in.last_edit / 1000 > moment.timestamp() + _DAY
    return not listed.handed_in.strip("- ") and roster.has_times


def _verdict(status: str) -> tuple[bool | None, int]:
    """Moodle puts a length of time after late work's status, and a date after an extension, in any language.

    >>> _verdict("Submitted for grading - 2 days 3 hours late"), _verdict("Abgegeben - 2 Tage zu spät")
    ((True, 3), (True, 0))
    """
    if late := re.search(r"(?:([0-9]+) days?\b ?)?([0-9]+ (?:hour|min|sec)\w* )*\blate\b", status, re.I):
        return True, 0 if "year" in status else int(late[1] or 0) + bool(late[2])
    if re.search(r"\b(on time|early|extension)\b", status, re.I):
        return False, 0
    remarks = [part for part in status.split(" - ")[1:] if re.search("[0-9]", part)]
    return (not all(re.search("[0-9]{4}", part) for part in remarks) if remarks else None), 0


def _days(seconds: float, due: datetime) -> int:
    return max(0, math.ceil((min(seconds, 1e11) - due.timestamp()) / _DAY))
