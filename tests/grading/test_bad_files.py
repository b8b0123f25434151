"""One bad file never stops the batch, and never becomes a silent 0."""

import io
import zipfile

import pytest

from lifetable_lab.grading.intake import sources
from lifetable_lab.grading.releases import syllabus
from tests.grading.helpers import ESSAY, FULL, edited, labels, table, work, write_zip

GOOD = work()
OTHER = work("Student Two", "s2")


def stored(**changes):
    return edited(OTHER, lambda notebook: notebook["metadata"]["lifetable_lab"].update(changes))


def code(source):
    return {"cell_type": "code", "metadata": {}, "source": source, "outputs": [], "execution_count": None}


def inner_zip(files):
    return write_zip(io.BytesIO(), files).getvalue()


HARMLESS = {
    "cells duplicated": edited(GOOD, lambda nb: nb["cells"].extend(list(nb["cells"]))),
    "cells deleted": edited(GOOD, lambda nb: nb["cells"].clear()),
    "an endless loop": edited(GOOD, lambda nb: nb["cells"].insert(0, code("while True: pass"))),
    "outputs removed": edited(GOOD, lambda nb: [cell.pop("outputs", None) for cell in nb["cells"]]),
    "a byte-order mark": b"\xef\xbb\xbf" + GOOD,
    "UTF-16": GOOD.decode().encode("utf-16"),
    "Windows line ends": GOOD.replace(b"\n", b"\r\n"),
}

