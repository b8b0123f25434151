"""No answer is ever lost. Autosave is off and nothing here saves by hand."""

import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driver import pictures_in, texts_in, wait_until, without_first_tries
from tests.formats.test_answers_format import SAMPLE
from tests.forms.reading import AWKWARD, entries_in, exported
from tests.grading.helpers import work

FIRST, SECOND = "first_share.share", "survival.g.1"
BOTH = {FIRST: "400/1000", SECOND: "0.6"}


@pytest.fixture(params=["extension", "run_all"])
def student(request, new_student, worksheet):
    student = new_student(extension=request.param == "extension")
    return student.open(worksheet("01")).begin()


def expect_live(student):
    """The first answer is on the page and marked, more can be typed, and both reach the file."""
    student.go_to("first_share")
    student.expect_status(FIRST, "right")
    student.type(SECOND, BOTH[SECOND])
    student.expect_status(SECOND, "right")
    assert student.saved_texts() == BOTH


def clear_outputs(student):
    student.command("notebook:clear-all-cell-outputs")
    if not student.has_extension:  # which would bring them back
        expect(student.question("student")).not_to_be_attached()


def test_typing_without_enter_then_run_all_at_once_then_a_reload(student):
    student.type(FIRST, "0.4", enter=False)
    assert student.saved_texts() == {FIRST: "0.4"}
    student.page.keyboard.press("ControlOrMeta+a")
    student.page.keyboard.insert_text(BOTH[FIRST])
    student.run_all().expect_status(FIRST, "right")
    if not student.has_extension:
        expect(student.question("student")).to_be_in_viewport()  # Run All leaves the student at the top
    student.wait_until_saved()
    student.reload()
    expect_live(student.begin())


@pytest.mark.parametrize(
    ("student", "kernel"), [("extension", "gone"), ("run_all", "alive")], indirect=["student"]
)
def test_reload_before_the_save_fires(student, kernel):
    student.page.route("**/api/contents/**", lambda r: None if r.request.method == "PUT" else r.continue_())
    if kernel == "gone":
        student.notebook("await panel.sessionContext.shutdown()")
    student.type(FIRST, BOTH[FIRST])
    assert texts_in(student.path) == {}
    if kernel == "alive":
        student.page.evaluate("sessionStorage.clear()")  # which leaves the kernel's copy alone
    student.page.goto("about:blank")
    student.page.unroute_all(behavior="ignoreErrors")
    expect_live(student.open(student.path).begin())


def test_clear_all_outputs_then_restart_and_run_all(student):
    student.type(FIRST, BOTH[FIRST])
    clear_outputs(student)
    wait_until(lambda: texts_in(student.path) == {FIRST: BOTH[FIRST]}, "the save")
    student.restart()
    expect_live(student.run_all())


def test_a_renamed_worksheet_keeps_its_answers_apart_from_a_fresh_copy_under_the_old_name(student, worksheet):
    student.type(FIRST, BOTH[FIRST])
    student.rename("mine.ipynb")
    student.run_all().expect_status(FIRST, "right")
    other = worksheet("01")
    other.write_bytes(work(texts={SECOND: "0.9"}, name="Someone else", notebook=other))
    student.restart()
    expect_live(student.run_all())
    assert texts_in(other)[SECOND] == "0.9" and FIRST not in texts_in(other)


@pytest.mark.parametrize("student", ["run_all"], indirect=True)  # the extension would start another
def test_typing_with_the_kernel_shut_down(student):
    student.notebook("await panel.sessionContext.shutdown()")
    student.type(FIRST, BOTH[FIRST])
    assert student.saved_texts() == {FIRST: BOTH[FIRST]}
    expect(student.question("first_share")).to_contain_text("Python is not answering")
    student.notebook("await panel.sessionContext.changeKernel({name: 'python3'})")
    student.wait_for_kernel()
    expect_live(student.run_all())


