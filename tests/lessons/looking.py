"""Draws a lesson's pictures as the page does."""

import re
import warnings

from lifetable_lab.marking.scoring.entries import Entries
from lifetable_lab.widgets.canvas import Canvas
from tests.lessons.answering import lesson


def drawer(number, id, edition=None):
    sheet = lesson(number, edition)
    canvas = Canvas(sheet.items[id])

    def draw(answers=None, practice=True, **controls):
        texts = sheet.model_answers() if answers is None else answers

        def entered(data, name):
            return Entries(sheet.keys[data], texts).column(name)

        with warnings.catch_warnings():
            warnings.simplefilter("error")
            return canvas.draw({"controls": controls}, entered, practice)

    return draw


def said(number, id, **controls):
    return re.sub("<[^>]*>", "", drawer(number, id)(**controls)["caption"])
