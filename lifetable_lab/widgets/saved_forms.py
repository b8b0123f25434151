"""Keeps the page supplied with static forms, which it writes into the notebook in place of the panels."""

import zlib
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field

from .messages import Json

MOST_BYTES = 1_200_000  # of slow forms in one notebook, which then stays under 2 MB

_NOT_YET = "This was not ready when the worksheet was saved."
_TOO_LARGE = "This is left out, to keep the file small."


@dataclass
class SavedForms:
    """A picture takes too long to draw after every entry, so the page asks for those one at a time.

    The functions are described in :class:`.page.Page`.
    """

    parts: Callable[[], list[str]]
    form: Callable[[str], list[Json]]
    version: Callable[[str], Hashable | None]
    left_out: Callable[[str, str], list[Json]]
    stamp: Callable[[str], int]
    _slow: dict[str, tuple[Hashable, list[Json]]] = field(default_factory=dict)

    def current(self, name: str) -> list[Json]:
        """The form, however long it takes."""
        if self.version(name) is None:
            return self.form(name)
        if not self._is_drawn(name):
            outputs = self.form(name)  # first, since drawing finds out what the version rests on
            self._slow[name] = self.version(name), outputs
        return self._slow[name][1]

    def reply(self, held: Mapping[str, int], draw_one: bool = False) -> Json:
        """Every form, in order. One that the page has, by its digest in ``held``, is sent without outputs."""
        undrawn, room, forms = self._undrawn(), MOST_BYTES, []
        if draw_one and undrawn:
            self.current(undrawn.pop(0))
        for name in self.parts():
            outputs = self.left_out(name, _NOT_YET) if name in undrawn else self.current(name)
            if name in self._slow and name not in undrawn:
                size = len(str(outputs).encode())
                if size > room:
                    outputs = self.left_out(name, _TOO_LARGE)
                else:
                    room -= size
            digest = zlib.crc32(str(outputs).encode())
            form = {"panel": name, "stamp": self.stamp(name), "digest": digest}
            forms.append(form if held.get(name) == digest else form | {"outputs": outputs})
        return {"forms": forms, "isComplete": not undrawn}

    def _is_drawn(self, name: str) -> bool:
        return name in self._slow and self._slow[name][0] == self.version(name)

    def _undrawn(self) -> list[str]:
        slow = (name for name in self.parts() if self.version(name) is not None)
        return [name for name in slow if not self._is_drawn(name)]
