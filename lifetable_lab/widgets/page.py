"""What every live worksheet has: panels, and the exchange of answers between them and the kernel."""

import uuid
from abc import ABC, abstractmethod
from contextlib import nullcontext

from IPython.display import display

from ..marking.answers import Stored, read_entries
from .keeper import keeper_for
from .panel import Json, Panel
from .turns import turns

_PANELS: dict[str, dict[str, Panel]] = {}


class Page(ABC):
    _draws_on_edit = True  # if not, typing is marked even while a slow cell runs

    def __init__(self, blank: Stored) -> None:
        self._drawing, self._turn = turns()
        self._turn.take()
        self._keeper = keeper_for(blank)
        self._about = {"run": uuid.uuid4().hex, "blank": blank.to_json()}
        # If only the first cell is run again, the panels further down carry on with this page.
        self._panels = _PANELS.setdefault(blank.worksheet, {})
        for panel in self._panels.values():
            panel.receive = self._receive

    @abstractmethod
    def _update(self, first: Panel | None = None) -> None:
        """Bring the panels up to date with the answers, beginning with the one being typed in."""

    @abstractmethod
    def _reply(self, panel: Panel, request: Json) -> Json:
        """Answer a panel's request."""

    def _display(self, name: str, script: str, spec: Json, view: Json) -> None:
        if name in self._panels:
            self._panels[name].close()
        self._panels[name] = Panel(name, script, self._receive, sheet=self._about, spec=spec, view=view)
        display(self._panels[name])

    def _receive(self, panel: Panel, message: Json) -> None:
        draws = self._draws_on_edit or "ticket" in message
        with self._drawing.lock if draws else nullcontext(), self._turn.lock:
            if "ticket" in message:
                panel.send({"ticket": message["ticket"], **self._reply(panel, message)})
                return
            answers = read_entries(message["answers"])
            if message["type"] == "hello":
                self._keeper.meet(message["copy"], answers)
                panel.send({"answers": self._keeper.answers})
            else:
                self._keeper.take(answers)
            if backup := self._keeper.back_up():
                panel.send({"backup": backup, "revision": message["revision"]})
            self._update(panel)

    def _stamp(self, name: str) -> int:
        """The sum of the times of a panel's fields, by which the page knows that a view is current."""
        starts = (name + ".", name + "!")
        return sum(
            t for field, (_, t) in self._keeper.answers.items() if field == name or field.startswith(starts)
        )
