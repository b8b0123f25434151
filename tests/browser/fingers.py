"""A student's fingers on a phone."""

from lifetable_lab.forms.axes import WIDTHS, paper_for
from tests.browser.driver import wait_until

PHONE = {"viewport": {"width": 390, "height": 780}, "has_touch": True, "is_mobile": True}


def answer_by_touch(student, sheet, field, text):
    question = sheet.items[field.partition(".")[0]]
    if hasattr(question, "options"):
        # The mark for the box above may arrive, and move the options, between the aim and the tap.
        option = student.question(field).locator(f'input[value="{text}"]')
        wait_until(lambda: option.tap() or option.is_checked(), f"{field} to be chosen")
    elif hasattr(question, "series"):
        tap_into_place(student, sheet.keys[question.data], question, field, float(text))
    else:
        student.box(field).tap()
        student.page.keyboard.insert_text(text)
        student.box(field).blur()


def tap_into_place(student, key, drawing, field, value):
    _, name, row = field.split(".")
    number = [series.name for series in drawing.series].index(name)
    paper = paper_for(key, drawing.series[0].name, WIDTHS[-1])
    track = paper.tracks[number][int(row)]
    along = track.start + drawing.series[number].axis.place(value) * (track.end - track.start)
    x, y = (along, track.at) if paper.is_pyramid else (track.at, along)
    panel = student.question(drawing.id)
    if panel.get_by_role("radio").count() and not panel.get_by_role("radio").nth(number).is_checked():
        panel.get_by_role("radio").nth(number).tap()
    scale = panel.locator(".ltl-paper").bounding_box()["width"] / paper.width
    panel.locator(".ltl-paper").tap(position={"x": x * scale, "y": y * scale})


def swipe(student, element, fingers):
    """Put one finger down on the middle of an element and move it up; or two, and move them apart."""
    box = element.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    screen = student.page.context.new_cdp_session(student.page)
    for step, kind in enumerate(["touchStart", *["touchMove"] * 6]):
        points = [{"x": x, "y": y + side * (5 + 12 * step)} for side in (-1, 1)[:fingers]]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    screen.send("Emulation.setPageScaleFactor", {"pageScaleFactor": 1})
