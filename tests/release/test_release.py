"""What a release gives the class, and what it keeps for the instructor."""

import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import nbformat
import pytest

from lifetable_lab import lessons
from lifetable_lab.marking.markup import to_plain
from lifetable_lab.marking.model.questions import Written
from lifetable_lab.publishing import notebooks
from lifetable_lab.publishing.chosen import locate
from lifetable_lab.publishing.course import worksheets_folder
from lifetable_lab.publishing.for_students import links
from lifetable_lab.publishing.release import release
from tests.grading.helpers import (
    BUILD,
    FULL,
    NOTEBOOK,
    SQUIRREL,
    command,
    contents,
    edited,
    labels,
    read_json,
    refusal,
    work,
)

SOLUTIONS = Path(__file__).parents[2] / "solutions"
OWN_LESSON = """\
from lifetable_lab.authoring import Data, Given, Lesson, Number, Numbers

def build(vary):
    data = Data(Given("x", "x", [0, 1]), [Given("N", "N_x", [200, 50])])
    share = Number("p", "p", "N[1]/N[0]", "Divide.")
    return Lesson("voles", "Voles <b>", [Numbers("share", "What share survive?", data, [share], points=2)])
"""


@pytest.fixture
def own_notebook(tmp_path):
    """A worksheet that opens an instructor's own lesson file."""
    (tmp_path / "voles.py").write_text(OWN_LESSON)
    opening = nbformat.v4.new_code_cell(
        notebooks.opening_source("voles.py"), metadata={"tags": [notebooks.OPENING]}
    )
    notebook = notebooks.assemble([opening, nbformat.v4.new_code_cell('sheet.show("share")')])
    notebooks.write(notebook, tmp_path / "voles.ipynb")
    return tmp_path / "voles.ipynb"


def test_the_whole_course_is_released_without_answers(desk):
    _, students = desk.release()
    assert {p.name for p in students.glob("*.ipynb")} == {p.name for p in worksheets_folder().glob("*.ipynb")}
    assert not list(students.rglob("*.json"))
    record = read_json(desk.root / "week" / "release.json")
    assert (record["mode"], record["personal"]) == ("practice", False)
    assert tuple(record["worksheets"]) == lessons.worksheet_ids()
    for path in students.glob("*.ipynb"):
        nbformat.validate(notebooks.read(path))
        assert not notebooks.read(path).metadata.get("lifetable_lab", {}).get("answers")


@pytest.mark.parametrize("worksheet", lessons.worksheet_ids())
def test_a_solution_is_released_as_its_worksheet(desk, worksheet):
    _, students = desk.release(SOLUTIONS / f"{worksheet}.ipynb")
    path = students / f"{worksheet}.ipynb"
    released, shipped = notebooks.read(path), notebooks.read(worksheets_folder() / path.name)
    # Released alone, it has nothing to link to.
    assert [c.source for c in released.cells if not notebooks.has_tag(c, notebooks.OPENING)] == [
        re.sub(r"\[([^][]+)\]\(\w+\.ipynb\)", r"\1", cell.source)
        for cell in shipped.cells
        if not (notebooks.has_tag(cell, notebooks.OPENING) or notebooks.has_tag(cell, notebooks.NEXT))
    ]
    assert released.metadata.lifetable_lab.answers == {}
    for question in lessons.standard(lessons.builder(worksheet)).questions:
        if isinstance(question, Written):
            assert to_plain(question.model)[:50] not in path.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["2", "02", SQUIRREL, f"{SQUIRREL}.ipynb"])
def test_a_worksheet_goes_by_its_number_or_its_id(desk, name):
    assert [path.stem for path in desk.release(name, 2)[1].glob("*.ipynb")] == [SQUIRREL]


def test_the_terms_are_in_the_opening_cell_and_the_metadata(desk):
    notebook = notebooks.read(desk.release(NOTEBOOK, "--assessed", "--personal")[1] / f"{SQUIRREL}.ipynb")
    id = read_json(desk.root / "week" / "release.json")["id"]
    assert notebooks.opening_arguments(notebook) == (
        SQUIRREL,
        {"release": id, "mode": "assessed", "personal": True},
    )
    assert notebook.metadata.lifetable_lab.release == {"id": id, "mode": "assessed", "personal": True}


@pytest.mark.parametrize("assessed", [False, True])
def test_practice_cells_are_left_out_of_an_assessed_release(desk, assessed):
    notebook = notebooks.read(desk.release(NOTEBOOK, *["--assessed"] * assessed)[1] / f"{SQUIRREL}.ipynb")
    assert any(notebooks.has_tag(cell, notebooks.PRACTICE_ONLY) for cell in notebook.cells) != assessed


