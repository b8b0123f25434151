import re
from xml.etree import ElementTree

import pytest

from lifetable_lab import lessons
from lifetable_lab.marking.model.pictures import Picture, Slider
from tests.lessons.answering import lesson
from tests.lessons.looking import drawer

PICTURES = [
    (worksheet, item.id, edition)
    for worksheet in lessons.worksheet_ids()
    for edition in range(1, lessons.latest_edition(worksheet) + 1)
    for item in lesson(worksheet, edition).items.values()
    if isinstance(item, Picture)
]


@pytest.mark.parametrize(("number", "id", "edition"), PICTURES)
def test_a_picture_draws_whatever_is_typed_or_set(number, id, edition):
    sheet, draw = lesson(number, edition), drawer(number, id, edition)
    fields = [field for key in sheet.keys.values() for field in key.fields.values()]
    replies = [
        draw({}),
        *(draw(dict.fromkeys(fields, text)) for text in ("0", "-3", "1e99", "1e-99", "what")),
    ]
    controls = sheet.items[id].controls
    for control in controls:
        settings = (control.low, control.high) if isinstance(control, Slider) else control.options
        replies += [draw(**{control.name: setting}) for setting in settings]
    sliders = [control for control in controls if isinstance(control, Slider)]
    replies += [draw(**{s.name: getattr(s, end) for s in sliders}) for end in ("low", "high")]
    for reply in replies:
        assert ElementTree.fromstring(reply["data"]).tag.endswith("svg")
        assert len(reply["alt"]) > 20
        assert not re.search(r"\bnan\b|\binf\b", reply["caption"])


@pytest.mark.parametrize(("number", "id", "edition"), PICTURES)
def test_a_slider_changes_the_data_but_not_the_axes(number, id, edition):
    draw = drawer(number, id, edition)
    for slider in (
        control for control in lesson(number, edition).items[id].controls if isinstance(control, Slider)
    ):
        low, high = (draw(**{slider.name: value}) for value in (slider.low, slider.high))
        assert low["frame"] == high["frame"]
        assert low["data"] != high["data"]
