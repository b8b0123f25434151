"""Any matplotlib drawing works in an explorer, and leaves the student's own plots as they were."""

import base64
import io
import re
from dataclasses import replace

import matplotlib
import pytest
from matplotlib.image import imread

from lifetable_lab.authoring import Picture, Slider
from lifetable_lab.marking.scoring.entries import Entries
from lifetable_lab.widgets.canvas import Canvas
from tests.lessons.answering import lesson
from tests.lessons.test_pictures import PICTURES


def explorer(plot):
    def draw(scene):
        plot(scene.axes[0], scene.controls["k"])
        return "A caption."

    canvas = Canvas(Picture("it", "", draw, controls=[Slider("k", "k", 0, 9, 1, 0)]))
    return lambda k: canvas.draw({"controls": {"k": k}}, None, True)["data"]


def words(svg):
    return re.findall(r">([^<>]+)</text>", svg)


def test_an_image_follows_the_slider():
    draw = explorer(lambda ax, k: ax.imshow([[k]], cmap="gray", vmin=0, vmax=9))

    def shade(svg):
        (png,) = re.findall(r'base64,\s*([^"]+)"', svg)
        return imread(io.BytesIO(base64.b64decode(png)))[5, 5, 0]

    assert [shade(draw(k)) for k in (0, 9, 0)] == [0, 1, 0]


@pytest.mark.parametrize(
    "plot",
    [
        lambda ax, k: ax.twinx().set_ylabel(f"only {k}"),
        lambda ax, k: ax.figure.colorbar(ax.pcolormesh([[0, k + 1]]), label=f"only {k}"),
        lambda ax, k: ax.inset_axes([0.1, 0.1, 0.4, 0.4]).set_title(f"only {k}"),
        lambda ax, k: ax.bar([f"only {k}"], [k]),
        lambda ax, k: ax.table([[f"only {k}"]], loc="center"),
        lambda ax, k: ax.figure.suptitle(f"only {k}"),
    ],
)
def test_nothing_is_left_over_from_an_earlier_setting(plot):
    draw = explorer(plot)
    draw(1), draw(2)
    assert [word for word in words(draw(3)) if "only" in word] == ["only 3"]
    assert words(draw(4)) == words(explorer(plot)(4))


def test_rcparams_are_left_alone():
    with matplotlib.rc_context({"svg.fonttype": "path", "font.size": 17}):
        before = dict(matplotlib.rcParams.copy())
        explorer(lambda ax, k: ax.plot([0, k]))(1)
        assert dict(matplotlib.rcParams.copy()) == before


@pytest.mark.parametrize(
    ("number", "id", "edition"), [p for p in PICTURES if lesson(p[0], p[2]).items[p[1]].reuse_axes]
)
def test_reused_axes_show_what_new_ones_would(number, id, edition):
    sheet = lesson(number, edition)
    picture, reused = sheet.items[id], Canvas(sheet.items[id])

    def entered(data, name):
        return Entries(sheet.keys[data], sheet.model_answers()).column(name)

    for end in (0, -1):
        controls = {c.name: getattr(c, "options", None) or (c.low, c.high) for c in picture.controls}
        request = {"controls": {name: settings[end] for name, settings in controls.items()}}
        layers = reused.draw(request, entered, True)
    whole = Canvas(replace(picture, reuse_axes=False)).draw(request, entered, True)["data"]
    assert sorted(words(layers["background"] + layers["data"])) == sorted(words(whole))
    assert (layers["background"] + layers["data"]).count("<use ") == whole.count("<use ")
