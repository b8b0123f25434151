"""Stage mortality against the spruce budworm's answer sheet."""

import math

import pytest
from pytest import approx

from lifetable_lab import MortalityTable, datasets
from lifetable_lab.demography.errors import Undefined


def budworm(plot):
    alive, causes = {}, {}
    for row in datasets.rows("budworm"):
        if row["plot"] == plot:
            alive[row["stage"]] = float(row["entering"])
            if row["cause"]:
                causes.setdefault(row["stage"], {})[row["cause"]] = float(row["deaths"])
    return MortalityTable.from_counts(alive, alive.values(), causes)


@pytest.mark.parametrize(
    ("plot", "q", "k", "K", "dead"),
    [
        (
            "A",
            [10.92, 48.00, 17.00, 63.08, 94.82, 35.94, 0, 0],
            [0.0502, 0.2840, 0.0809, 0.4327, 1.2855, 0.1934, 0, 0],
            2.3267,
            99.53,
        ),
        (
            "B",
            [9.01, 57.98, 16.95, 70.04, 99.13, 28.33, 7.75, 47.90],
            [0.0410, 0.3765, 0.0806, 0.5235, 2.0607, 0.1447, 0.0350, 0.2832],
            3.5453,
            99.97,
        ),
    ],
)
def test_stages(plot, q, k, K, dead):
    t = budworm(plot)
    assert list(100 * t.q_values()) == approx(q, abs=0.005)
    assert list(t.k_values()) == approx(k, abs=5e-5)
    assert t.total_k() == approx(K, abs=5e-5)
    assert 100 * t.generation_mortality == approx(dead, abs=0.005)


def test_causes():
    a, b = (100 * budworm(plot).by_cause()["q_x"] for plot in "AB")
    assert list(a["eggs"]) == approx([10.34, 0.57], abs=0.005)
    assert list(a["instars III-VI"]) == approx([36.11, 2.19, 13.72, 42.79], abs=0.005)
    assert list(b["instars III-VI"]) == approx([1.40, 0.14, 0.82, 79.86, 4.01, 12.90], abs=0.005)
    assert list(b["pupae"]) == approx([13.33, 15.00], abs=0.005)


@pytest.mark.parametrize(
    ("plot", "female", "counted", "results"),
    [("A", 0.5, 575, [61.5, -513.5, 35.34, 330.46]), ("B", 0.46, 246, [42.78, -203.22, 1.97, 11.31])],
)
def test_the_next_generation(plot, female, counted, results):
    t = budworm(plot)
    eggs = t.expected_eggs(female, 150)
    ours = [eggs, t.migration(counted, female, 150), t.trend_index(eggs), t.trend_index(counted)]
    assert ours == approx(results, abs=0.005)


def test_natural_logarithms_and_unexplained_deaths():
    t = MortalityTable.from_counts(["egg", "adult"], [100, 50], {"egg": {"frost": 20}})
    assert list(t.k_values(math.e)) == approx([math.log(2)])
    assert t.by_cause()["d_x"].to_dict() == {("egg", "frost"): 20, ("egg", "unexplained"): 30}


def test_a_generation_that_dies_out_still_shows():
    t = MortalityTable.from_counts(["egg", "larva", "adult"], [100, 10, 0])
    assert list(t.k_values()) == approx([1, math.nan], nan_ok=True)
    assert "K is undefined. None reach" in t._repr_html_()


def test_key_factors_recover_a_simulated_density_dependence():
    # Eggs always halve; the larvae's k is 0.8 × log10 of their number.
    tables = [MortalityTable.from_counts("ela", [2 * n, n, n**0.2]) for n in (10, 100, 5000, 70)]
    result = MortalityTable.key_factors(tables)
    assert list(result["slope_on_K"]) == approx([0, 1], abs=1e-12)
    assert list(result["slope_on_density"]) == approx([0, 0.8], abs=1e-12)
    with pytest.raises(Undefined, match="at least 3"):
        MortalityTable.key_factors(tables[:2])


@pytest.mark.parametrize(
    ("stages", "alive", "causes", "message"),
    [
        (["egg", "larva"], [5, 6], None, "rises at stage 'larva'"),
        (["egg", "egg"], [6, 5], None, "given twice"),
        (["egg"], [6], None, "at least two"),
        (["egg", "larva"], [6, 5], {"egg": {"frost": 3}}, "add up to 3 deaths, but only 1"),
        (["egg", "larva"], [6, 5], {"pupa": {"frost": 1}}, "'pupa', which is not a stage"),
    ],
)
def test_impossible_tables(stages, alive, causes, message):
    with pytest.raises(ValueError, match=message):
        MortalityTable.from_counts(stages, alive, causes)
