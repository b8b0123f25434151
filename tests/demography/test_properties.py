"""Identities that hold for every table."""

import math

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from lifetable_lab import AgeStructure, LifeTable, MortalityTable, ProjectionMatrix

quick = settings(max_examples=60, derandomize=True, deadline=None, database=None)
chances = st.floats(0.02, 1)
rates = st.one_of(st.just(0.0), st.floats(0.01, 50))


@st.composite
def life_tables(draw):
    size = draw(st.integers(2, 12))
    lx = np.cumprod(draw(st.lists(chances, min_size=size, max_size=size)))
    mx = [0, *draw(st.lists(rates, min_size=size - 1, max_size=size - 1).filter(any))]
    return LifeTable.from_survivorship(np.arange(size) + draw(st.integers(0, 3)), lx, mx)


@quick
@given(life_tables(), st.sampled_from(["post", "pre"]))
def test_eulers_lambda_is_the_matrixs(t, census):
    m = t.leslie(census)
    assert np.exp(-t.r * t.ages) @ (t.lx * t.mx) == approx(1, rel=1e-12)
    assert m.lambda_ == approx(t.lambda_, rel=1e-10)
    assert np.linalg.eigvals(m.array).real.max() == approx(t.lambda_, rel=1e-6)


@quick
@given(life_tables(), st.sampled_from(["post", "pre", "flow"]), st.sampled_from([0, 0.01, 0.9]))
def test_vectors_are_eigenvectors_and_elasticities_sum_to_one(t, census, staying):
    array = t.leslie(census).array.copy()
    array[-1, -1] += staying * t.leslie(census).lambda_
    m = ProjectionMatrix(array)
    assert array @ m.stable_structure == approx(m.lambda_ * m.stable_structure, rel=1e-6)
    assert m.reproductive_value @ array == approx(m.lambda_ * m.reproductive_value, rel=1e-6)
    assert m.elasticity.sum() == approx(1)


@quick
@given(st.lists(chances, min_size=1, max_size=10), st.sampled_from([10, math.e]))
def test_k_values_sum_to_total_k(survival, base):
    t = MortalityTable.from_counts(range(len(survival) + 1), np.cumprod([5000, *survival]))
    assert t.k_values(base).sum() == approx(t.total_k(base))
    assert base ** -t.total_k(base) == approx(math.prod(survival))


@quick
@given(
    st.lists(
        st.tuples(st.integers(1, 15), st.integers(0, 900), st.integers(1, 900)), min_size=2, max_size=12
    ),
    st.sampled_from(["flat", "taper"]),
)
def test_a_pyramids_area_is_100_percent(classes, open_class):
    widths, males, females = zip(*classes, strict=True)
    starts = np.cumsum([0, *widths[:-1]])
    labels = [f"{low}-{low + width}" for low, width in zip(starts, widths, strict=True)]
    bars = AgeStructure.from_ages([*labels[:-1], f"{starts[-1]}+"], males, females).bars(open_class)
    areas = (bars.males + bars.females) * np.diff(bars.edges) / bars.per
    areas[-1] /= 2 if open_class == "taper" else 1
    assert areas.sum() == approx(100)
