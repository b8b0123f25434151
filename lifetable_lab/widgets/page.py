"""What every live worksheet has: panels, and the exchange of answers between them and the kernel."""

import uuid
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from contextlib import nullcontext

from IPython.display import display

from ..marking.answers import Stored
from .keeper import keeper_for
from .messages import Edit, Failure, Json, Reply, Sync, ToKernel, what_failed
from .panel import Panel
from .turns import turns

_PANELS: dict[str, dict[str, Panel]] = {}


class Page(ABC):
    _draws_on_edit = True  # if not, typing is marked even while a slow cell runs

    def __init__(self, blank: Stored) -> None:
        self._drawing, self._turn = turns()
        self._turn.take()
        self._keeper = keeper_for(blank)
        self._about = {"run": uuid.uuid4().hex, "place": self._keeper.place, "blank": blank.to_json()}
        # If only the first cell is run again, the panels further down carry on with this page.
        self._panels = _PANELS.setdefault(blank.worksheet, {})
        for panel in self._panels.values():
            panel.receive = self._receive

    @abstractmethod
    def _update(self, first: Panel | None = None) -> None:
        """Bring the panels up to date with the answers, beginning with the one being typed in."""

    @abstractmethod
    def _requests(self) -> Mapping[str, Callable[..., Json]]:
        """What answers each request, by name. It is given the panel's name and the request's arguments."""

    def _display(self, name: str, kind: str, spec: Json, view: Json) -> None:
        """A panel is made once and shown again after that, since another tab may be showing it too."""
        panel = self._panels.get(name)
        if panel and panel.kind == kind and panel.comm:
            with panel.hold_sync():
                panel.sheet, panel.spec, panel.view = self._about, spec, view
        else:
            if panel:
                panel.close()
            self._panels[name] = Panel(name, kind, self._receive, sheet=self._about, spec=spec, view=view)
        display(self._panels[name])

    def _receive(self, panel: Panel, message: ToKernel) -> None:
        name, id = (message["name"], message["id"]) if message["type"] == "request" else (message["type"], "")
        with self._drawing.lock if id or self._draws_on_edit else nullcontext(), self._turn.lock:
            try:
                if message["type"] == "request":
                    result = self._requests()[name](panel.name, **message["arguments"])
                    panel.tell(Reply(type="reply", id=id, result=result))
                else:
                    self._take(panel, message)
            except Exception as error:  # an author's lesson may raise anything, and the page must hear of it
                panel.tell(Failure(type="failure", id=id, problem=what_failed(name, error)))

    def _take(self, panel: Panel, message: Sync | Edit) -> None:
        if message["type"] == "sync":
            panel.tell(self._keeper.sync(message))
        else:
            self._keeper.edit(message)
        if backed_up := self._keeper.back_up(message["revision"]):
            panel.tell(backed_up)
        self._update(panel)

    def _stamp(self, name: str) -> int:
        """The sum of the times of a panel's fields, by which the page knows that a view is current."""
        starts = (name + ".", name + "!")
        return sum(
            t for field, (_, t) in self._keeper.answers.items() if field == name or field.startswith(starts)
        )
