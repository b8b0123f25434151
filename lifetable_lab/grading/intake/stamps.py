"""What a course system adds to a file's path. Whose name or id that is, the roster decides."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..people.identity import Identity

_PATTERNS = {
    "moodle": r"(?P<name>[^/]*?)_(?P<id>[0-9]+)_assignsubmission_[a-z]+(?:_|(?=/))",
    "anonymous": r"(?P<late>LATE_)?anon_(?P<id>[A-Za-z0-9]+)_(?:(?P<upload>[0-9]+)_|(?=text\.|link\.))",
    # Canvas squeezes the name into one lower-case word, and names files but never folders. Its ids never
    # start with 0, as worksheets' numbers do.
    "canvas": r"(?P<name>[^\s/_A-Z.]*(?:_[^\W\d_A-Z]+)*?)_(?P<late>LATE_|late_)?(?P<id>[1-9][0-9]*)_"
    r"(?:(?P<upload>[1-9][0-9]*)_(?=[^/]*(?:\.|$))|(?=(?:text|link)\.html$))",
    "blackboard": r"(?P<title>[^/]*?)_(?P<id>[^/_]+)_attempt_(?P<time>[0-9]{4}(?:-[0-9]{2}){5})",
    "brightspace": r"(?P<id>[0-9]+)-[0-9]+ - (?P<name>[^/]+?) ?- "
    r"(?P<time>[^/-]*[0-9]{4}[^/-]*?)(?: - |(?=/))",
    # A group's folder has a space before the bracket, as anyone's "work (2)" has. No id is a plural's "(s)".
    "sakai": r"(?P<name>[^/]*?[^/ ])(?P<gap> )?\((?!e?[sn]\))(?P<id>[^/()]+)\)(?=/(?:Feedback |"
    r"[^/]*\(e?[sn]\)[^/]*/|(?(gap)(?:timestamp|comments|members)\.txt|[^/]+)$))",
    "teams": r"Submitted files/(?P<name>[^/]+)(?=/)",
}
_LAYOUTS = {system: re.compile(rf"(?:^|(?<=/)){pattern}") for system, pattern in _PATTERNS.items()}
# What follows a stamp in the receipts and comments that a system puts beside the students' files.
_PAPERWORK = {
    "blackboard": re.compile(r"\.txt"),
    "sakai": re.compile(r"/(?:[^/]+\.(?:txt|html)|Feedback .*)"),
}


class Stamp(NamedTuple):
    """``text`` is the stamp itself, and ``folder`` the one that it is in. ``upload`` is Canvas's file id."""

    system: str
    name: str
    id: str
    text: str
    folder: str
    late: bool = False
    upload: str = ""
    time: str = ""
    title: str = ""
    is_paperwork: bool = False

    @property
    def identity(self) -> Identity:
        return Identity(self.system, self.id, "anon" if self.system == "anonymous" else self.name)

    def hiding(self, path: str) -> str:
        """For blind marking, the path ends at the stamp, since the student's own part may name them."""
        return f"{path.rpartition(self.text)[0]}{self.text}…"


@lru_cache(maxsize=64)
def stamps_in(parts: Sequence[str]) -> tuple[Stamp, ...]:
    """The ways to read the outermost stamped part of a path, since a student can name the inner ones.

    >>> stamps_in(("week3", "onestudent_LATE_1001_77_02_bat_and_squirrel.ipynb"))[0].identity
    Identity(kind='canvas', id='1001', name='onestudent')
    >>> stamps_in(("Student One_52_assignsubmission_file", "work.ipynb"))[0].identity
    Identity(kind='moodle', id='52', name='Student One')
    """
    path = unicodedata.normalize("NFC", "/".join(part[:300] for part in parts))
    found = {system: match for system, layout in _LAYOUTS.items() if (match := layout.search(path))}
    start = min((match.start() for match in found.values()), default=0)

    def reach(system: str) -> int:
        match = found[system]
        return match.start("id") if system != "canvas" and "id" in match.groupdict() else match.end() - 1

    outermost = sorted((system for system in found if found[system].start() == start), key=reach)
    return tuple(_stamp(system, found[system]) for system in outermost)


def _stamp(system: str, match: re.Match[str]) -> Stamp:
    fields = dict.fromkeys(("name", "id", "late", "upload", "time", "title"), "") | match.groupdict("")
    paperwork = _PAPERWORK.get(system)
    return Stamp(
        system,
        fields["name"],
        fields["id"],
        match[0],
        match.string[: match.start()].rstrip("/"),
        bool(fields["late"]),
        fields["upload"],
        fields["time"],
        fields["title"],
        bool(paperwork and paperwork.fullmatch(match.string, match.end())),
    )
