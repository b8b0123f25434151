"""Projection matrices against the course's values and closed forms, awkward life cycles included."""

import math

import numpy as np
import pytest
from pytest import approx

from lifetable_lab import LifeTable, ProjectionMatrix, datasets
from lifetable_lab.demography.errors import Undefined


def cohort(name):
    return LifeTable.from_counts(*datasets.columns(name).values())


def test_squirrel():
    t = cohort("squirrel")
    m = t.leslie("post")
    assert m.array[0] == approx([0.6643, 1.1065, 0.8816, 2, 1.05, 0], abs=5e-5)
    lambdas = [x.lambda_ for x in (m, t.leslie("pre"), t.leslie("flow"), t.leslie("flow", sqrt=True))]
    assert lambdas == approx([1.235823, 1.235823, 1.427210, 1.333376], abs=5e-7)
    assert m.perturbation()[[0, 1, 0, 2], [0, 0, 1, 1]] == approx([0.0762, 0.0656, 0.0401, 0.0254], abs=5e-5)
    totals = m.project([100, 0, 0, 0, 0, 0], 5).sum(axis=1)
    assert totals == approx([100, 105.50, 133.91, 160.28, 203.69, 252.69], abs=0.005)


def test_the_bats_fecundity_is_its_first_row():
    m = cohort("bat").leslie("pre")
    assert list(m.array[0]) == [0, 1, 1.5, 2]
    assert m.labels == ("age 1", "age 2", "age 3", "age 4")
    assert m.lambda_ == approx(1.034641, abs=5e-7)


def test_loggerhead():
    m = ProjectionMatrix(datasets.load("loggerhead").set_index("to/from"))
    assert m.labels[-1] == "mature breeders"
    assert m.lambda_ == approx(0.945031, abs=5e-7)
    assert m.elasticity[0].sum() == approx(0.051, abs=5e-4)
    assert m.elasticity[6, 6] == approx(0.2295, abs=5e-5)
    assert m.perturbation(1e-5) == approx(2e-5 * m.array * m.sensitivity, rel=1e-4)


def test_two_classes_in_closed_form():
    m = ProjectionMatrix([[1, 4], [0.5, 0]])  # eigenvalues 2 and −1
    assert m.sensitivity == approx(np.array([[4, 1], [8, 2]]) / 6)
    assert m.damping_ratio == approx(2)


@pytest.mark.parametrize("size", range(2, 9))
@pytest.mark.parametrize("reverse", [False, True], ids=["leslie", "general"])
def test_one_breeding_age(size, reverse):
    array = np.diag([0.5] * (size - 1), -1)
    array[0, -1] = 3
    m = ProjectionMatrix(array[::-1, ::-1] if reverse else array)
    assert m.lambda_ == approx((3 * 0.5 ** (size - 1)) ** (1 / size))
    assert m.elasticity[m.array > 0] == approx(1 / size)
    assert m.damping_ratio == approx(1)


def test_a_single_breeding_age_cycles_for_ever():
    m = cohort("single_breeding_age").leslie()
    numbers = m.project([100, 0, 0, 0], 40)
    assert m.lambda_ == approx(1)
    assert numbers[38:, 0] == approx([100, 0, 100])
    assert m.reproductive_value == approx([1, 1 / 0.9, 0, 0])


@pytest.mark.parametrize(
    ("array", "lambda_", "w", "v"),
    [
        ([[2, 0, 0], [0.5, 0, 0], [0, 1, 0]], 2, [8, 2, 1], [1, 0, 0]),
        ([[2, 0], [0.5, 1]], 2, [2, 1], [1, 0]),
        ([[0.5, 0], [0.25, 1]], 1, [0, 1], [1, 2]),
        ([[0, 4], [0.5, 1]], 2, [2, 1], [1, 4]),
        ([[0, 2], [2, 0]], 2, [1, 1], [1, 1]),
    ],
    ids=[
        "post-reproductive",
        "immortal",
        "only the immortal remain",
        "immortal breeders",
        "survival above 1",
    ],
)
def test_awkward_life_cycles(array, lambda_, w, v):
    m = ProjectionMatrix(array)
    assert m.lambda_ == approx(lambda_)
    assert m.stable_structure == approx(np.array(w) / sum(w))
    assert m.reproductive_value == approx(v)
    assert m.elasticity.sum() == approx(1)


