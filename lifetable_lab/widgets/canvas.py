"""Draws a lesson's picture as SVG. Vectors stay sharp on any screen, and black follows the theme.

Each drawing gets a new figure, so it may use anything in matplotlib. The axes, ticks and labels are most of a
figure's cost, so with ``reuse_axes`` a picture comes in two layers, and a slider redraws only the data.
"""

import io
import re
import zlib
from typing import Any

import matplotlib
from matplotlib.backends.backend_svg import FigureCanvasSVG, RendererSVG

from ..forms.drawing import data_of, describe_axes, new_figure
from ..marking.markup import to_html, to_plain
from ..marking.model.pictures import Entered, Picture, Scene
from ..marking.model.questions import Data
from .messages import Json

_SETTINGS: Any = {"svg.fonttype": "none", "svg.image_inline": True}  # text stays text, and no file is written

# A style sheet inside inline SVG would apply to the whole page, and the groups' ids would repeat.
_SURPLUS = re.compile(r'<metadata>.*?</metadata>|<style.*?</style>|(?<=<g) id="[^"]*"', re.S)
# In most fonts, the l of lₓ looks like a capital I.
_SMALL_L = re.compile(r"(?<![A-Za-z])l(?=[ₓ₀-₉][^<>]*</text>)")
_ITALIC_L = '<tspan font-family="serif" font-style="italic">l</tspan>'


class Canvas:
    def __init__(self, picture: Picture) -> None:
        self._picture = picture
        self._axes: list[Any] = []
        self._frame, self._background = 0, ""
        self._read: dict[tuple[Data, str], str] = {}
        self._revision = 0

    def revision(self, entered: Entered) -> int:
        """A number that goes up whenever the student changes a column that the picture uses."""
        now = {column: repr(entered(*column)) for column in self._read}
        if now != self._read:
            self._read, self._revision = now, self._revision + 1
        return self._revision

    def draw(self, request: Json, entered: Entered, practice: bool) -> Json:
        """The picture at ``request["controls"]``; without its background if the page has that ``frame``."""

        def watched(data: Data, name: str) -> list[float]:
            values = entered(data, name)
            self._read[data, name] = repr(values)
            return values

        if self._axes and self._picture.reuse_axes:
            self._clear()
        else:
            self._new_figure()
        starts = {control.name: control.start for control in self._picture.controls}
        scene = Scene(self._axes, starts | request.get("controls", {}), watched, practice)
        caption = self._picture.draw(scene)
        with matplotlib.rc_context(_SETTINGS):
            data = self._draw_layers() if self._picture.reuse_axes else self._render([self._figure])
        reply = {
            "frame": self._frame,
            "data": data,
            "caption": to_html(caption),
            "alt": to_plain(f"{describe_axes(self._figure)} {caption}"),
            "table": [[to_html(cell) for cell in row] for row in scene.table],
        }
        return reply if request.get("frame") == self._frame else reply | {"background": self._background}

    def _new_figure(self) -> None:
        self._figure, self._axes = new_figure(self._picture.height, self._picture.panels, self._picture.width)
        FigureCanvasSVG(self._figure)

    def _clear(self) -> None:
        for artist in data_of(self._figure):
            artist.remove()
        for ax in self._figure.axes:
            ax.containers.clear()
            ax.ignore_existing_data_limits = True
            ax.set_autoscale_on(True)
            ax.set_prop_cycle(None)

    def _frame_id(self) -> int:
        parts: list[Any] = []
        for ax in self._figure.axes:
            legend = ax.get_legend()
            parts += [ax.get_title(), ax.get_xlim(), ax.get_ylim(), legend and legend.get_texts()]
            for axis in (ax.xaxis, ax.yaxis):
                parts += [axis.get_scale(), axis.get_label_text(), getattr(axis.major.formatter, "seq", ())]
        return zlib.crc32(repr(parts).encode())

    def _draw_background(self) -> str:
        data = data_of(self._figure)
        for artist in data:
            artist.set_visible(False)
        background = self._render([self._figure])
        for artist in data:
            artist.set_visible(True)
        return background

    def _draw_layers(self) -> str:
        """Returns the data, and draws the background again if that has changed."""
        if (frame := self._frame_id()) != self._frame:
            self._frame, self._background = frame, self._draw_background()
        return self._render(data_of(self._figure))

    def _render(self, artists: list[Any]) -> str:
        out = io.StringIO()
        size = (self._picture.width * 72, self._picture.height * 72)
        renderer = RendererSVG(*size, out, image_dpi=144, metadata={"Date": None})
        for artist in artists:
            artist.draw(renderer)
        renderer.finalize()
        svg = out.getvalue()
        svg = _SMALL_L.sub(_ITALIC_L, _SURPLUS.sub("", svg[svg.index("<svg") :]))
        return svg.replace("#000000", "currentColor")
