"""Names each student's feedback, so that their course system can hand it back to them."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..folder.terms import Week
from ..intake.stamps import Stamp
from ..scores.gradebook import Row

_TAKE_A_ZIP = ("canvas", "anonymous", "moodle", "brightspace", "sakai")


class Address(NamedTuple):
    """``stem`` is safe on any file system. Without ``in_zip``, ``why_not`` says why, if others have one."""

    stem: str
    in_zip: str = ""
    why_not: str = ""


def addresses(rows: Sequence[Row], weeks: Mapping[str, Week]) -> dict[Row, Address]:
    found, stems, entries = {}, set(), set()
    stamps = {row.task: row.hand_in.stamp for row in rows if row.hand_in and row.hand_in.stamp}
    has_zip = any(stamp.system in _TAKE_A_ZIP for stamp in stamps.values())
    is_one_week = len({row.release or row.worksheet for row in rows if row.task}) == 1
    readable = [row for row in rows if row.answers]
    for row in sorted(readable, key=lambda row: bool(row.partners) and not _is_sender(row)):
        own = [h for h in row.student.hand_ins if is_one_week or h.task == row.task]
        stamp = next((h.stamp for h in (row.hand_in, *own) if h and h.stamp), None)
        wanted, in_zip, _ = _address(row, stamp, weeks[row.task], stamps.get(row.task))
        stem, number = wanted, 1
        while stem.casefold() in stems:
            number += 1
            stem = f"{wanted}-{number}"
        if in_zip in entries:
            found[row] = Address(stem, why_not="it goes to whoever handed in for the group")
        else:
            found[row] = Address(stem, in_zip, "it was not handed in there" * (has_zip and not in_zip))
        stems.add(stem.casefold())
        entries |= {in_zip} - {""}
    return found


def sakai_folder(stamp: Stamp) -> str:
    """The assignment's, at the top of the zip."""
    title = stamp.folder.rpartition("/")[2]
    return _plain(title) if title and not title.lower().endswith(".zip") else "assignment"


def _is_sender(row: Row) -> bool:
    return bool(row.hand_in and row.hand_in.identity in row.student.known_as)


def _address(row: Row, stamp: Stamp | None, week: Week, a_classmates: Stamp | None) -> Address:
    student, task = row.student, _slug(row.task)
    own = Address(f"{_slug(student.label)}_{task}")
    roster = week.roster
    listed = roster.find(student.person) if roster and student.person else None
    system = stamp.system if stamp else roster.system if roster and listed else ""
    is_theirs = bool(stamp and stamp.identity in student.known_as)  # not a group's, or a partner's
    # Canvas and Moodle find the student by the numbers between underscores.
    if system == "moodle":
        account = stamp.identity if stamp and is_theirs else listed and listed.account
        if not account:
            return own
        stem = f"{_wordy(account.name)}_{account.id[:20]}_assignsubmission_file_feedback-{task}"
        return Address(stem, f"{stem}.html")
    if system == "sakai":  # which goes by the id in brackets
        top = (
            sakai_folder(known)
            if (known := stamp or a_classmates)
            else _plain(roster.title if roster else "")
        )
        folder = stamp.text if stamp else ""
        if listed and listed.ids and not is_theirs and not (stamp and " (" in stamp.text):
            folder = f"{listed.name}({listed.ids[0]})"
        return own._replace(in_zip=f"{top}/{_plain(folder)}/Feedback Attachment(s)/feedback-{task}.html")
    if stamp and system in ("canvas", "anonymous"):  # which renames it as the student's own notebook
        stem = f"{_wordy(stamp.identity.name)}_{stamp.id[:20]}_{stamp.upload[:20]}_feedback-{task}"
        return Address(own.stem if row.partners else stem, f"{stem}.ipynb")
    if stamp and system == "brightspace":
        return own._replace(in_zip=f"{_plain(stamp.text).removesuffix(' -')} - feedback-{task}.html")
    return own


def _wordy(name: str) -> str:
    slug = _slug(name)
    return f"student-{slug}" if slug.isdigit() else slug


def _plain(text: str) -> str:
    return re.sub(r'[\x00-\x1f/\\:*?"<>|]', "_", text).strip(". ") or "_"


def _slug(text: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", text)).encode()[:60].decode(errors="ignore") or "student"