UNREADABLE = {
    "truncated": (OTHER[: len(OTHER) // 2], "damaged", "cut short"),
    "empty": (b"", "empty file", "Download my work"),
    "pdf": (b"%PDF-1.7\n\xe2\xe3", "not a notebook", "a PDF"),
    "html": (b"<!DOCTYPE html><html></html>", "not a notebook", "a web page"),
    "other json": (b"[1, 2]", "not a notebook", "JSON"),
    "nested json": (b"[" * 100_000, "not a notebook", "Download my work"),
    "another course": (b'{"cells": [], "metadata": {}, "nbformat": 4}', "other notebook", "right file"),
    "stripped": (edited(OTHER, lambda nb: nb["metadata"].clear()), "answers stripped", "original"),
    "newer": (stored(format=99), "newer format", "Upgrade"),
    "wrong form": (stored(answers={"a": 1}), "damaged", "not a text and a time"),
    "unknown": (stored(worksheet="77_later"), "unknown worksheet", "77_later"),
    "calculator": (stored(worksheet="10_your_own_data"), "not graded", "no questions"),
    "personal": (stored(release={"id": "x", "personal": True}), "needs record", "--release"),
    "endless answer": (work("Student Two", "s2", {ESSAY: "a" * 600_000}), "too large", "characters"),
}


@pytest.mark.parametrize("case", HARMLESS)
def test_what_happens_to_the_cells_does_not_matter(desk, case):
    desk.receive("Copy of my lab (2).ipynb.txt", HARMLESS[case])
    (row,) = desk.grade()
    assert (float(row["score"]), row["status"]) == (FULL, "ok")


def test_no_cell_and_no_answer_is_run(desk):
    touch = f"__import__('pathlib').Path({str(desk.root / 'ran')!r}).touch()"
    content = work(changes={"squirrel_growth.G": touch})
    desk.receive("a.ipynb", edited(content, lambda nb: nb["cells"].insert(0, code(touch))))
    assert float(desk.grade()[0]["score"]) == FULL - 1
    assert not (desk.root / "ran").exists()


@pytest.mark.parametrize("case", UNREADABLE)
def test_an_unreadable_file_has_a_status_and_no_score(desk, case):
    content, label, advice = UNREADABLE[case]
    desk.receive("onestudent_1001_71_lab.ipynb", GOOD)
    desk.receive("twostudent_1002_72_lab.ipynb", content)
    good, bad = desk.grade()
    assert float(good["score"]) == FULL
    assert (bad["student"], bad["score"], labels(bad)) == ("twostudent (1002)", "", [label])
    assert advice in bad["status"]
    assert "twostudent_1002_72_lab.ipynb" in desk.report()
    assert "1002" not in (desk.out / "canvas.csv").read_text(encoding="utf-8")


def test_a_failure_in_marking_costs_one_row(desk, monkeypatch):
    def fail_on_one(lesson, texts, mark=syllabus.mark):
        return 1 / 0 if texts["student.id"] == "s2" else mark(lesson, texts)

    monkeypatch.setattr(syllabus, "mark", fail_on_one)
    desk.receive("a.ipynb", GOOD)
    desk.receive("b.ipynb", OTHER)
    good, bad = desk.grade()
    assert (float(good["score"]), bad["score"], labels(bad)) == (FULL, "", ["cannot mark"])


def test_of_two_hand_ins_the_one_edited_last_counts(desk):
    desk.receive("onestudent_1001_71_lab.ipynb", work(at=900))
    desk.receive("onestudent_1001_72_lab-1.ipynb", work(changes={"harvest_best": ""}))
    desk.receive("onestudent_1001_73_lab-2.ipynb", work(texts={}, at=2000))
    (row,) = desk.grade()
    assert (float(row["score"]), labels(row)) == (FULL, ["several hand-ins"])
    assert "lab-1.ipynb" in row["status"]


@pytest.mark.parametrize("zipped", [False, True])
def test_clutter_is_passed_over(desk, zipped):
    files = {
        "lab.ipynb": GOOD,
        "__MACOSX/._lab.ipynb": b"\0\5\26\7",
        ".ipynb_checkpoints/lab-checkpoint.ipynb": OTHER,
        "lab-checkpoint.ipynb": OTHER,
        ".DS_Store": b"\0",
        "README.md": b"# Life tables",
    }
    for name, content in ({"all.zip": inner_zip(files)} if zipped else files).items():
        desk.receive(name, content)
    assert [(row["student"], row["status"]) for row in desk.grade()] == [("Student One (s1)", "ok")]


def test_the_results_are_not_graded_on_the_next_run(desk):
    desk.out = desk.inbox / "graded"
    desk.receive("a.ipynb", GOOD)
    assert desk.grade() == desk.grade()


def test_a_students_own_zip_is_opened(desk):
    files = {
        "onestudent_1001_71_lab.zip": inner_zip({"lab/work.ipynb": GOOD}),
        "twostudent_1002_72_a.zip": b"PK",
    }
    one, two = desk.grade(path=write_zip(desk.root / "submissions.zip", files))
    assert (one["student"], float(one["score"])) == ("onestudent (1001)", FULL)
    assert (two["student"], two["score"], labels(two)) == ("twostudent (1002)", "", ["cannot open"])


def test_no_zip_entry_is_written_anywhere(desk):
    names = ["../escaped.ipynb", str(desk.root / "absolute.ipynb"), "..\\..\\windows.ipynb"]
    write_zip(desk.inbox / "all.zip", {name: work(f"Student {n}", f"s{n}") for n, name in enumerate(names)})
    assert [float(row["score"]) for row in desk.grade()] == [FULL] * 3
    assert not list(desk.root.rglob("*.ipynb"))
    assert {path.name for path in desk.root.iterdir()} == {"inbox", "graded"}


def test_a_notebook_over_the_limit_is_refused_unread(desk):
    big = GOOD + b" " * sources.MAX_FILE
    desk.receive("loose.ipynb", big)
    write_zip(desk.inbox / "all.zip", {"packed.ipynb": big, "good.ipynb": OTHER})
    rows = desk.by_student()
    assert float(rows.pop("Student Two (s2)")["score"]) == FULL
    assert [(row["score"], labels(row)) for row in rows.values()] == [("", ["too large"])] * 2
    assert "20 MB" in rows["loose"]["status"]


def test_a_zip_that_swells_is_refused_unread(desk):
    write_zip(desk.inbox / "swells.zip", {f"{n}.ipynb": bytes(sources.MAX_FILE) for n in range(6)})
    desk.receive("good.ipynb", GOOD)
    assert [(row["student"], labels(row)) for row in desk.grade()] == [
        ("Student One (s1)", ["ok"]),
        ("swells", ["too large"]),
    ]


@pytest.mark.parametrize("limit", ["MAX_ZIP", "MAX_ENTRIES"])
def test_a_zip_over_a_limit_is_refused(desk, monkeypatch, limit):
    monkeypatch.setattr(sources, limit, 1)
    write_zip(desk.inbox / "all.zip", {"a.ipynb": GOOD, "b.ipynb": OTHER})
    (row,) = desk.grade()
    assert (row["score"], labels(row)) == ("", ["too large"])


def test_a_corrupt_entry_costs_only_itself(desk):
    with zipfile.ZipFile(desk.inbox / "all.zip", "w") as archive:
        archive.writestr("a.ipynb", GOOD)
        archive.writestr("b.ipynb", OTHER)
    desk.receive("all.zip", (desk.inbox / "all.zip").read_bytes().replace(b"Student Two", b"Student 2wo"))
    assert sorted(labels(row) for row in desk.grade()) == [["damaged"], ["ok"]]


@pytest.mark.parametrize("zipped", [False, True])
def test_every_file_is_accounted_for(desk, zipped):
    outcomes = {
        "a.ipynb": (GOOD, "graded"),
        "a-old.ipynb": (work(at=-5), "passed over"),
        ".w.ipynb": (OTHER, "graded"),
        "._a.ipynb": (b"\0", "passed over"),
        ".hidden/b.ipynb": (OTHER, "passed over"),
        "notes.md": (b"#", "passed over"),
        "essay.pdf": (b"%PDF", "not graded"),
    }
    files = {name: content for name, (content, _) in outcomes.items()}
    for name, content in ({"all.zip": inner_zip(files)} if zipped else files).items():
        desk.receive(name, content)
    assert [row["score"] for row in desk.grade()] == ["", str(FULL), str(FULL)]
    rows = table(desk.out / "files.csv")
    accounts = {row["file"].split("inbox/")[1].removeprefix("all.zip/").split("/")[0]: row for row in rows}
    assert {name: row["outcome"] for name, row in accounts.items()} == {
        name.split("/")[0]: outcome for name, (_, outcome) in outcomes.items()
    }
    assert all(row["reason"] for row in rows if row["outcome"] != "graded")
    assert ".hidden" in desk.report()
