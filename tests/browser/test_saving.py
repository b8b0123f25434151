"""No answer is ever lost. Autosave is off and nothing here saves by hand."""

import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driver import texts_in, wait_until
from tests.formats.test_answers_format import SAMPLE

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


def test_plain_typing(student):
    student.type(FIRST, BOTH[FIRST])
    expect_live(student)


def test_typing_without_enter(student):
    student.type(FIRST, "0.4", enter=False)
    assert student.saved_texts() == {FIRST: "0.4"}


def test_run_all_at_once(student):
    student.type(FIRST, BOTH[FIRST], enter=False)
    expect_live(student.run_all())


def test_restart_and_run_all(student):
    student.type(FIRST, BOTH[FIRST])
    student.restart()
    expect_live(student.run_all())


def test_reload_and_more_typing(student):
    student.type(FIRST, BOTH[FIRST])
    student.wait_until_saved()
    student.reload()
    expect_live(student.begin())


@pytest.mark.parametrize("kernel", ["alive", "gone"])
def test_reload_before_the_save_fires(student, kernel):
    student.page.route("**/api/contents/**", lambda r: None if r.request.method == "PUT" else r.continue_())
    if kernel == "gone":
        student.notebook("await panel.sessionContext.shutdown()")
    student.type(FIRST, BOTH[FIRST])
    assert texts_in(student.path) == {}
    student.page.goto("about:blank")
    student.page.unroute_all(behavior="ignoreErrors")
    student.page.go_back()
    student.wait_for_kernel()
    expect_live(student.begin() if kernel == "gone" else student)


def test_clear_all_outputs(student):
    student.type(FIRST, BOTH[FIRST])
    clear_outputs(student)
    wait_until(lambda: texts_in(student.path) == {FIRST: BOTH[FIRST]}, "the save")
    expect_live(student.run_all())


def test_clear_all_outputs_then_restart_and_run_all(student):
    student.type(FIRST, BOTH[FIRST])
    clear_outputs(student)
    student.restart()
    expect_live(student.run_all())


def test_rename_with_the_same_kernel(student):
    student.type(FIRST, BOTH[FIRST])
    student.rename("mine.ipynb")
    expect_live(student.run_all())


def test_rename_and_restart(student):
    student.type(FIRST, BOTH[FIRST])
    student.rename("mine.ipynb")
    student.restart()
    expect_live(student.run_all())


@pytest.mark.parametrize("student", ["run_all"], indirect=True)  # the extension would start another
def test_typing_with_the_kernel_shut_down(student):
    student.notebook("await panel.sessionContext.shutdown()")
    student.type(FIRST, BOTH[FIRST])
    assert student.saved_texts() == {FIRST: BOTH[FIRST]}
    expect(student.question("first_share")).to_contain_text("Python is not answering")
    student.notebook("await panel.sessionContext.changeKernel({name: 'python3'})")
    student.wait_for_kernel()
    expect_live(student.run_all())


def test_download_then_open_under_another_name_on_a_new_server(student, new_student, own_server, tmp_path):
    student.type(FIRST, BOTH[FIRST], enter=False)
    moved = student.download(tmp_path).rename(own_server.root / "another name (1).ipynb")
    expect_live(new_student(own_server).open(moved).begin())


def test_download_with_the_server_stopped(new_student, own_server, worksheet, tmp_path):
    student = new_student(own_server).open(worksheet("01", own_server.root)).begin()
    own_server.vanish()
    complaint = student.page.locator(".jp-Dialog", has_text="Server Connection Error")
    expect(complaint).to_be_visible()
    complaint.get_by_role("button").last.click()
    student.page.add_locator_handler(complaint, lambda again: again.get_by_role("button").last.click())
    student.type(FIRST, BOTH[FIRST])
    expect(student.question("first_share")).to_contain_text("Not saved: the server does not answer")
    assert texts_in(student.download(tmp_path, "first_share")) == {FIRST: BOTH[FIRST]}


def test_the_dialog_on_a_lost_server_does_not_take_the_keyboard_in_mid_sentence(
    new_student, own_server, worksheet
):
    student = new_student(own_server).open(worksheet("01", own_server.root)).begin()
    poll = "jupyterapp.serviceManager.sessions.refreshRunning().catch(() => {})"
    student.type("why_females", "Only ", enter=False)
    own_server.vanish()
    student.page.evaluate(poll)
    student.page.keyboard.type("females give birth.", delay=50)
    assert student.box("why_females").input_value() == "Only females give birth."
    expect(student.question("why_females")).to_contain_text("Not saved: the server does not answer")
    student.box("why_females").blur()
    student.page.evaluate(poll)
    expect(student.page.locator(".jp-Dialog")).to_contain_text("Server Connection Error")


def test_a_reset_stays_reset(student):
    student.type(FIRST, BOTH[FIRST])
    student.wait_until_saved()
    for name in ("Reset", "Yes, erase"):
        student.question("first_share").get_by_role("button", name=name).click()
    student.restart()
    student.run_all()
    assert student.saved_texts() == {FIRST: ""}
    expect(student.box(FIRST)).to_have_value("")


def test_a_fresh_copy_under_the_old_name_does_not_mix_with_the_renamed_one(student, new_student, worksheet):
    student.type(FIRST, BOTH[FIRST])
    student.rename("mine.ipynb")
    other = new_student().open(worksheet("01")).begin()
    other.type("student.name", "Someone else")
    other.wait_until_saved()
    student.restart()
    expect_live(student.run_all())
    assert other.saved_texts() == {"student.name": "Someone else"}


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
