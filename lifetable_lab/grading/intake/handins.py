"""Takes the stored answers out of one handed-in file, or says why there are none."""

import json
import re
import unicodedata
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ...lessons import REFERENCE, START_PAGE, plain_id
from ...marking.answers import ID_FIELD, METADATA_KEY, NAME_FIELD, NUMBERS_FIELD, NewerFormat, Stored
from ..people.identity import Identity, typists_in
from ..releases.syllabus import Syllabus
from ..statuses import Flag, Refused, flag
from .sources import Source
from .stamps import Stamp, stamps_in

MAX_ANSWERS = 500_000  # characters
_MAX_NAME = 100

_OTHER_KINDS = {
    b"%PDF": "a PDF",
    b"<": "a web page",
    b"PK": "a zip or an Office document",
    b"\x89PNG": "a picture",
    b"\xff\xd8": "a picture",
}


@dataclass(eq=False)
class HandIn:
    """One file. With a ``problem`` it gets no score, even if its answers could be read.

    ``places`` are the folders and the file's name, in which the roster's people are looked for. ``stem``
    stands for the student where nothing names them. ``stamp`` is the one of ``stamps`` that is believed.
    ``aliases`` are those of the ``possible_identities`` that are nobody else's.
    """

    file: str
    stem: str
    places: tuple[str, ...] = ()
    stamps: tuple[Stamp, ...] = ()
    stamp: Stamp | None = None
    is_blind: bool = False
    aliases: list[Identity] = field(default_factory=list)
    stored: Stored | None = None
    task: str = ""
    problem: Flag | None = None

    @property
    def identity(self) -> Identity:
        return self.stamp.identity if self.stamp else self._unstamped

    @property
    def possible_identities(self) -> list[Identity]:
        return [*(stamp.identity for stamp in self.stamps), self._unstamped]

    @property
    def _unstamped(self) -> Identity:
        return self.typed if self.typed.label else Identity("file", "", self.stem)

    @property
    def shown(self) -> str:
        return self.stamp.hiding(self.file) if self.stamp and self.is_blind else self.file

    @cached_property
    def typed(self) -> Identity:
        """The name and id at the top of the worksheet."""
        return Identity("typed", self._line(ID_FIELD), self._line(NAME_FIELD))

    @cached_property
    def typists(self) -> list[Identity]:
        return typists_in(self.typed)

    @cached_property
    def earlier_id(self) -> str:
        """The id that the personal numbers come from, if another has been typed since."""
        id = self._line(NUMBERS_FIELD)
        return id if plain_id(id) != plain_id(self.typed.id) else ""

    def _line(self, name: str) -> str:
        text = self.stored.answers.get(name, ("", 0))[0] if self.stored else ""
        return " ".join(text.split())[:_MAX_NAME]

    @property
    def last_edit(self) -> int:
        return max((time for _, time in self.stored.answers.values()), default=0) if self.stored else 0


def read_hand_in(source: Source, syllabus: Syllabus, content: bytes | None = None) -> HandIn:
    """``content`` is given if it has been read already."""
    path = "/".join(part.removesuffix(".zip") for part in source.parts)
    stem = re.sub(r"(\.answers)?\.\w+$", "", path) or path
    places = (*filter(None, [source.folder]), *stem.split("/"))
    hand_in = HandIn(source.shown, stem, places, stamps_in(source.parts))
    try:
        hand_in.stored = _stored_in(content or source.read(), source.parts[-1])
        hand_in.places = (*places[:-1], _without_owner(places[-1], hand_in.typed))
        hand_in.task = syllabus.admit(hand_in.stored)
    except Refused as refusal:
        hand_in.problem = refusal.flag
    except Exception as error:  # whatever one file does, the batch goes on
        hand_in.problem = unforeseen(error)
    return hand_in


def _without_owner(file: str, typed: Identity) -> str:
    """The page names a download after the typed name and id, which is no second witness to them.

    See ``fileName`` in widgets/static/answers.ts.

    >>> _without_owner("lab-Zoë-O-Neil-s1 (2)", Identity("typed", "s1", "Zoë O'Neil"))
    'lab (2)'
    """
    whose = unicodedata.normalize("NFC", f"{typed.name[:60]} {typed.id[:60]}")
    words = "".join(sign if unicodedata.category(sign)[0] in "LMN" else " " for sign in whose).split()
    owner = re.escape("-".join(words)[:60])
    return re.sub(rf"-{owner}(?=\W|$)", "", unicodedata.normalize("NFC", file)) if words else file


def unforeseen(error: Exception) -> Flag:
    return flag("cannot mark", f"{type(error).__name__}: {str(error)[:200]}")


def _stored_in(content: bytes, name: str) -> Stored:
    document = _parse(content)
    is_notebook = isinstance(document, dict) and ("cells" in document or "nbformat" in document)
    holder = document.get("metadata") if is_notebook else document
    if not isinstance(holder, dict) or METADATA_KEY not in holder:
        if not is_notebook:
            raise Refused("not a notebook", "some other kind of JSON file")
        for page, title in ((START_PAGE, "The start page"), (REFERENCE, "The page of symbols")):
            if page in name:
                raise Refused("not graded", title)
        raise Refused("answers stripped" if b"open_worksheet" in content else "other notebook")
    try:
        stored = Stored.from_json(holder[METADATA_KEY])
    except NewerFormat as error:
        raise Refused("newer format", error) from error
    except ValueError as error:
        raise Refused("damaged", error) from error
    size = sum(len(name) + len(text) for name, (text, _) in stored.answers.items())
    if size > MAX_ANSWERS:
        raise Refused("too large", f"The answers run to over {MAX_ANSWERS} characters. Ask for shorter ones.")
    for key, (text, time) in stored.answers.items():
        if not text.isascii():  # JSON can hold half of a character, which no output file can
            stored.answers[key] = (text.encode(errors="replace").decode(), time)
    return stored


def _parse(content: bytes) -> Any:
    start = content[:4096].removeprefix(b"\xef\xbb\xbf").lstrip()
    if not start and not content.removeprefix(b"\xef\xbb\xbf").strip():
        raise Refused("empty file")
    try:
        return json.loads(content)
    except (ValueError, RecursionError) as error:
        if start.startswith(b"{"):
            raise Refused(
                "damaged", "The file is cut short or garbled, as by an upload that failed."
            ) from error
        kinds = (kind for magic, kind in _OTHER_KINDS.items() if start.startswith(magic))
        raise Refused("not a notebook", next(kinds, "some other kind of file")) from error
