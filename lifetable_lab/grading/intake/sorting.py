"""Reads every file that a class has, and sorts them into hand-ins, marks, rosters and the rest."""

import hashlib
from contextlib import suppress
from dataclasses import dataclass, field

from tqdm import tqdm

from ..files import versioned
from ..folder.contents import MARKS, WORK, Contents, Given
from ..marks import log, markers
from ..marks.edits import is_marks_workbook
from ..releases import record
from ..releases.syllabus import Syllabus
from ..statuses import Refused
from .handins import HandIn, read_hand_in
from .sources import SAKAI_GRADES, Source
from .stamps import stamps_in


@dataclass
class Found:
    """``options`` are the records, rosters and groups. ``others`` says what became of all but hand-ins."""

    sources: dict[HandIn, Source] = field(default_factory=dict)
    markers_files: dict[Source, markers.MarkersFile] = field(default_factory=dict)
    logs: list[Source] = field(default_factory=list)
    workbooks: list[Source] = field(default_factory=list)
    rosters: list[Source] = field(default_factory=list)
    options: dict[Given, Source] = field(default_factory=dict)
    others: dict[Source, str] = field(default_factory=dict)
    runs: dict[Source, int] = field(default_factory=dict)

    @property
    def hand_ins(self) -> list[HandIn]:
        return list(self.sources)


def sort(opened: dict[Given, list[Source]], contents: Contents, syllabus: Syllabus) -> Found:
    found = Found(runs={source: file.run for file, sources in opened.items() for source in sources})
    work = []
    for file, sources in opened.items():
        for source in sources:
            if reason := "you left it out" if contents.is_left_out(source.shown) else source.passed_over:
                found.others[source] = f"passed over: {reason}"
            elif file.role in (WORK, MARKS):
                work.append((source, () if file.role == MARKS else stamps_in(source.parts)))
            else:
                found.options[file], found.others[source] = source, f"used: given as --{file.role}"
    sakais = {s.folder for _, stamps in work for s in stamps if s.system == "sakai"}
    seen: dict[tuple, Source] = {}
    for source, stamps in tqdm(work, "Reading", unit=" files", disable=None):
        content = None
        with suppress(Refused):  # reading it as a hand-in then says why
            content = source.read()
        place = stamps[0].text if stamps else (source.folder, source.parts)
        first = seen.setdefault((place, hashlib.sha256(content).digest()), source) if content else source
        if first is not source:
            found.others[source] = "passed over: the very same file was given before"
            found.runs[first] = found.runs[source]
        elif content and not stamps and (use := _use(source, content, found, sakais)):
            found.others[source] = use
        else:
            found.sources[read_hand_in(source, syllabus, content)] = source
    return found


def _use(source: Source, content: bytes, found: Found, sakais: set[str]) -> str:
    """Empty for a hand-in. What a student uploads never comes here, so they cannot give marks."""
    name = source.parts[-1].lower()
    if name == SAKAI_GRADES:
        if b"Display ID" not in content[:1000] and "/".join(source.parts[:-1]) not in sakais:
            return "passed over: not a worksheet"
        found.rosters.append(source)
        return "used: Sakai's roster"
    if versioned.is_of_kind(content, record.KIND):
        return "passed over: a release's record counts only when it is given with --release"
    if versioned.is_of_kind(content, markers.KIND):
        found.markers_files[source] = markers.read_markers_file(source.shown, content)
    elif versioned.is_of_kind(content, log.KIND):
        found.logs.append(source)
    elif name.endswith(".xlsx") and is_marks_workbook(content):
        found.workbooks.append(source)
    else:
        return ""
    return "used: marks"
