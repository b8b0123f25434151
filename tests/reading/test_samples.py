"""Whole files: the layouts in samples/ (all with made-up figures) and the course's own data."""

from pathlib import Path

import pytest
from pytest import approx

from lifetable_lab import datasets, read_life_table
from lifetable_lab.demography.errors import Undefined
from lifetable_lab.reading import read, read_text, upload

SAMPLES = Path(__file__).with_name("samples")
DATA = Path(datasets.__file__).parent


@pytest.mark.parametrize(
    "name",
    [
        "s_is_a_count.csv",
        "s_is_a_probability.csv",
        "r_export.csv",
        "total_births_two_headers.csv",
        "excel_french.csv",
        "radix_and_ranges.tsv",
        "no_age_no_birth_row.txt",
    ],
)
def test_one_cohort_in_many_layouts(name):
    uploaded = read_text(upload((SAMPLES / name).read_bytes()).text).require()
    for t in (read_life_table(SAMPLES / name), uploaded):
        assert [t.R0, t.generation_time, t.r] == approx([1.575, 1.571429, 0.298448], abs=5e-7)


def test_the_report_says_what_each_column_was_taken_for():
    assert read_life_table(str(SAMPLES / "s_is_a_probability.csv")).report.splitlines() == [
        "Read as a life table.",
        "Column 1 ('x'): age.",
        "Column 2 ('N_x'): number alive.",
        "Column 4 ('m_x'): offspring per individual.",
        "Not used: column 3 ('S_x').",
    ]


def test_a_starting_population():
    assert list(read_life_table(SAMPLES / "no_age_no_birth_row.txt").start) == [0, 20, 10, 5]


@pytest.mark.parametrize(("name", "R0", "r"), [("grazed", 0.75, -0.243866), ("Ungrazed", 1.2, 0.132044)])
def test_populations_side_by_side(name, R0, r):
    t = read_life_table(SAMPLES / "side_by_side.csv", population=name)
    assert [t.R0, t.r] == approx([R0, r], abs=5e-7)


def test_the_user_must_choose_a_population():
    reading = read(SAMPLES / "side_by_side.csv")
    assert reading.table is None and reading.populations == ["grazed", "ungrazed"]
    assert "'grazed', 'ungrazed'" in reading.problem


def test_births_at_age_zero():
    t = read_life_table(SAMPLES / "births_at_age_zero.csv")
    assert approx(4.5) == t.R0
    with pytest.raises(Undefined, match="Newborns alone replace themselves"):
        _ = t.r


def test_rising_counts_are_refused_with_the_columns_still_shown():
    reading = read(SAMPLES / "counts_rise.csv")
    assert "age 2" in reading.problem and "static table" in reading.problem
    assert [column.role for column in reading.columns] == ["age", "alive", "fecundity"]


def test_stages():
    t = read(SAMPLES / "stages.csv").require()
    assert [*t.k_values(), t.total_k()] == approx([0.1249, 0.3979, 0.0969, 0.6198], abs=5e-5)
    with pytest.raises(ValueError, match="a stage table, not a life table"):
        read_life_table(SAMPLES / "stages.csv")


@pytest.mark.parametrize(
    ("name", "population", "measure", "value"),
    [
        ("barnacle", None, lambda t: t.R0, 1.2829),
        ("bat", None, lambda t: t.R0, 1.103125),
        ("budworm", "A", lambda t: t.total_k(), 2.3267),
        ("budworm", "B", lambda t: t.by_cause()["d_x"]["instars III-VI", "starvation"], 165.3),
        ("census", "West Norwood", lambda t: t.total, 9905),
        ("dall_sheep", None, lambda t: t.life_expectancy()[0], 7.059),
        ("domestic_sheep", None, lambda t: t.r, 0.1999),
        ("first_table", None, lambda t: t.R0, 1.08),
        ("insect", None, lambda t: t.r, 0.761984),
        ("loggerhead", None, lambda t: t.lambda_, 0.945031),
        ("single_breeding_age", None, lambda t: t.generation_time, 2),
        ("song_thrush", None, lambda t: t.life_expectancy()[0], 1.433),
        ("squirrel", None, lambda t: t.lambda_, 1.235823),
        ("survivorship_types", "type_3", lambda t: t.life_expectancy()[0], 0.5255),
        ("usa_2018", None, lambda t: t.edges[-1], 105),
    ],
)
def test_the_courses_data(name, population, measure, value):
    assert measure(read(DATA / f"{name}.csv", population=population).require()) == approx(value, abs=5e-5)


def test_counts_over_time_are_not_a_cohort():
    assert "No column looks like the number alive" in read(DATA / "flour_beetles.csv").problem
