"""What every live worksheet has: panels, and the exchange of answers between them and the kernel."""

import json
import sys
import uuid
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Mapping
from contextlib import nullcontext
from functools import partial
from html import escape

from IPython.display import display

from ..forms.elements import box, output, paragraph
from ..forms.sheets import TOP, cell_showing
from ..marking.answers import METADATA_KEY, NAME_FIELD, Stored, texts_of
from .browser import with_packages
from .keeper import forget_keepers, keeper_for
from .messages import Edit, Failure, Json, Reply, Sync, ToKernel, what_failed
from .panel import Panel, close_panels
from .saved_forms import SavedForms
from .turns import turns
from .whereabouts import is_unattended

_PANELS: dict[str, dict[str, Panel]] = {}
_NOT_FETCHED = (
    "This needs a part of Python, {}, which could not be fetched. Check your connection, and try again. "
    "Your answers are kept."
)


def forget_pages() -> None:
    """Leave no trace of any worksheet. A site's one Python does this before it serves the next notebook."""
    _PANELS.clear()
    close_panels()
    forget_keepers()


class Page(ABC):
    _draws_on_edit = True  # if not, typing is marked even while a slow cell runs

    def __init__(self, blank: Stored) -> None:
        self._drawing, self._turn = turns()
        self._turn.take()
        self._keeper = keeper_for(blank)
        self._about = {"run": uuid.uuid4().hex, "place": self._keeper.place, "blank": blank.to_json()}
        self._worksheet = blank.worksheet
        self._forms = SavedForms(
            self._parts, self._form, self._slow_form_version, self._left_out, self._stamp
        )
        self._shown_as: dict[str, str] = {}  # the display id of each static form of one output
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

    @abstractmethod
    def _parts(self) -> list[str]:
        """The names of all the panels, in the order of the page."""

    @abstractmethod
    def _form(self, name: str) -> list[Json]:
        """A panel's static form, as a notebook's outputs."""

    @abstractmethod
    def _slow_form_version(self, name: str) -> Hashable | None:
        """Something that changes whenever a slow form would; None for a quick one."""

    @abstractmethod
    def _left_out(self, name: str, why: str) -> list[Json]:
        """What stands for a slow form."""

    def _display_form(self, name: str) -> None:
        self._shown_as[name] = uuid.uuid4().hex
        first, *rest = self._forms.current(name)
        display(first["data"], raw=True, metadata=first["metadata"], display_id=self._shown_as[name])
        if name == TOP and (remark := self._keeper.found.remark):
            rest.append(output(box("", paragraph(f"<strong>{escape(remark)}</strong>"))))
            self._warn_if_lost()
        for other in rest:
            display(other["data"], raw=True, metadata=other["metadata"])

    def _warn_if_lost(self) -> None:
        if not self._keeper.found.path and self._keeper.found.remark:
            print(self._keeper.found.remark, file=sys.stderr)

    def _display(self, name: str, kind: str, spec: Json, view: Json) -> None:
        """A panel is made once and shown again after that, since another tab may be showing it too."""
        if is_unattended():
            return self._display_form(name)
        panel = self._panels.get(name)
        if panel and panel.kind == kind and panel.comm:
            with panel.hold_sync():
                panel.sheet, panel.spec, panel.view = self._about, spec, view
        else:
            if panel:
                panel.close()
            self._panels[name] = Panel(name, kind, self._receive, sheet=self._about, spec=spec, view=view)
        display(self._panels[name], metadata={METADATA_KEY: {"panel": name}})

    def _receive(self, panel: Panel, message: ToKernel) -> None:
        def failed(package: str) -> None:
            id = message["id"] if message["type"] == "request" else ""
            panel.to_page(Failure(type="failure", id=id, problem=_NOT_FETCHED.format(package)))

        with_packages(partial(self._answer, panel, message), failed)

    def _answer(self, panel: Panel, message: ToKernel) -> None:
        name, id = (message["name"], message["id"]) if message["type"] == "request" else (message["type"], "")
        draws = self._draws_on_edit or name not in ("sync", "edit", "forms")
        with self._drawing.lock if draws else nullcontext(), self._turn.lock:
            try:
                if message["type"] == "request":
                    result = {**self._requests(), **self._common_requests()}[name](
                        panel.name, **message["arguments"]
                    )
                    panel.to_page(Reply(type="reply", id=id, result=result))
                else:
                    self._take(panel, message)
            except Exception as error:  # an author's lesson may raise anything, and the page must hear of it
                panel.to_page(Failure(type="failure", id=id, problem=what_failed(name, error)))

    def _common_requests(self) -> Mapping[str, Callable[..., Json]]:
        return {
            "forms": lambda _panel, held: self._forms.reply(held),
            "draw_form": lambda _panel, held: self._forms.reply(held, draw_one=True),
            "print": self._print,
        }

    def _print(self, _panel: str, cells: list[Json] | None) -> Json:
        from ..forms import paper

        if cells is None:  # the page cannot reach the notebook
            path = self._keeper.found.path
            cells = json.loads(path.read_bytes())["cells"] if path and path.exists() else None
        parts = self._parts()
        student = texts_of(self._keeper.answers).get(NAME_FIELD, "")[:100]
        html = paper.page(
            f"{self._worksheet} {student}".strip(),
            cells or [cell_showing(name) for name in parts],
            lambda name: self._forms.current(name) if name in parts else [],
        )
        return {"name": f"{self._worksheet}.html", "html": html}

    def _take(self, panel: Panel, message: Sync | Edit) -> None:
        if message["type"] == "sync":
            panel.to_page(self._keeper.sync(message))
        else:
            self._keeper.edit(message)
        if backed_up := self._keeper.back_up(message["revision"]):
            panel.to_page(backed_up)
        self._update(panel)

    def _stamp(self, name: str) -> int:
        """The sum of the times of a panel's fields, by which the page knows that a view is current."""
        starts = (name + ".", name + "!")
        return sum(
            t for field, (_, t) in self._keeper.answers.items() if field == name or field.startswith(starts)
        )
