"""The kernel's copy of a student's answers.

Where the page can reach the notebook's metadata, that is where answers live, and this copy only covers a
reload before the save. Where it cannot, this copy is written to a backup file beside the notebook.
"""

import json
import uuid
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..marking.answers import METADATA_KEY, Entry, NewerFormat, Stored, merge, read_entries
from .messages import BackedUp, Edit, Sync, Synced
from .whereabouts import Found, find_notebook

_KEEPERS: dict[str, "Keeper"] = {}


def keeper_for(blank: Stored) -> "Keeper":
    """One keeper a worksheet for the kernel's life, so that Run All does not go back to the saved file."""
    if blank.worksheet not in _KEEPERS:
        _KEEPERS[blank.worksheet] = Keeper(blank, find_notebook())
    return _KEEPERS[blank.worksheet]


def forget_keepers() -> None:
    _KEEPERS.clear()


class Keeper:
    def __init__(self, blank: Stored, found: Found) -> None:
        self._blank, self.found, notebook = blank, found, found.path
        self.place = str(notebook or uuid.uuid4())  # tells notebooks apart where several share one page
        self.backup = notebook.with_suffix(".answers.json") if notebook else None
        saved = self._read(notebook, "metadata")
        if saved.worksheet != blank.worksheet and saved.answers:
            raise ValueError(
                f"This notebook holds answers to {saved.worksheet}, so it cannot open {blank.worksheet}. "
                "Use a notebook for each worksheet."
            )
        backup = self._read(self.backup)
        self._copy = saved.copy
        self._saved = saved.answers
        self._typed = (
            backup.answers if (backup.worksheet, backup.copy) == (blank.worksheet, saved.copy) else {}
        )
        self._on_disk = self.answers
        self._backing_up = False

    @property
    def answers(self) -> dict[str, Entry]:
        return merge(self._saved, self._typed)

    def sync(self, message: Sync) -> Synced:
        """Take in all that a page holds, and give back all that is held here."""
        copy, answers = message["copy"], read_entries(message["answers"])
        self._backing_up = not message["in_notebook"]
        if message["in_notebook"]:
            # The page has the notebook itself, whereas our path may by now lead to someone else's.
            self._saved = {}
            if copy and self._copy not in ("", copy):
                self._typed = {}
        self._take(copy, answers)
        return Synced(type="synced", copy=self._copy, answers=self.answers)

    def edit(self, message: Edit) -> None:
        self._take(message["copy"], read_entries(message["answers"]))

    def back_up(self, revision: int) -> BackedUp | None:
        """Write the backup file if the page needs one, and say how that went."""
        if not self._backing_up:
            return None
        problem = self._write() if self.answers != self._on_disk else ""
        file = self.backup.name if self.backup and self.backup.exists() else ""
        return BackedUp(type="backed_up", revision=revision, file=file, problem=problem)

    def _take(self, copy: str, answers: dict[str, Entry]) -> None:
        self._copy = copy or self._copy
        self._typed = merge(self._typed, answers)

    def _write(self) -> str:
        """Returns what went wrong, if anything did."""
        if self.backup is None:
            return "this program does not say where the notebook is"
        stored = replace(self._blank, answers=self.answers, copy=self._copy)
        draft = self.backup.with_suffix(".tmp")
        try:
            draft.write_text(json.dumps({METADATA_KEY: stored.to_json()}), encoding="utf-8")
            draft.replace(self.backup)
        except OSError as error:
            return f"{self.backup.name} cannot be written ({error.strerror})"
        self._on_disk = stored.answers
        return ""

    def _read(self, path: Path | None, inside: str = "") -> Stored:
        try:
            content: Any = json.loads(path.read_bytes()) if path else {}
            return Stored.from_json((content[inside] if inside else content)[METADATA_KEY])
        except NewerFormat:
            raise
        except (OSError, ValueError, KeyError, TypeError):
            return self._blank