@pytest.mark.parametrize(
    "array", [[[0, 0], [0.5, 0]], [[0, 0, 0], [0.5, 0, 0], [0.1, 0.4, 0]], [[0, 5], [0, 0]]]
)
@pytest.mark.parametrize("name", ["stable_structure", "reproductive_value", "elasticity", "damping_ratio"])
def test_no_reproduction(array, name):
    m = ProjectionMatrix(array)
    assert m.lambda_ == 0
    with pytest.raises(Undefined, match="no reproduction"):
        getattr(m, name)


@pytest.mark.parametrize(
    ("array", "name", "reason"),
    [
        (np.eye(2), "stable_structure", "depends on the starting population"),
        ([[1, 0], [0.5, 1]], "sensitivity", "same rate"),
        ([[0.5, 1], [0, 2]], "reproductive_value", "first class adds nothing"),
        ([[2]], "damping_ratio", "no second eigenvalue"),
    ],
)
def test_what_is_undefined_says_why(array, name, reason):
    with pytest.raises(Undefined, match=reason):
        getattr(ProjectionMatrix(array), name)


def test_a_thousand_classes_do_not_underflow():
    array = np.diag([0.1] * 999, -1)
    array[0, -1] = 1.0
    m = ProjectionMatrix(array)
    assert m.lambda_ == approx(0.1**0.999, rel=1e-12)
    assert m.elasticity[array > 0] == approx(0.001)


@pytest.mark.parametrize("census", ["post", "pre"])
def test_a_table_that_starts_at_twenty(census):
    t = LifeTable.from_survivorship([20, 25], [0.9, 0.8], [0, 2.5])
    assert t.r == approx(math.log(2) / 25)
    assert t.leslie(census).lambda_ == approx(2 ** (1 / 5))


@pytest.mark.parametrize(
    ("ages", "fecundity", "reason"),
    [
        ([0, 1, 3], [0, 1, 1], "unevenly spaced"),
        ([0.5, 1.5, 2.5], [0, 1, 1], "whole number of steps"),
        ([0, 1, 2], [0.2, 1, 1], "births at age 0"),
    ],
)
def test_tables_without_a_leslie_matrix(ages, fecundity, reason):
    with pytest.raises(Undefined, match=reason):
        LifeTable.from_counts(ages, [9, 5, 2], fecundity).leslie()


@pytest.mark.parametrize(
    ("array", "message"),
    [
        ([[1, 2, 3], [1, 2, 3]], "must be square"),
        ([[1, 2], [1]], "row 2 has 1 values"),
        ([[1, 2], [-1, 0]], "row 2, column 1 is negative"),
        ([[1, None], [1, 0]], "row 1, column 2 is blank"),
        ([[1, "x"], [1, 0]], "row 1 at column 2 is 'x'"),
    ],
)
def test_impossible_matrices(array, message):
    with pytest.raises(ValueError, match=message):
        ProjectionMatrix(array)


def test_bad_projections_are_refused():
    m = ProjectionMatrix([[1e200]])
    with pytest.raises(ValueError, match="whole number"):
        m.project([1], -1)
    with pytest.raises(Undefined, match="too large to compute at step 2"):
        m.project([1], 5)


def test_changing_the_source_array_does_not_change_the_matrix():
    array = np.array([[2.0]])
    m = ProjectionMatrix(array)
    array[0, 0] = 3
    assert m.lambda_ == approx(2)


def test_labels_stay_text_in_the_notebook():
    assert "&lt;b&gt;" in ProjectionMatrix([[2]], ["<b>"])._repr_html_()