def test_next_years_class_gets_other_numbers(tmp_path):
    ids = [release(tmp_path / year / "week", ["2"], personal=True).record.id for year in ("one", "two")]
    first, second = (lessons.personal(BUILD, id, "s1").model_answers() for id in ids)
    assert first != second


def test_the_calculator_is_released_but_not_graded(desk):
    result = command("release", desk.root / "week", 2, 10, "--assessed")
    assert "is a calculator" in result.output
    assert list(read_json(desk.root / "week" / "release.json")["worksheets"]) == [SQUIRREL]
    assert (desk.root / "week" / "students" / "10_your_own_data.ipynb").exists()


def test_an_own_lesson_is_graded_from_the_record_and_never_from_a_students_copy(desk, own_notebook):
    option, students = desk.release(own_notebook)
    assert (students / "voles.py").read_text() == OWN_LESSON
    desk.receive("voles.ipynb", work(texts={"share.p": "25%"}, notebook=students / "voles.ipynb"))
    desk.receive("voles.py", f"open({str(desk.root / 'ran')!r}, 'w')".encode())
    own_notebook.with_suffix(".py").unlink()
    (row,) = desk.grade(option)
    assert (row["score"], row["status"]) == ("2", "ok")
    assert "Voles &lt;b&gt;" in desk.page(row)
    assert labels(*desk.grade()) == ["unknown worksheet"]
    assert not (desk.root / "ran").exists()


def test_a_lesson_that_cannot_be_personal_is_pointed_out(desk, own_notebook):
    assert (
        "voles does not vary" in command("release", desk.root / "week", own_notebook, 2, "--personal").output
    )


def test_a_cohort_worksheet_is_graded_only_with_its_data_unchanged(desk):
    (desk.root / "voles.csv").write_text("age,alive,fecundity\n0,100,0\n1,40,2\n2,10,3\n3,0,0\n")
    assert command("new", desk.root / "voles.csv", "--out", desk.root).exit_code == 0
    (solution,) = desk.root.glob("solutions/*.ipynb")
    (row,) = desk.grade(path=solution)
    assert float(row["score"]) + float(row["pending"]) == float(row["max_score"])
    easier = edited(
        solution.read_bytes(), lambda nb: nb["metadata"]["lifetable_lab"]["cohort"].update(alive=[1, 1, 1, 0])
    )
    desk.receive("a.ipynb", easier)
    assert labels(*desk.grade()) == ["damaged"]
    assert desk.grade(desk.release(solution)[0])[0]["score"] == row["score"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["2", "77"], "'77' is neither a worksheet"),
        ([__file__], "lifetable-lab new"),
        (["2", SOLUTIONS / f"{SQUIRREL}.ipynb"], "Two of the worksheets"),
        (["10", "--gradescope"], "nothing to autograde"),
        (["2", "--nbgrader", "--repo", "https://example.org/a/b"], "cannot go with"),
        (["2", "--repo", "git@example.org:a/b.git"], "not a repository's web address"),
        (["2", "--repo", "https://github.com/OWNER/REPOSITORY/tree/main"], "front page"),
        (["2", "--repo", "https://name:secret@example.org/a/b"], "holds a login"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(tmp_path, arguments, cause):
    assert cause in refusal("release", tmp_path / "week", *arguments)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "not a notebook that can be read"),
        (b"[]", "not a notebook that can be read"),
        (b'{"nbformat": 4}', "not a notebook that can be read"),
        (edited(work(), lambda nb: nb["cells"].clear()), "open_worksheet"),
        (work().replace(b"harvest_best\\", b"guess_harvest\\"), "never shows: harvest_best"),
    ],
    ids=["empty", "a list", "no cells", "no opening", "a question left out"],
)
def test_a_notebook_that_cannot_be_released_says_why(tmp_path, content, cause):
    (tmp_path / "mine.ipynb").write_bytes(content)
    assert cause in refusal("release", tmp_path / "week", tmp_path / "mine.ipynb")


def test_a_release_is_never_written_over(desk):
    desk.release(NOTEBOOK)
    before = contents(desk.root)
    assert "is not empty" in refusal("release", desk.root / "week", 1)
    assert contents(desk.root) == before


