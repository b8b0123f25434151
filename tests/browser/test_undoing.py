"""No gesture changes an answer that the student is not at, and replacing answers asks and can be undone."""

from playwright.sync_api import expect

from tests.browser.driver import texts_in, wait_until, without_first_tries
from tests.grading.helpers import work

FIRST, POINT = "first_share.share", "generations.born.1"


def entries(student):
    return {field: text for field, text in without_first_tries(student.saved_texts()).items() if text}


def test_undo_and_the_arrows_act_where_the_student_is_or_not_at_all(working_on):
    student = working_on("01")
    keys = student.page.keyboard
    student.box(FIRST).click()
    keys.type("0.375")
    elsewhere = [
        student.question("verdict").get_by_role("radio").first,
        student.box(POINT),
        student.question("explorer").get_by_role("slider"),
        student.box("why_females"),
        student.box("student.name"),
    ]
    for place in elsewhere:
        place.focus()
        keys.press("ControlOrMeta+z")
    student.page.get_by_role("heading", name="Following a cohort").click()
    keys.press("ControlOrMeta+z")
    student.page.evaluate("document.activeElement.blur()")
    keys.press("ControlOrMeta+z")
    student.page.evaluate("document.execCommand('undo')")  # as from the browser's menu
    expect(student.box(FIRST)).to_have_value("0.375")
    assert entries(student) == {FIRST: "0.375"}

    student.type(POINT, "150", enter=False)
    student.page.mouse.move(600, 400)
    for key in ("ArrowDown", "PageDown", "End", "ControlOrMeta+z"):  # as if to scroll on, from far away
        student.go_to("student")
        keys.press(key)
    assert entries(student) == {FIRST: "0.375", POINT: "150"}

    student.choose("verdict", "grows")
    student.choose("verdict", "shrinks")
    keys.press("ControlOrMeta+z")
    student.box("why_females").click()
    keys.insert_text("Only females give birth.")
    keys.press("ControlOrMeta+z")
    expect(student.box("why_females")).to_have_value("")
    keys.press("ControlOrMeta+Shift+z")
    student.go_to("generations")
    student.box(POINT).press("ControlOrMeta+z")
    assert entries(student) == {FIRST: "0.375", "verdict": "grows", "why_females": "Only females give birth."}


def test_a_paste_over_other_entries_and_a_reset_ask_first_and_can_be_undone(working_on):
    student = working_on("01")
    student.type("survival.g.2", "0")
    student.box("survival.g.1").focus()
    student.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    student.page.evaluate(r"navigator.clipboard.writeText('7\n8\n9\n10')")
    student.page.keyboard.press("ControlOrMeta+v")
    expect(student.question("survival")).to_contain_text("This replaces 1 of your entries")
    assert entries(student) == {"survival.g.2": "0"}
    student.press("survival", "Yes, replace")
    expect(student.question("survival")).to_contain_text("except for 2 values that fell on no box")
    assert entries(student) == {"survival.g.1": "7", "survival.g.2": "8"}
    student.press("survival", "Undo", "Reset", "Keep them", "Reset", "Yes, erase")
    assert entries(student) == {}
    student.press("survival", "Undo")
    assert entries(student) == {"survival.g.2": "0"}


def test_a_classmates_file_is_asked_about_when_loaded_and_kept_apart_when_uploaded(
    working_on, worksheet, tmp_path
):
    student = working_on("01")
    mine = {"student.name": "Student One", "student.id": "s1", FIRST: "0.4"}
    for field, text in mine.items():
        student.type(field, text)
    theirs = worksheet("01", tmp_path)
    their_work = {FIRST: "0.9", "growth.G": "2"}
    theirs.write_bytes(work("Student Two", "s2", texts=their_work, notebook=theirs, at=10**13))
    student.load(theirs, "Do not load it")
    assert entries(student) == mine
    student.load(theirs, answer=None)
    expect(student.question("student")).to_contain_text("It holds the work of Student Two (s2). That is not")
    student.press("student", "Load it")
    assert entries(student) == mine | their_work
    student.press("student", "Undo")
    assert entries(student) == mine

    student.path.write_bytes(theirs.read_bytes())
    kept = student.path.with_stem(f"{student.path.stem} (kept 1)")
    wait_until(kept.exists, "the work to be set aside")
    assert mine.items() <= texts_in(kept).items()
    assert texts_in(student.path) == texts_in(theirs)
