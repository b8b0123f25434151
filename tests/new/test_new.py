"""``lifetable-lab new`` on a cohort's table. All the figures are made up."""

import csv
import json
import math
from pathlib import Path

import nbformat
import pytest
from pytest import approx

from lifetable_lab import lessons, read_life_table
from lifetable_lab.lessons import own
from lifetable_lab.marking.answers import Stored
from lifetable_lab.marking.marker import mark
from lifetable_lab.marking.model.pictures import Picture
from lifetable_lab.marking.results import Status
from lifetable_lab.publishing import notebooks
from lifetable_lab.widgets.canvas import Canvas

VOLES = "age,alive,mx\n0,200,0\n1,100,1\n2,50,3\n3,10,2\n4,0,0\n"
SURVIVAL = {"survival", "conclusion"}
BIRTHS = SURVIVAL | {"births", "r0_units", "verdict", "value"}
GROWTH = BIRTHS | {"growth", "projection"}
EVERYTHING = GROWTH | {"structure"}


def rows(heading, values):
    return "\n".join([heading, *(",".join(map(str, row)) for row in values)]) + "\n"


AWKWARD = {
    "counts": (VOLES, EVERYTHING),
    "survivorship": ("x,lx,mx\n0,1,0\n1,0.4321,2\n2,0.05,3\n3,0,0\n", EVERYTHING),
    "chances of survival": ("x,px,mx\n0,0.333,0\n1,0.777,2\n2,0.123,3\n3,0,1\n", EVERYTHING),
    "survivorship from age 1": ("x,lx,mx\n1,0.5,1\n2,0.25,3\n3,0.1,2\n", EVERYTHING),
    "survivorship from mid-week": ("x,lx,mx\n4.5,0.9,10\n5.5,0.6,8\n6.5,0.3,2\n", EVERYTHING),
    "no closing zero": ("x,Nx,mx\n0,90,0\n1,40,2\n2,10,3\n", EVERYTHING),
    "several closing zeros": (VOLES + "5,0,0\n6,0,1\n", EVERYTHING),
    "two ages": ("x,Nx,mx\n0,90,0\n1,40,3\n", EVERYTHING),
    "no fecundity": ("x,Nx\n0,90\n1,40\n2,10\n", SURVIVAL),
    "no births": ("x,Nx,mx\n0,90,0\n1,40,0\n2,10,0\n", SURVIVAL),
    "no deaths": ("x,Nx,mx\n0,9,0\n1,9,1\n2,9,1\n", EVERYTHING),
    "declining": ("x,Nx,mx\n0,900,0\n1,40,0.5\n2,10,1\n", EVERYTHING),
    "stationary": ("x,Nx,mx\n0,100,0\n1,50,1\n2,25,2\n", EVERYTHING),
    "explosive": ("x,Nx,mx\n0,100,0\n1,37,9876.5\n2,1,0\n", EVERYTHING),
    "from age 20": ("x,Nx,mx\n20,100,0.4\n21,80,0.6\n22,50,0.5\n", EVERYTHING),
    "five-year steps": (
        rows("x,Nx,mx", ((5 * i, 1000 - 50 * i, 0.3 * (3 < i < 9)) for i in range(18))),
        EVERYTHING,
    ),
    "uneven": ("x,Nx,mx\n0,100,0\n1,80,0\n5,60,1\n10,30,2\n", GROWTH),
    "100 rows": (rows("x,Nx,mx", ((i, 10000 - i * i, 0.04 * (15 < i < 45)) for i in range(100))), EVERYTHING),
    "a few births at age 0": ("x,Nx,mx\n0,100,0.3\n1,50,1\n2,25,2\n", EVERYTHING),
    "many births at age 0": ("x,Nx,mx\n0,100,2\n1,50,1\n2,25,2\n", BIRTHS),
    "births only at age 0": ("x,Nx,mx\n0,100,0.5\n1,50,0\n2,25,0\n", BIRTHS),
}


