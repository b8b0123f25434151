"""The one widget class: a box on the page, drawn by the script for its kind."""

import json
import re
import uuid
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets
import traitlets

Json = dict[str, Any]

_STATIC = Path(__file__).with_name("static")
_IMPORT = re.compile(r'^import .* from "\./(\w+)\.js";\n', re.M)


def _source(name: str) -> str:
    return (_STATIC / name).read_text(encoding="utf-8")


def _bundle(script: str) -> str:
    """A script with the files that it imports put ahead of it: a widget takes one module, as text."""
    sources: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in sources:
            source = _source(f"{name}.js")
            for imported in _IMPORT.findall(source):
                add(imported)
            sources[name] = _IMPORT.sub("", source)

    add(script)
    return f"const STYLE = {json.dumps(_source('style.css'))};\n" + "\n".join(sources.values())


class _ScriptLayout(ipywidgets.Layout):
    """Panels of one kind share a layout, which carries their script to the page once. See loader.js."""

    script = traitlets.Unicode().tag(sync=True)


@cache
def _layout(script: str) -> _ScriptLayout:
    return _ScriptLayout(script=_bundle(script))


class Panel(anywidget.AnyWidget):
    """``spec`` says what to draw and ``view`` how it stands. Messages from the page go to ``receive``."""

    own_id = traitlets.Unicode().tag(sync=True)  # anywidget does not tell a script its model's id
    sheet = traitlets.Dict().tag(sync=True)
    spec = traitlets.Dict().tag(sync=True)
    view = traitlets.Dict().tag(sync=True)
    _esm = traitlets.Unicode(_source("loader.js")).tag(sync=True)

    def __init__(
        self, name: str, script: str, receive: Callable[["Panel", Json], None], **state: Json
    ) -> None:
        self.name, self.receive = name, receive
        id = uuid.uuid4().hex
        super().__init__(model_id=id, own_id=id, layout=_layout(script), **state)
        self.on_msg(lambda _widget, message, _buffers: self.receive(self, message))

    def __repr__(self) -> str:
        # What is left on the page when a saved notebook is opened without its kernel.
        return "To bring this back, choose Run > Run All Cells. Your answers are kept."