def test_a_release_that_fails_part_way_can_be_tried_again(desk, monkeypatch):
    def write(path, content, write_bytes=Path.write_bytes):
        if path.suffix == ".whl":
            raise OSError(28, "No space left on device")
        return write_bytes(path, content)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", write)
        assert "No space left" in refusal("release", desk.root / "week", 2)
    assert (desk.release(NOTEBOOK)[1] / "README.md").exists()


def test_the_links_for_a_repository():
    on_github = links("https://github.com/OWNER/REPOSITORY.git", "lab.ipynb")
    assert (
        on_github.binder == "https://mybinder.org/v2/gh/OWNER/REPOSITORY/HEAD?urlpath=lab%2Ftree%2Flab.ipynb"
    )
    assert links("https://example.org/bio/week3/", "lab.ipynb") == (
        "https://mybinder.org/v2/git/https%3A%2F%2Fexample.org%2Fbio%2Fweek3/HEAD?urlpath=lab%2Ftree%2Flab.ipynb",
        "/hub/user-redirect/git-pull?repo=https%3A%2F%2Fexample.org%2Fbio%2Fweek3&urlpath=lab%2Ftree%2Fweek3%2Flab.ipynb",
    )


def test_a_hub_clones_an_address_that_ends_in_git_into_a_folder_that_does():
    assert links("https://example.org/bio/week3.git", "lab.ipynb").hub.endswith(
        "week3.git&urlpath=lab%2Ftree%2Fweek3.git%2Flab.ipynb"
    )


def test_a_repository_carries_a_package_that_installs_grades_and_releases(desk):
    _, students = desk.release(NOTEBOOK, "--repo", "https://example.org/bio/week3")
    assert "mybinder.org" in (students / "README.md").read_text(encoding="utf-8")
    assert (students / "runtime.txt").read_text().startswith("python-3.")
    site = desk.root / "site"
    install = ["pip", "install", "--no-index", "--no-deps", "--target", site, "-r", "requirements.txt"]
    subprocess.run([sys.executable, "-m", *install], cwd=students, check=True, capture_output=True)
    shipped = [read_json(path) for path in site.rglob("*.ipynb")]
    assert shipped
    extension = site / "share/jupyter/labextensions/lifetable-lab"
    assert (extension / read_json(extension / "package.json")["jupyterlab"]["_build"]["load"]).exists()
    assert not any(notebook["metadata"].get("lifetable_lab", {}).get("answers") for notebook in shipped)

    def installed(*arguments):  # the working folder comes first on Python's path
        subprocess.run(
            [sys.executable, "-m", "lifetable_lab", *arguments], cwd=site, check=True, capture_output=True
        )

    installed("grade", desk.receive("a.ipynb", work()), "--out", desk.out)
    assert f",{SQUIRREL},{FULL}," in (desk.out / "grades.csv").read_text(encoding="utf-8")
    shutil.copy(students / "README.md", site / "lifetable_lab" / "only-in-this-install.md")
    installed("release", desk.root / "again", "1")
    first, second = (
        set(zipfile.ZipFile(path).namelist())
        for path in sorted(desk.root.glob("*/students/*.whl"), reverse=True)
    )
    assert second == first | {"lifetable_lab/only-in-this-install.md"}


def test_a_worksheet_leads_to_the_next_only_if_that_is_released_too(desk):
    _, students = desk.release(9, "9b")
    first, second = (path.read_text(encoding="utf-8") for path in sorted(students.glob("*.ipynb")))
    assert set(re.findall(r"\((\w+)\.ipynb\)", first + second)) == {"09b_saving_turtles"}


def test_the_students_folder_installs_into_an_environment_and_is_ready_for_binder(desk):
    students = desk.release(NOTEBOOK)[1]
    readme = (students / "README.md").read_text(encoding="utf-8")
    installs = [line.split()[0] for line in readme.splitlines() if "pip install" in line]
    assert installs == [".venv/bin/python", ".venv\\Scripts\\python"]
    assert "/v2/gh/OWNER/REPOSITORY/HEAD" in readme
    assert (students / "runtime.txt").read_text(encoding="utf-8").startswith("python-3.")


def test_an_assessed_copy_that_keeps_its_optional_part_is_warned_of(tmp_path):
    own = tmp_path / "mine.ipynb"
    own.write_bytes(locate("6").read_bytes().replace(b'"practice-only"', b'"mine"'))
    assert "may give answers away" in command("release", tmp_path / "a", own, "--assessed").output
    assert "may give answers away" not in command("release", tmp_path / "b", 6, "--assessed").output
