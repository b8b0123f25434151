"""Puts a run's results in place all at once, and keeps any file that the instructor has changed."""

import hashlib
import json
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..marks import log
from . import exports
from .upload import UPLOAD

WORKBOOK, REPORT, FEEDBACK, FEEDBACK_ZIP, KEPT = (
    "marks.xlsx",
    "report.html",
    "feedback",
    "feedback.zip",
    "kept",
)
MARKING = "marking.html"
_MANIFEST = ".written.json"
_STAGE = ".grading-"

# In the order that they are replaced: the marks are safe before the workbook that they came from goes.
OUTPUTS = (
    log.FILE,
    WORKBOOK,
    FEEDBACK,
    FEEDBACK_ZIP,
    MARKING,
    REPORT,
    exports.CANVAS,
    exports.MOODLE,
    exports.TERM,
    exports.GRADES,
    _MANIFEST,
)


def outputs_in(*folders: Path) -> list[str]:
    """``OUTPUTS``, and any upload, whose extension is the roster's."""
    uploads = {
        path.name
        for folder in folders
        for path in folder.glob(f"{UPLOAD}*")
        if path.stem == UPLOAD and path.is_file()
    }
    return [*OUTPUTS[:-1], *sorted(uploads), OUTPUTS[-1]]


@contextmanager
def staged(out: Path, warnings: list[str]) -> Iterator[Path]:
    """A folder to write the results in. They replace those in ``out`` only if the block finishes."""
    out.mkdir(parents=True, exist_ok=True)
    for leftover in out.glob(_STAGE + "*"):
        shutil.rmtree(leftover, ignore_errors=True)
    inputs = [_hash(out / name) for name in (log.FILE, WORKBOOK)]
    stage = _new_folder(out, _STAGE)
    try:
        new, old = stage / "new", stage / "old"
        (new / FEEDBACK).mkdir(parents=True)
        old.mkdir()
        yield new
        (new / _MANIFEST).write_text(json.dumps(_hashes(new)), encoding="utf-8")
        warnings += _keep_changed(out)
        if inputs != [_hash(out / name) for name in (log.FILE, WORKBOOK)]:
            raise ValueError(f"{out / WORKBOOK} was saved during the run. Nothing is changed: grade again.")
        _swap(out, new, old)
    finally:
        shutil.rmtree(stage, ignore_errors=True)


def _new_folder(parent: Path, prefix: str) -> Path:
    """One from ``mkdtemp`` is private, and on Windows so is all that is made in it, even once moved out."""
    (folder := parent / f"{prefix}{secrets.token_hex(4)}").mkdir(parents=True)
    return folder


def _hash(path: Path) -> str:
    if not path.is_file():
        return ""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:16]


def _hashes(folder: Path) -> dict[str, str]:
    paths = [
        *(folder / name for name in outputs_in(folder) if name != _MANIFEST),
        *(folder / FEEDBACK).rglob("*"),
    ]
    return {path.relative_to(folder).as_posix(): _hash(path) for path in paths if path.is_file()}


def _keep_changed(out: Path) -> list[str]:
    """Copy aside whatever is about to be replaced and is not as the last run left it."""
    written = {}
    with suppress(OSError, ValueError, TypeError):
        written = dict(json.loads((out / _MANIFEST).read_bytes()))
    changed = [name for name, hashed in _hashes(out).items() if written.get(name) != hashed]
    if not changed:
        return []
    folder = _new_folder(out / KEPT, time.strftime("%Y-%m-%d-%H%M%S-"))
    for name in changed:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(out / name, folder / name)
    unread = [name for name in changed if name not in (log.FILE, WORKBOOK)]
    if not unread:
        return []
    return [
        f"{unread[0]}{' and other files' if len(unread) > 1 else ''} held changes of yours, now "
        f"kept in {folder}. "
        f"Only what you enter in {WORKBOOK} counts towards the grades."
    ]


def _swap(out: Path, new: Path, old: Path) -> None:
    begun = []
    try:
        for name in outputs_in(out, new):
            target = out / name
            begun.append(name)
            if target.is_file() and (new / name).is_file():
                # Copied and then replaced, so that not even a power cut finds the file absent.
                shutil.copyfile(target, old / ".part")
                (old / ".part").replace(old / name)
            elif target.exists():
                target.replace(old / name)
            if (new / name).exists():
                (new / name).replace(target)
            elif not (old / name).exists():
                begun.pop()
    except BaseException as error:
        for name in reversed(begun):
            with suppress(OSError):
                _put_back(out / name, new / name, old / name)
        if isinstance(error, PermissionError):
            raise ValueError(
                f"{target} cannot be replaced. If it is open in another program, save and close it, then "
                "grade again. The earlier results are as they were."
            ) from error
        raise


def _put_back(target: Path, new: Path, old: Path) -> None:
    placed = not new.exists() and target.exists()
    if placed and (target.is_dir() or not old.exists()):
        target.replace(new)
    if old.exists() and (placed or not target.exists()):
        old.replace(target)
