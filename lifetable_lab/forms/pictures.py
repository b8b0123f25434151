"""The static form of a picture: its heading, an image, and its caption."""

from collections.abc import Mapping
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import AutoMinorLocator, LogLocator, MaxNLocator, NullFormatter

from ..marking.markup import figures, to_html, to_plain
from ..marking.model.pictures import Entered, Picture, Scene, Slider, Switch
from ..marking.model.questions import Data
from .drawing import data_of, describe_axes, image, new_figure
from .elements import Json, box, data_table, output, paragraph, row, table
from .solving import right_entries
from .specs import description
from .work import Purpose, Work

_PRINT_DPI = 220
_DRAWING_HEIGHT = 3.6  # inches
_MOST_READINGS = 18
_TO_DRAW = "Draw your own numbers here."
_NEEDS_SCREEN = "<em>This explorer works on your own numbers, so it needs a screen.</em>"
_LEFT = 'style="text-align:left"'
_READINGS_HEAD = row(f'<th scope="col" {_LEFT}><em>{text}</em></th>' for text in ("Set to", "It says"))

Settings = Mapping[str, Any]


def picture_form(work: Work, id: str, entered: Entered) -> list[Json]:
    """``entered`` gives the columns of ``work``. An explorer is shown at one setting."""
    picture = work.lesson.items[id]
    assert isinstance(picture, Picture)
    asked_for = False

    def watched(data: Data, name: str) -> list[float]:
        nonlocal asked_for
        asked_for |= name in work.lesson.keys[data].quantities
        return entered(data, name)

    # One that is played is shown at its end.
    settings = {c.name: c.high if isinstance(c, Slider) and c.stops else c.start for c in picture.controls}
    figure, scene, caption = _draw(work, picture, settings, watched)
    spec = description(work.lesson, id)
    if work.purpose is Purpose.BLANK and asked_for:
        right = _right_columns(work)
        if picture.controls:  # nobody can draw an explorer
            readings = _readings(work, picture, settings, right) if picture.readings else ""
            return [output(box(spec["heading"], readings or paragraph(_NEEDS_SCREEN), prompt=spec["prompt"]))]
        figure, caption = _empty_axes(_draw(work, picture, settings, right)[0], figure, picture), _TO_DRAW
        below = paragraph(caption)
    else:
        shown = f"<em>Shown at: {_in_words(picture, settings)}.</em> " if settings else ""
        below = paragraph(shown + to_html(caption))
        below += data_table([[to_html(cell) for cell in cells] for cells in scene.table])
        if not work.is_students:
            below += _readings(work, picture, settings, entered)
    alt = to_plain(f"{describe_axes(figure)} {caption}").strip()
    drawn = image(figure, alt, _PRINT_DPI) if work.purpose is Purpose.BLANK else image(figure, alt)
    return [output(box(spec["heading"], "", prompt=spec["prompt"])), drawn, output(box("", below))]


def _draw(work: Work, picture: Picture, settings: Settings, entered: Entered) -> tuple[Figure, Scene, str]:
    figure, axes = new_figure(picture.height, picture.panels, picture.width)
    scene = Scene(axes, settings, entered, work.shows_marks, on_paper=work.purpose is Purpose.BLANK)
    return figure, scene, picture.draw(scene)


def _right_columns(work: Work) -> Entered:
    return lambda data, name: right_entries(work.lesson.keys[data]).column(name)


def _empty_axes(figure: Figure, blank: Figure, picture: Picture) -> Figure:
    """Take out of the right answers' ``figure`` all that a ``blank`` worksheet's does not hold too."""
    figure.set_figheight(max(picture.height, _DRAWING_HEIGHT))
    figure.draw_without_rendering()  # settles the limits
    blank.draw_without_rendering()
    for ax in figure.axes:
        ax.set_autoscale_on(False)
    given = set(map(_shape, data_of(blank)))
    for artist in [*data_of(figure), *(each for ax in figure.axes for each in ax.images)]:
        if _shape(artist) not in given:
            artist.remove()
    for number, ax in enumerate(figure.axes):
        if not ax.axison:
            ax.set_axis_on()
            ax.set(xticks=[], yticks=[], xlabel="", ylabel="", aspect="auto")
            ax.spines[:].set(visible=True, color="0.6")
        elif number < picture.panels:  # not a second scale on the same axes
            is_log = ax.get_yscale() == "log"
            if is_log or isinstance(ax.yaxis.get_major_locator(), MaxNLocator):  # numbers, not names
                ax.yaxis.set_minor_locator(
                    LogLocator(subs="all", numticks=99) if is_log else AutoMinorLocator()
                )
                ax.yaxis.set_minor_formatter(NullFormatter())
            ax.grid(which="major", color="0.65", linewidth=0.6)
            ax.grid(which="minor", color="0.85", linewidth=0.4)
            ax.set_axisbelow(True)
    return figure


def _shape(artist: Any) -> str:
    """The same for two artists only if they show the same numbers."""
    if hasattr(artist, "get_xydata"):
        return repr(artist.get_xydata().tolist())
    if hasattr(artist, "get_text"):
        return repr((artist.get_text(), artist.get_position()))
    if hasattr(artist, "get_patch_transform"):
        return repr(artist.get_patch_transform().transform(artist.get_path().vertices).tolist())
    if hasattr(artist, "get_paths"):
        return repr(([path.vertices.tolist() for path in artist.get_paths()], artist.get_offsets().tolist()))
    return str(id(artist))


def _readings(work: Work, picture: Picture, start: Settings, entered: Entered) -> str:
    """What an explorer says at other settings, since it cannot be moved."""
    lines = []
    for label, change in _other_settings(picture, start):
        caption = to_html(_draw(work, picture, {**start, **change}, entered)[2])
        lines.append(row([f'<th scope="row" {_LEFT}>{label}</th>', f"<td {_LEFT}>{caption}</td>"]))
    return table((), [_READINGS_HEAD, *lines], "ltl-table ltl-readings") if lines else ""


def _other_settings(picture: Picture, start: Settings) -> list[tuple[str, Settings]]:
    steps = max(1, min(5, 8 // max(len(picture.controls), 1)))
    along = (
        {c.name: value} for c in picture.controls for value in _spread(c, steps) if value != start[c.name]
    )
    changes = picture.readings or list(along)[:_MOST_READINGS]
    return [
        *((to_html(name), preset) for name, preset in picture.presets.items()),
        *((_in_words(picture, change), change) for change in changes),
    ]


def _spread(control: Slider | Switch, count: int) -> list[float | str]:
    if isinstance(control, Switch):
        return list(control.options)
    steps = round((control.high - control.low) / control.step)
    places = [steps * i / (count - 1) for i in range(count)] if count > 1 else [steps * 0.75]
    return list(dict.fromkeys(round(control.low + round(place) * control.step, 9) for place in places))


def _in_words(picture: Picture, settings: Settings) -> str:
    def value(control: Slider | Switch) -> str:
        setting = settings[control.name]
        if isinstance(control, Switch):
            return setting
        return (
            control.stops[round((setting - control.low) / control.step)]
            if control.stops
            else figures(setting)
        )

    return to_html("; ".join(f"{c.label} = {value(c)}" for c in picture.controls if c.name in settings))
