"""Worksheet 10: a calculator for the user's own table.

A panel's view holds only a stamp of the input. The panel asks for its contents once the typing pauses, so a
keystroke costs nothing, and the reader, pandas and matplotlib are imported only when there is a table.
"""

from __future__ import annotations

import base64
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING

from .. import datasets
from ..forms import sheets
from ..forms.elements import box, output, paragraph, writing
from ..marking.answers import ID_FIELD, NAME_FIELD, Stored, texts_of
from .messages import Json, Refusal
from .page import Page
from .panel import Panel

if TYPE_CHECKING:
    from ..reading.result import Demography
    from .calculator_input import Input

# The table is written into the notebook at each key, so its limit is lower than a file's.
MAX_CHARACTERS = 500_000

_PARTS = {
    "table": "Your table",
    "reading": "How it was read",
    "results": "Results",
    "graphs": "Graphs",
    "tables": "Tables",
}
_EXAMPLES = ("squirrel", "bat", "domestic_sheep", "dall_sheep", "budworm", "loggerhead", "usa_2018")


@contextmanager
def _refusing() -> Iterator[None]:
    """The library words each ValueError for the person whose table it is."""
    try:
        yield
    except ValueError as error:
        raise Refusal(str(error)) from error


class Calculator(Page):
    def __init__(self, blank: Stored) -> None:
        super().__init__(blank)
        self._input: Input | None = None
        self._update()
        self._display("student", "header", {"id": "student", "practice": True, "unmarked": True}, {})

    def show(self, id: str) -> None:
        """Display a part of the calculator."""
        if id not in _PARTS:
            raise ValueError(f"The calculator has no {id!r}. It has {', '.join(_PARTS)}.")
        spec = {"id": id} | (_entry_spec() if id == "table" else {})
        self._display(id, f"calculator_{id}", spec, {"stamp": self._stamp("table")})

    def table(self) -> Demography:
        """The table on the page, as the library's object for its kind. Raises ValueError if there is none."""
        self._warn_if_lost()
        return self._current().reading.require()

    def _current(self) -> Input:
        from .calculator_input import Input

        fields = Input.fields_in(texts_of(self._keeper.answers))
        if self._input is None or self._input.fields != fields:
            self._input = Input(fields)
        return self._input

    def _update(self, first: Panel | None = None) -> None:
        for panel in self._panels.values():
            if panel.name in _PARTS:
                panel.view = {"stamp": self._stamp("table")}

    def _parts(self) -> list[str]:
        return [sheets.TOP, *_PARTS]

    def _form(self, name: str) -> list[Json]:
        texts = texts_of(self._keeper.answers)
        if name == sheets.TOP:
            return [output(box("", sheets.identity(texts.get(NAME_FIELD, ""), texts.get(ID_FIELD, ""))))]
        if name == "table":
            return [output(box(_PARTS[name], writing("table.text", texts.get("table.text", ""))))]
        from . import calculator_forms

        return calculator_forms.form(name, _PARTS[name], self._current())

    def _slow_form_version(self, name: str) -> Hashable | None:
        return None if name in (sheets.TOP, "table") else self._stamp("table")

    def _left_out(self, name: str, why: str) -> list[Json]:
        return [output(box(_PARTS[name], paragraph(f"<em>{why}</em>")))]

    def _requests(self) -> Mapping[str, Callable[..., Json]]:
        return {
            "contents": self._contents,
            "download": self._download,
            "open_file": _open_file,
            "set_role": self._set_role,
        }

    @_refusing()
    def _contents(self, part: str, which: str | None = None) -> Json:
        from . import calculator_views

        return calculator_views.contents(part, self._current(), which)

    @_refusing()
    def _download(self, _part: str, form: str, which: str | None = None) -> Json:
        from . import calculator_views

        return calculator_views.download(self._current(), form, which)

    @_refusing()
    def _set_role(self, _part: str, column: int, role: str) -> Json:
        return {"fields": self._current().corrected(column, role)}


def _entry_spec() -> Json:
    from ..reading.limits import MAX_BYTES

    examples = [_example(name) for name in _EXAMPLES]
    return {"examples": examples, "mostBytes": MAX_BYTES, "mostCharacters": MAX_CHARACTERS}


def _example(name: str) -> Json:
    about, rows = datasets.about(name), datasets.rows(name)
    heading = ["age (years)" if title == "age" and " in years" in about.units else title for title in rows[0]]
    lines = [heading, *(row.values() for row in rows)]
    text = "".join(", ".join(f'"{cell}"' if "," in cell else cell for cell in line) + "\n" for line in lines)
    source = f"{about.title}: {about.units}. {about.credit}"
    return {"title": about.title, "fields": {"text": text, "source": source, "census": about.census or ""}}


@_refusing()
def _open_file(_part: str, content: str, sheet: str | None = None, encoding: str | None = None) -> Json:
    from ..reading import limits, upload

    found = upload(base64.b64decode(content), sheet, encoding)
    limits.check(len(found.text), MAX_CHARACTERS, "characters")
    if not found.text.strip():
        raise ValueError("There is nothing in it.")
    return found._asdict()
