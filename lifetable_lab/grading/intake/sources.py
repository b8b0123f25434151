"""Finds the handed-in files in folders and zips. A zip is read in place: nothing is ever extracted."""

import io
import os
import re
import zipfile
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import IO

from ..files import names
from ..statuses import Refused
from .stamps import stamps_in

MB = 1_000_000
MAX_FILE = 20 * MB
MAX_ZIP = 2000 * MB
MAX_ENTRIES = 20_000
MAX_UNPACKED = 4000 * MB
MAX_INNER_ENTRIES = 2000  # in a zip inside a zip, which may itself be up to MAX_FILE
MAX_INNER_UNPACKED = 100 * MB
MAX_RATIO = 100  # how far a zip may swell once it unpacks to more than MAX_INNER_UNPACKED

_HIDDEN = "hidden or temporary"
_CLUTTER = {
    **dict.fromkeys(("__macosx", "__pycache__", "thumbs.db", "desktop.ini"), _HIDDEN),
    ".ipynb_checkpoints": "Jupyter's checkpoint copy",
    "working files": "a draft in Teams",
}
_WORK = (".ipynb", ".answers.json")
_COMPANIONS = (".py", ".whl", ".md", ".csv", ".toml", "timestamp.txt", "requirements.txt", "runtime.txt")
_INDEX = "index.html"  # Brightspace's
SAKAI_GRADES = "grades.csv"


@dataclass(frozen=True)
class File:
    """``shown`` is the path for the gradebook; ``parts`` is the same path from below the PATH given.

    ``folder`` is the name of that PATH, if it is a folder. ``passed_over`` says why it is not opened, and
    ``problem`` has the label and advice for one that cannot be.
    """

    shown: str
    parts: tuple[str, ...]
    folder: str = ""
    passed_over: str = ""
    problem: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Source:
    """A file, or an entry of a zip, that is ready to be read."""

    shown: str
    parts: tuple[str, ...]
    read: Callable[[], bytes]
    folder: str = ""
    passed_over: str = ""


def files_in(paths: Sequence[Path], skip: Collection[Path] = ()) -> Iterator[tuple[File, Path]]:
    seen = {path.resolve() for path in skip}
    for given in paths:
        above = _stamped_folders(given)
        folder = _text(given.resolve().name) if given.is_dir() else ""
        for path, reason in _walk(given, seen) if given.is_dir() else [(given, "")]:
            parts = (*above, *(path.relative_to(given).parts or [given.name]))
            if (real := Path(os.path.realpath(path))) not in seen:
                seen.add(real)
                reason = reason or (_why_unwanted(parts) if path != given else "")
                yield File(_text(path.as_posix()), tuple(map(_text, parts)), folder, reason), path


def opened(file: File, path: Path, stack: ExitStack) -> list[Source]:
    """The file, or what is in it if it is a zip. ``stack`` closes the zip."""
    source = Source(file.shown, file.parts, partial(_read_file, path), file.folder, file.passed_over)
    if file.problem:
        return [_refused(source, Refused(*file.problem))]
    return _unzip(source, path, stack) if _is_zip(file.parts[-1]) and not file.passed_over else [source]


def check(path: Path) -> None:
    """Raises :class:`Refused` unless the file can be read and is within its limit."""
    try:
        if _is_zip(path.name) and path.stat().st_size > MAX_ZIP:
            raise Refused(
                "too large", f"The zip is over {MAX_ZIP // MB} MB. Unpack it, and grade the folder."
            )
        if not _is_zip(path.name) and path.stat().st_size > MAX_FILE:
            raise _too_large(MAX_FILE)
        if not path.is_file():
            raise Refused("cannot open", "This is not a file that can be read. Check its permissions.")
        path.open("rb").close()
    except OSError as error:
        raise Refused("cannot open", f"{error.strerror}. Put that right, and give it again.") from error


def _stamped_folders(given: Path) -> tuple[str, ...]:
    """A student's own folder from a course system, or a file in it, may be what is given."""
    folders = (given if given.is_dir() else given.parent).resolve().parts[-2:]
    stamps = [stamp for stamp in stamps_in((*folders, "file")) if stamp.system != "canvas"]
    return folders[len(Path(stamps[0].folder).parts) :] if stamps else ()


def _walk(folder: Path, skip: Collection[Path]) -> Iterator[tuple[Path, str]]:
    """Each file, and each folder that is not gone into, with any reason to pass it over."""
    try:
        children = sorted(folder.iterdir())
    except OSError:
        yield folder, ""  # reading it fails in turn, and that gives it a row
        return
    results = set()
    if folder / names.MANIFEST in children:
        results = {*names.results_in(folder), names.KEPT, names.GIVEN} - {names.LOG, names.WORKBOOK}
    for child in children:
        if child.name in results:
            yield child, "a result of earlier grading"
        elif not child.is_dir():
            yield child, ""
        elif reason := _why_clutter(child.name) or "a link to a folder" * child.is_symlink():
            yield child, reason
        elif child.resolve() not in skip:
            yield from _walk(child, skip)


