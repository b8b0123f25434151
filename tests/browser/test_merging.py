"""Two copies of a student's work become one, and nobody is asked to choose between them."""

import json
import shutil

import pytest
from playwright.sync_api import expect

from tests.browser.driver import Student, texts_in, wait_until, without_first_tries
from tests.formats.test_answers_format import SAMPLE

FIRST, SECOND, THIRD = "first_share.share", "survival.g.1", "survival.l.1"


def expect_no_dialog(*students):
    for student in students:
        expect(student.page.locator(".jp-Dialog")).to_have_count(0)


@pytest.mark.parametrize("typed_today", [{}, {"growth.r": "0.05"}])
def test_uploading_yesterdays_file_over_the_open_blank_one(working_on, tmp_path, typed_today):
    student = working_on("01")
    for field, text in typed_today.items():
        student.type(field, text)
    student.wait_until_saved()
    student.command("filebrowser:activate")
    upload = student.page.locator(".jp-FileBrowser").get_by_role("button", name="Upload Files")
    with student.page.expect_file_chooser() as chooser:
        upload.first.click()
    chooser.value.set_files(shutil.copy(SAMPLE, tmp_path / student.path.name))
    student.page.get_by_role("button", name="Overwrite").click()  # the upload's own question

    student.go_to("births")
    student.expect_status("births.lb.2", "right")
    student.type("births.R0", "1.08")
    student.page.keyboard.press("ControlOrMeta+s")
    assert student.saved_texts() == texts_in(SAMPLE) | typed_today | {"births.R0": "1.08"}
    expect_no_dialog(student)


@pytest.mark.parametrize("browsers", [1, 2])
def test_two_tabs_keep_each_others_answers(working_on, new_student, browsers):
    one = working_on("01")
    other = Student(one.page.context.new_page(), one.server) if browsers == 1 else new_student()
    other.open(one.path).begin()
    one.type(FIRST, "0.4")
    other.type(SECOND, "0.6")
    one.type(THIRD, "0.9")
    expect(other.box(THIRD)).to_have_value("0.9")
    other.type(THIRD, "0.4")
    everything = {FIRST: "0.4", SECOND: "0.6", THIRD: "0.4"}
    wait_until(lambda: without_first_tries(texts_in(one.path)) == everything, "the saves")
    for student in (one, other):
        for field, text in everything.items():
            expect(student.box(field)).to_have_value(text)
    expect_no_dialog(one, other)
    assert other.errors == []
    other.page.close()


def test_a_blank_copied_over_the_work_loses_none_of_it(working_on, worksheet):
    student = working_on("01")
    student.type(FIRST, "0.4")
    student.wait_until_saved()
    worksheet("01")
    wait_until(lambda: texts_in(student.path) == {FIRST: "0.4"}, "the answer to be put back")
    expect_no_dialog(student)


def test_another_worksheet_under_this_name_leaves_both_whole(working_on, worksheet):
    student = working_on("01")
    student.type(FIRST, "0.4")
    student.wait_until_saved()
    other = worksheet("02").read_bytes()
    student.path.write_bytes(other)
    expect(student.page.get_by_text("What you did here is safe in")).to_be_visible()
    assert texts_in(student.path.with_stem(f"{student.path.stem} (kept 1)")) == {FIRST: "0.4"}
    expect(student.question("squirrel_survival")).to_be_attached()
    assert student.path.read_bytes() == other


def test_load_my_work_takes_an_earlier_edition_and_refuses_what_does_not_belong(
    working_on, worksheet, tmp_path
):
    student = working_on("01")
    header = student.question("student")
    student.type("growth.r", "0.05")
    (tmp_path / "cut.ipynb").write_bytes(SAMPLE.read_bytes()[:900])
    newer = json.loads(SAMPLE.read_bytes())
    newer["metadata"]["lifetable_lab"]["format"] = 99
    (tmp_path / "newer.ipynb").write_text(json.dumps(newer))
    refusals = {
        worksheet("02", tmp_path): "It belongs to another worksheet",
        tmp_path / "cut.ipynb": "it was cut short",
        tmp_path / "newer.ipynb": "a newer release",
    }
    for path, reason in refusals.items():
        student.load(path, answer=None)
        expect(header).to_contain_text(reason)

    student.load(SAMPLE)
    expect(header).to_contain_text("✓ Loaded")
    student.go_to("births")
    student.expect_status("births.lb.2", "right")
    assert student.saved_texts() == texts_in(SAMPLE) | {"growth.r": "0.05"}
