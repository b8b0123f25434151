"""Draws a lesson's picture as SVG, in two layers.

The axes, ticks and labels are most of a figure's cost, so they are drawn once and kept until they change.
A slider's move redraws only the data. Vectors stay sharp on any screen, and black follows the theme.
"""

import io
import re
import zlib
from collections.abc import Callable
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.backends.backend_svg import FigureCanvasSVG, RendererSVG
from matplotlib.figure import Figure

from ..marking.markup import to_html, to_plain
from ..marking.pictures import Picture, Scene
from ..marking.questions import Data
from .panel import Json

Entered = Callable[[Data, str], list[float]]

WIDTH = 7.4  # inches; static/figure.js has the same width

matplotlib.rcParams["svg.fonttype"] = "none"  # text stays text

# A style sheet inside inline SVG would apply to the whole page, and the groups' ids would repeat.
_SURPLUS = re.compile(r'<metadata>.*?</metadata>|<style.*?</style>|(?<=<g) id="[^"]*"', re.S)


class Canvas:
    def __init__(self, picture: Picture) -> None:
        self._picture = picture
        self._figure = Figure(figsize=(WIDTH, picture.height), dpi=72, layout="constrained", frameon=False)
        FigureCanvasSVG(self._figure)
        self._axes = list(self._figure.subplots(1, picture.panels, squeeze=False)[0])
        for ax in self._axes:
            ax.set_facecolor("none")
            ax.spines[["top", "right"]].set_visible(False)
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

        self._clear()
        starts = {control.name: control.start for control in self._picture.controls}
        scene = Scene(self._axes, starts | request.get("controls", {}), watched, practice)
        caption = self._picture.draw(scene)
        if (frame := self._frame_id()) != self._frame:
            self._frame, self._background = frame, self._draw_background()
        reply = {
            "frame": frame,
            "data": self._draw_data(),
            "caption": to_html(caption),
            "alt": to_plain(f"{self._describe_axes()} {caption}"),
            "table": [[to_html(cell) for cell in row] for row in scene.table],
        }
        return reply if request.get("frame") == frame else reply | {"background": self._background}

    def _data(self) -> list[Artist]:
        groups = ((*ax.collections, *ax.patches, *ax.lines, *ax.texts) for ax in self._figure.axes)
        return [artist for group in groups for artist in sorted(group, key=Artist.get_zorder)]

    def _clear(self) -> None:
        for artist in self._data():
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

    def _describe_axes(self) -> str:
        named = [ax for ax in self._figure.axes if ax.axison and ax.get_xlabel() and ax.get_ylabel()]
        return " ".join(f"Graph of {ax.get_ylabel()} against {ax.get_xlabel()}." for ax in named)

    def _draw_background(self) -> str:
        data = self._data()
        for artist in data:
            artist.set_visible(False)
        background = self._render([self._figure])
        for artist in data:
            artist.set_visible(True)
        return background

    def _draw_data(self) -> str:
        return self._render(self._data())

    def _render(self, artists: list[Any]) -> str:
        out = io.StringIO()
        renderer = RendererSVG(WIDTH * 72, self._picture.height * 72, out, metadata={"Date": None})
        for artist in artists:
            artist.draw(renderer)
        renderer.finalize()
        svg = out.getvalue()
        return _SURPLUS.sub("", svg[svg.index("<svg") :]).replace("#000000", "currentColor")