def _why_clutter(name: str) -> str:
    is_hidden = name.startswith(".") and name not in (".", "..") and not name.lower().endswith(_WORK)
    return _CLUTTER.get(name.lower(), _HIDDEN * (is_hidden or name.startswith(("._", ".~", "~$"))))


def _why_unwanted(parts: tuple[str, ...]) -> str:
    """Empty for what may be a hand-in, someone's marks or Sakai's roster."""
    if reason := next(filter(None, map(_why_clutter, parts)), ""):
        return reason
    stamps, name = stamps_in(parts), parts[-1].lower()
    if stamps and stamps[0].is_paperwork and not name.endswith(".ipynb.txt"):
        return "the course system's own file"
    if name.endswith(("-checkpoint.ipynb", *_COMPANIONS)) or name == _INDEX:
        # What a student chose to upload gets a row, since it may be all that they handed in.
        folder = tuple(part for part in parts[-2:-1] if not _is_zip(part))
        if not stamps_in((*folder, parts[-1])) and (name != SAKAI_GRADES or stamps):
            return _CLUTTER[".ipynb_checkpoints"] if name.endswith(".ipynb") else "not a worksheet"
    return ""


def _is_zip(name: str) -> bool:
    return name.lower().endswith(".zip")


def _text(name: str) -> str:
    return name.encode(errors="replace").decode()


def _too_large(limit: int) -> Refused:
    return Refused(
        "too large",
        f"The file is over the limit of {limit // MB} MB. "
        "Ask for the notebook alone, with its outputs cleared: that keeps the answers.",
    )


def _read_file(path: Path) -> bytes:
    check(path)
    return path.read_bytes()


def _read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.file_size > MAX_FILE:
        raise _too_large(MAX_FILE)
    if entry.flag_bits & 1 or entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Refused("cannot open", "The zip has a password or an unusual compression. Unpack it yourself.")
    try:
        with archive.open(entry) as file:
            return file.read(MAX_FILE)
    except Exception as error:  # zipfile and zlib have half a dozen ways to say so
        raise Refused("damaged", "The file's part of the zip is corrupt.") from error


def _unzip(source: Source, path: Path, stack: ExitStack) -> list[Source]:
    try:
        check(path)
        archive = stack.enter_context(_open_zip(path))
        unpacked = min(MAX_UNPACKED, max(MAX_INNER_UNPACKED, MAX_RATIO * path.stat().st_size))
        found: list[Source] = []
        for inner in _entries(archive, source, MAX_ENTRIES, unpacked):
            found += _unzip_inner(inner) if _is_zip(inner.parts[-1]) and not inner.passed_over else [inner]
        return found
    except Refused as refusal:
        return [_refused(source, refusal)]


def _unzip_inner(source: Source) -> list[Source]:
    """A student's zip in the class's. It is opened again for each file, so that none stays in memory."""

    def entries() -> list[Source]:
        archive = _open_zip(io.BytesIO(source.read()))
        return _entries(archive, source, MAX_INNER_ENTRIES, MAX_INNER_UNPACKED)

    def read(index: int) -> bytes:
        return entries()[index].read()

    try:
        found = entries()
        if sum(not inner.passed_over for inner in found) > 50:
            raise Refused("too large", "This zip inside a zip holds over 50 files. Unpack it yourself.")
        return [replace(inner, read=partial(read, i)) for i, inner in enumerate(found)]
    except Refused as refusal:
        return [_refused(source, refusal)]


def _open_zip(file: Path | IO[bytes]) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(file)
    except Exception as error:
        raise Refused(
            "cannot open", "The zip is damaged or cut short. Download it, or ask for it, again."
        ) from error


def _entries(archive: zipfile.ZipFile, source: Source, most_entries: int, most_bytes: int) -> list[Source]:
    # An entry that is too large by itself is never unpacked, and must not cost the others their grades.
    unpacked = sum(entry.file_size for entry in archive.filelist if entry.file_size <= MAX_FILE)
    if len(archive.filelist) > most_entries or unpacked > most_bytes:
        raise Refused(
            "too large",
            f"The zip holds over {most_entries} files, or unpacks to over {most_bytes // MB} MB. "
            "If you trust it, unpack it and grade the folder.",
        )
    found = []
    for entry in sorted(archive.filelist, key=lambda entry: entry.filename):
        name = _entry_name(entry)
        parts = source.parts + tuple(part for part in re.split(r"[/\\]", name) if part)
        if name and not name.endswith(("/", "\\")):
            read = partial(_read_entry, archive, entry)
            found.append(Source(f"{source.shown}/{name}", parts, read, source.folder, _why_unwanted(parts)))
    if all(inner.passed_over for inner in found):
        raise Refused("not a notebook", "a zip with no notebook in it")
    return found


def _entry_name(entry: zipfile.ZipInfo) -> str:
    """Canvas and macOS write UTF-8 names without saying so."""
    try:
        return entry.filename if entry.flag_bits & 0x800 else entry.filename.encode("cp437").decode()
    except UnicodeError:
        return entry.filename


def _refused(source: Source, refusal: Refused) -> Source:
    def read() -> bytes:
        raise refusal.with_traceback(None)

    return replace(source, read=read)