@pytest.fixture
def new(run):
    """Makes a worksheet from a table's text, and gives the paths of the worksheet and the solution."""

    def new(text, *options):
        Path("field_vole.csv").write_text(text, encoding="utf-8")
        run("new", "field_vole.csv", *options)
        (worksheet,), (solution,) = Path("worksheets").iterdir(), Path("solutions").iterdir()
        return worksheet, solution

    return new


def builder_in(path):
    return own.cohort_builder(notebooks.opening_arguments(notebooks.read(path))[1]["cohort"])


def stored_in(path):
    return Stored.from_json(notebooks.read(path).metadata["lifetable_lab"])


def hand_in(released, name, texts):
    notebook = notebooks.read(released)
    notebook.metadata["lifetable_lab"]["answers"] = {field: [text, 1] for field, text in texts.items()}
    notebooks.write(notebook, Path("in") / f"{name}.ipynb")


def grades(run, *options):
    run("grade", *options, "--out", "out")
    with Path("out/grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return {
            Path(row["file"]).stem: [float(row[name]) for name in ("score", "pending", "max_score")]
            for row in csv.DictReader(file)
        }


@pytest.mark.parametrize(("text", "asked"), AWKWARD.values(), ids=AWKWARD)
def test_awkward_cohorts(new, text, asked):
    worksheet, solution = new(text)
    nbformat.validate(notebooks.read(worksheet))
    build = builder_in(worksheet)
    lesson = lessons.standard(build)
    assert {question.id.removeprefix("own_") for question in lesson.questions} == asked

    (key,), table = lesson.keys.values(), read_life_table(text)
    expected = {"R0": lambda: table.R0, "G": lambda: table.generation_time, "r": lambda: table.r_approx}
    for name in expected.keys() & key.parts.keys():
        assert key.values[name, None] == approx(expected[name](), rel=1e-4, abs=1e-12)
    if "ex" in key.parts:
        row = key.labels.index(table.ages[0])
        assert key.values["ex", row] == approx(table.life_expectancy("whole").iloc[0], rel=1e-4)

    variants = [lessons.personal(build, "release", str(student)) for student in range(3)]
    for version, texts in [(lesson, stored_in(solution).texts), *((v, v.model_answers()) for v in variants)]:
        marks = [m for question in mark(version, texts).questions.values() for m in question.marks.values()]
        assert {m.status for m in marks} == {Status.RIGHT, Status.PENDING}

    def entered(data, name):
        return [key.values.get((name, row), math.nan) for row in range(len(key.labels))]

    for picture in (item for item in lesson.items.values() if isinstance(item, Picture)):
        assert " from " in Canvas(picture).draw({}, entered, True)["alt"]


def test_a_new_species_goes_from_a_csv_to_a_graded_submission(run, new):
    worksheet, solution = new(VOLES, "--species", "Field vole", "--unit", "month")
    assert worksheet.name.startswith("field_vole_") and not stored_in(worksheet).answers
    assert "HIDDEN TESTS" not in worksheet.read_text(encoding="utf-8")
    run("release", "week", solution)
    released = Path("week/students") / worksheet.name
    by_hand = {
        "own_survival.S.fill": "next(N)/N",
        "own_survival.l.fill": "N/200",
        "own_survival.ex.fill": "after(l)/l",
        "own_births.lm.fill": "l*m",
        "own_births.xlm.fill": "x*l*m",
        "own_births.R0": "1.35",
        "own_births.total": "2.3",
        "own_r0_units": "per_generation",
        "own_verdict": "grows",
        "own_growth.G": "1.70",
        "own_growth.r": "0.176",
        "own_growth.lambda": "1.192",
        "own_projection.after1": "119",
        "own_projection.after5": "241",
        "own_value.V.fill": "after(l*m)/l",
        "own_structure.w.fill": "lambda^(-x)*l",
        "own_structure.wsum": "1.625",
        "own_structure.C.fill": "w/wsum",
        "own_conclusion": "At two months, when only a fifth survive. They are worn out by breeding.",
    }
    hand_in(released, "careful", by_hand)
    hand_in(released, "mistaken", by_hand | {"own_projection.after5": "100*1.35^5"})
    hand_in(released, "blank", {})
    expected = {"careful": [24, 2, 26], "mistaken": [23, 2, 26], "blank": [0, 0, 26]}
    assert grades(run, "in", "--release", "week/release.json") == expected
    assert sum("used as λ" in page.read_text(encoding="utf-8") for page in Path("out").rglob("*/*.html")) == 1


