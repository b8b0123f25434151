"""Which notebook this kernel is running, and whether anyone is looking at it."""

import json
import os
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from IPython.core.getipython import get_ipython

from ..marking.answers import METADATA_KEY

_MOST_BYTES, _MOST_FILES = 50_000_000, 500
_ADVICE = "Run one notebook at a time, or set JPY_SESSION_NAME to its path."


class Found(NamedTuple):
    """``remark`` is for the reader: why there is no path, or that the path was only inferred."""

    path: Path | None
    remark: str = ""


def is_unattended() -> bool:
    """True under nbconvert, nbval, nbgrader and their like, which tell the kernel that nobody can type."""
    return _request().get("allow_stdin") is False


def find_notebook() -> Found:
    told = _told()
    if not is_unattended():
        return Found(told)
    # nbclient says nothing, and the variable may be left over from a notebook that started this one.
    named = _answers_by_path(_on_command_line())
    if told and (told.resolve() in named or (not named and _opens_a_worksheet(told))):
        return Found(told)
    held = named or _answers_by_path(sorted(Path.cwd().glob("*.ipynb"))[:_MOST_FILES])
    if not held:
        return Found(None, f"The notebook's file was not found, so no saved answers are shown. {_ADVICE}")
    first = next(iter(held))
    if any(answers != held[first] for answers in held.values()):
        some = ", ".join(path.name for path in list(held)[:3])
        return Found(
            None,
            f"Several notebooks hold this worksheet ({some}), and nothing says which is being run, so no "
            f"saved answers are shown. {_ADVICE}",
        )
    is_inferred = not named and held[first]
    return Found(first, f"These answers were read from {first.name}." if is_inferred else "")


def _request() -> dict[str, Any]:
    parent: dict[str, Any] = getattr(get_ipython(), "get_parent", dict)()
    return (parent or {}).get("content") or {}


def _told() -> Path | None:
    shell = get_ipython()
    name = (shell and shell.user_ns.get("__vsc_ipynb_file__")) or os.environ.get("JPY_SESSION_NAME", "")
    if not name.endswith(".ipynb"):
        return None
    # Some servers give a path from their own root; a kernel starts in its notebook's folder.
    path = Path(name)
    return path if path.is_absolute() else Path.cwd() / path.name


def _on_command_line() -> list[Path]:
    """The notebooks that were named to the program that started this kernel."""
    import psutil

    with suppress(psutil.Error, OSError, StopIteration):
        # On Windows, a launcher stands between that program and the kernel.
        starter = next(p for p in psutil.Process().parents() if "ipykernel_launcher" not in p.cmdline())
        words, folder = starter.cmdline(), Path(starter.cwd())
        paths = []
        for before, word in pairwise(words):
            if not word.startswith("-") and not before.startswith("--output"):
                path = folder / (word if word.endswith(".ipynb") else f"{word}.ipynb")
                paths += sorted(path.parent.glob(path.name)) if "*" in path.name else [path]
        paths = [path.resolve() for path in paths[:_MOST_FILES]]
        # Of several, the one being run is in the kernel's folder.
        return [path for path in paths if path.parent == Path.cwd().resolve() and path.exists()] or paths
    return []


def _read(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig") if path.stat().st_size <= _MOST_BYTES else ""
    except (OSError, ValueError):
        return ""


def _opens_a_worksheet(path: Path) -> bool:
    return "open_worksheet" in _read(path)


def _answers_by_path(paths: list[Path]) -> dict[Path, Any]:
    return {path: answers for path in paths if (answers := _answers_in(path)) is not None}


def _answers_in(path: Path) -> Any:
    """The stored answers of a notebook that has the cell now running; None for any other file."""
    with suppress(ValueError, KeyError, TypeError, AttributeError, RecursionError):
        notebook = json.loads(_read(path))
        if any("".join(cell["source"]) == _request().get("code") for cell in notebook["cells"]):
            return notebook["metadata"].get(METADATA_KEY, {}).get("answers") or {}
    return None
