"""What every live worksheet has: panels, and the exchange of answers between them and the kernel."""

import threading
import uuid
from abc import ABC, abstractmethod
from functools import cache

from IPython.core.getipython import get_ipython
from IPython.display import display

from ..marking.answers import Stored, read_entries
from .keeper import keeper_for
from .panel import Json, Panel

_PANELS: dict[str, dict[str, Panel]] = {}


@cache
def turn() -> threading.RLock:
    """Held while a cell runs or a message is handled.

    JupyterLab delivers widget messages on a second thread, and neither a sheet nor the first import of
    matplotlib is safe to enter twice.
    """
    lock, held = threading.RLock(), []

    def before(*_: object) -> None:
        lock.acquire()
        held.append(True)

    def after(*_: object) -> None:
        while held:
            held.pop()
            lock.release()

    if shell := get_ipython():
        shell.events.register("pre_run_cell", before)
        shell.events.register("post_run_cell", after)
        before()
    return lock


class Page(ABC):
    def __init__(self, blank: Stored) -> None:
        self._turn = turn()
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
        with self._turn:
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