def test_the_solution_is_graded_without_a_release(run, new):
    _, solution = new(VOLES)
    assert list(grades(run, solution).values()) == [[24, 2, 26]]


def test_personal_numbers_defeat_copied_answers(run, new):
    worksheet, solution = new(VOLES)
    run("release", "week", worksheet, "--personal", "--assessed")
    release = json.loads(Path("week/release.json").read_text(encoding="utf-8"))["id"]
    answers = lessons.personal(builder_in(solution), release, "s1").model_answers()
    for student in ("s1", "s2"):
        hand_in(Path("week/students") / worksheet.name, student, answers | {"student.id": student})
    scores = grades(run, "in", "--release", "week/release.json")
    assert scores["s1"] == [24, 2, 26] and scores["s2"][0] < 24


def test_steps_are_not_taken_for_years(new):
    lesson = lessons.standard(builder_in(new("x,Nx\n0,100\n5,50\n10,25\n")[0]))
    entries = {"2.5": "", "0.5": "steps for years", "5": "the midpoint convention for e_x"}
    for entry, mistake in entries.items():
        marked = (
            mark(lesson, {"own_survival.ex.1": entry}).questions["own_survival"].marks["own_survival.ex.1"]
        )
        assert (marked.mistake or "", marked.status is Status.RIGHT) == (mistake, not mistake)


@pytest.mark.parametrize(
    ("census", "value", "word"), [("post", 1.7, "**after**"), ("pre", 2.7, "**before**")]
)
def test_the_census_sets_the_text_and_the_key(new, census, value, word):
    worksheet, _ = new(VOLES, "--census", census)
    (key,) = lessons.standard(builder_in(worksheet)).keys.values()
    assert key.values["V", 1] == approx(value) and word in worksheet.read_text(encoding="utf-8")


def test_the_species_stays_text(new):
    name = "../<b>*Mus*</b> $x$ [a](b) '\"\\ 鼠"
    worksheet, _ = new(VOLES, "--species", name)
    notebook = notebooks.read(worksheet)
    assert worksheet.name.startswith("b_mus_b_x_a_b_")
    assert notebooks.opening_arguments(notebook)[1]["cohort"]["species"] == name
    heading = notebook.cells[0].source.splitlines()[0].replace("<span>", "").replace("</span>", "")
    assert not set(heading) & set("<>*$[]\\")


def test_work_is_never_written_over(run, new):
    worksheet, solution = new(VOLES)
    assert new(VOLES) == (worksheet, solution)
    solution.write_text("my own text")
    worksheet.unlink()
    assert "nothing was written" in run("new", "field_vole.csv", ok=False)
    assert solution.read_text() == "my own text" and not worksheet.exists()


def test_what_was_assumed_is_reported(run):
    Path("t.csv").write_text("x,lx,mx\n0,1,2\n1,0.5,1\n3,0.25,1\n")
    said = run("new", "t.csv")
    for note in ("Column 2 ('lx')", "survivors of 1,000", "in years", "after breeding", "Euler", "unevenly"):
        assert note in said


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("x,Nx\n0,5\n1,9\n", [], "age 1"),
        ("x,Nx\n0,5\n1,0\n", [], "at least two ages"),
        ("stage,alive\negg,9\nlarva,4\n", [], "a stage table"),
        (rows("x,Nx", ((i, 500 - i) for i in range(121))), [], "2 to 120 ages"),
        (VOLES, ["--species", "v" * 101], "1 to 100 characters"),
        (VOLES, ["--column", "alive=nothing"], "no single column"),
    ],
    ids=["rising", "one age", "stages", "too long", "long name", "no such column"],
)
def test_refusals_name_the_cause_and_write_nothing(run, text, options, cause):
    Path("t.csv").write_text(text)
    assert cause in run("new", "t.csv", *options, ok=False)
    assert [path.name for path in Path().iterdir()] == ["t.csv"]
