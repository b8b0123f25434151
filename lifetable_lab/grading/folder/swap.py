"""Puts a run's results in place all at once, and keeps any file that the instructor has changed.

Every old result is moved out before a new one is moved in, so the two are never side by side. A file in
the stage says how far that has got, so that another process can finish it if this one is killed.
"""

import hashlib
import json
import secrets
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from filelock import FileLock, Timeout

from ..files import names

_STAGE, _MOVING_OUT, _MOVING_IN = ".grading-", "moving-out", "moving-in"
_WATCHER = f"import sys\nif not sys.stdin.read(): from {__name__} import recover; recover(sys.argv[1])"


@dataclass
class Stage:
    """``new`` takes the results. ``copies`` are removed if the run fails.

    With ``keeps_old``, the last results go to ``aside``, as does any changed file in any case.
    """

    new: Path
    aside: Path
    keeps_old: bool = False
    copies: list[Path] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@contextmanager
def staged(out: Path) -> Iterator[Stage]:
    """The new results replace those in ``out`` only if the block finishes."""
    is_new = not out.exists()
    out.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(out / names.LOCK, timeout=0), _stage_in(out) as stage:
            yield stage
    except Timeout:
        raise ValueError(
            f"{out} is being graded by another run. Wait for it to end, then try again."
        ) from None
    except BaseException:
        with suppress(OSError):
            if is_new:
                (out / names.LOCK).unlink(missing_ok=True)
                out.rmdir()
        raise


def recover(out: str) -> None:
    with FileLock(Path(out, names.LOCK)):
        _clear_stages(Path(out))


def digest_of(path: Path) -> str:
    if not path.is_file():
        return ""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:16]


@contextmanager
def _stage_in(out: Path) -> Iterator[Stage]:
    _clear_stages(out)
    marks = [digest_of(out / name) for name in (names.LOG, names.WORKBOOK)]
    # One from mkdtemp is private, and on Windows so is all that is made in it, even once moved out.
    root = out / f"{_STAGE}{secrets.token_hex(4)}"
    stage = Stage(root / "new", _aside(out))
    try:
        (stage.new / names.FEEDBACK).mkdir(parents=True)
        (root / "old").mkdir()
        yield stage
        (stage.new / names.MANIFEST).write_text(json.dumps(_digests(stage.new)), encoding="utf-8")
        _keep_changed(out, stage)
        if marks != [digest_of(out / name) for name in (names.LOG, names.WORKBOOK)]:
            raise ValueError(
                f"{out / names.WORKBOOK} was saved during the run. Nothing is changed: grade again."
            )
        with _watched(out):
            _swap(out, root, stage)
    finally:
        if not _is_begun(root):
            shutil.rmtree(root, ignore_errors=True)
            for copy in stage.copies:
                copy.unlink(missing_ok=True)
            with suppress(OSError):
                (out / names.GIVEN).rmdir()


def _aside(out: Path) -> Path:
    return out / names.KEPT / f"{time.strftime('%Y-%m-%d-%H%M%S')}-{secrets.token_hex(2)}"


def _is_begun(root: Path) -> bool:
    return (root / _MOVING_OUT).exists() or (root / _MOVING_IN).exists()


def _clear_stages(out: Path) -> None:
    for root in out.glob(_STAGE + "*"):
        if _is_begun(root):
            _move(out, root, [])
            shutil.copytree(root / "old", _aside(out))
            (root / _MOVING_IN).unlink()
        shutil.rmtree(root, ignore_errors=True)


@contextmanager
def _watched(out: Path) -> Iterator[None]:
    """A second process waits to hear that all went well, and recovers if it never does."""
    watcher = None
    with suppress(OSError):  # where there can be no other process, the next run recovers
        watcher = subprocess.Popen(
            [sys.executable, "-P", "-c", _WATCHER, out],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
    try:
        yield
    finally:
        if watcher:
            watcher.communicate(b"done")


def _swap(out: Path, root: Path, stage: Stage) -> None:
    moves: list[tuple[Path, Path]] = []
    try:
        (root / _MOVING_OUT).touch()
        _move(out, root, moves)
    except BaseException as error:
        for source, target in reversed(moves):
            if not source.exists():
                target.replace(source)
        (root / _MOVING_OUT).unlink(missing_ok=True)
        if isinstance(error, PermissionError) and moves:
            raise ValueError(
                f"{out / moves[-1][0].name} cannot be replaced. If it is open in another program, save and "
                "close it, then grade again. The earlier results are as they were."
            ) from error
        raise
    stage.copies.clear()
    if stage.keeps_old:
        shutil.copytree(root / "old", stage.aside, dirs_exist_ok=True)
    (root / _MOVING_IN).unlink()


def _move(out: Path, root: Path, moves: list[tuple[Path, Path]]) -> None:
    """Go on from wherever it has got to. Each move is put in ``moves`` before it is tried."""

    def move(source: Path, target: Path) -> None:
        moves.append((source, target))
        source.replace(target)

    if (root / _MOVING_OUT).exists():
        for name in names.results_in(out):
            move(out / name, root / "old" / name)
        move(root / _MOVING_OUT, root / _MOVING_IN)
    for name in names.results_in(root / "new"):
        move(root / "new" / name, out / name)


def _digests(folder: Path) -> dict[str, str]:
    results = (folder / name for name in names.results_in(folder) if name != names.MANIFEST)
    paths = (*results, *(folder / names.FEEDBACK).rglob("*"))
    return {path.relative_to(folder).as_posix(): digest_of(path) for path in paths if path.is_file()}


def _keep_changed(out: Path, stage: Stage) -> None:
    """Copy aside whatever is about to be replaced and is not as the last run left it."""
    written = {}
    with suppress(OSError, ValueError, TypeError):
        written = dict(json.loads((out / names.MANIFEST).read_bytes()))
    changed = [name for name, digest in _digests(out).items() if written.get(name) != digest]
    for name in changed:
        (stage.aside / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(out / name, stage.aside / name)
    if unread := [name for name in changed if name not in (names.CLASS, names.LOG, names.WORKBOOK)]:
        stage.warnings.append(
            f"{unread[0]}{' and other files' if len(unread) > 1 else ''} held changes of yours, now kept in "
            f"{stage.aside}. Only what you enter in {names.WORKBOOK} counts towards the grades."
        )
