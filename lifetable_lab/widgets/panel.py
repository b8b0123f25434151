"""The one widget class: a box on the page, drawn by the script for its kind."""

import uuid
from collections.abc import Callable
from functools import cache
from pathlib import Path

import anywidget
import ipywidgets
import traitlets

from .messages import Json, ToKernel, ToPage


def _source(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="utf-8")


class _ScriptLayout(ipywidgets.Layout):
    """All panels share one layout, which carries their script to the page once. See loader.js."""

    script = traitlets.Unicode().tag(sync=True)


@cache
def _layout() -> _ScriptLayout:
    return _ScriptLayout(script=_source("bundled/panels.js"))


def close_panels() -> None:
    ipywidgets.Widget.close_all()
    _layout.cache_clear()


class Panel(anywidget.AnyWidget):
    """``spec`` says what to draw and ``view`` how it stands. Messages from the page go to ``receive``."""

    own_id = traitlets.Unicode().tag(sync=True)  # anywidget does not tell a script its model's id
    kind = traitlets.Unicode().tag(sync=True)
    sheet = traitlets.Dict().tag(sync=True)
    spec = traitlets.Dict().tag(sync=True)
    view = traitlets.Dict().tag(sync=True)
    _esm = traitlets.Unicode(_source("static/loader.js")).tag(sync=True)

    def __init__(
        self, name: str, kind: str, receive: Callable[["Panel", ToKernel], None], **state: Json
    ) -> None:
        self.name, self.receive = name, receive
        id = uuid.uuid4().hex
        super().__init__(model_id=id, own_id=id, kind=kind, layout=_layout(), **state)
        self.on_msg(lambda _widget, message, _buffers: self.receive(self, message))

    def to_page(self, message: ToPage) -> None:
        self.send(message)

    def __repr__(self) -> str:
        # What is saved where the page cannot reach the notebook, to put a static form in this one's place.
        return "To bring this back, choose Run > Run All Cells. Your answers are kept."