def test_work_outlives_its_server_and_goes_on_under_another_name_on_a_new_one(
    new_student, own_server, worksheet, folder, tmp_path
):
    student = new_student(own_server).open(worksheet("01", own_server.root)).begin()
    poll = "jupyterapp.serviceManager.sessions.refreshRunning().catch(() => {})"
    student.type("student.name", "Student One")
    student.type("growth.G", "1.44")
    student.type(SECOND, BOTH[SECOND])
    student.type(FIRST, "0.4")
    wait_until(lambda: pictures_in(student.path) == 3, "the graphs to be saved")
    student.type("why_females", "Only ", enter=False)
    own_server.vanish()

    # The dialog on a lost server does not take the keyboard in mid-sentence.
    student.page.evaluate(poll)
    student.page.keyboard.type("females\ngive birth.", delay=30)
    assert student.box("why_females").input_value() == "Only females\ngive birth."
    expect(student.question("why_females")).to_contain_text("Not saved: the server does not answer")
    student.box("why_females").blur()
    student.page.evaluate(poll)
    complaint = student.page.locator(".jp-Dialog", has_text="Server Connection Error")
    complaint.get_by_role("button").last.click()
    student.page.add_locator_handler(complaint, lambda again: again.get_by_role("button").last.click())

    # What is typed now is in the download, with no old tick.
    typed = {"student.name": AWKWARD, SECOND: "0.9", "births.lb.fill": "l*b"}
    for field, text in typed.items():
        student.type(field, text, enter=False)
    student.choose("verdict", "shrinks")
    typed |= {
        FIRST: "0.4",
        "growth.G": "1.44",
        "verdict": "shrinks",
        "why_females": "Only females\ngive birth.",
    }
    handed_in = student.download(tmp_path, "why_females")
    page = exported(handed_in)
    assert entries_in(page) == typed
    assert page.text.count("✓ right") == 1  # the first question, which nothing later can change
    assert "Python had not seen the latest entries" in page.text
    assert len(page.select("img")) == 3
    assert not page.select("tr[hidden] code:not(:empty)")

    later = new_student().open(handed_in.rename(folder / "another name (1).ipynb")).begin()
    later.type(SECOND, BOTH[SECOND])
    later.expect_status(SECOND, "right")
    assert without_first_tries(later.saved_texts()) == typed | {SECOND: BOTH[SECOND]}


@pytest.mark.parametrize("student", ["extension"], indirect=True)
def test_a_reset_stays_reset(student):
    student.type(FIRST, BOTH[FIRST])
    student.wait_until_saved()
    student.press("first_share", "Reset", "Yes, erase")
    student.restart()
    student.run_all()
    assert student.saved_texts() == {FIRST: ""}
    expect(student.box(FIRST)).to_have_value("")


def test_a_notebook_of_format_1_opens_whole(new_student, folder):
    student = new_student().open(Path(shutil.copy(SAMPLE, folder))).begin()
    student.go_to("births")
    student.expect_status("births.lb.2", "right")
    student.type("births.R0", "1.08")
    assert student.saved_texts() == texts_in(SAMPLE) | {"births.R0": "1.08"}


@pytest.mark.parametrize(
    ("ours", "other", "message"),
    [
        (b'"format": 1', b'"format": 99', "Upgrade lifetable_lab; the answers are untouched"),
        (b'"worksheet": "01', b'"worksheet": "99', "holds answers to 99_first_life_table"),
    ],
)
def test_answers_that_cannot_be_shown_are_explained_and_kept(new_student, folder, ours, other, message):
    path = folder / "other.ipynb"
    path.write_bytes(SAMPLE.read_bytes().replace(ours, other))
    student = new_student().open(path)
    expect(student.page.locator(".jp-Notebook")).to_contain_text(message)
    student.command("docmanager:save")
    assert other in path.read_bytes()
    assert texts_in(path) == texts_in(SAMPLE)
