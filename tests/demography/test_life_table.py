"""Life tables against the values of the course's handouts, and against closed forms."""

import math
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

from lifetable_lab import LifeTable, datasets
from lifetable_lab.demography.errors import Undefined
from lifetable_lab.demography.growth import euler_r

NAN = math.nan


def cohort(name):
    columns = datasets.columns(name)
    make = LifeTable.from_counts if "alive" in columns else LifeTable.from_survivorship
    return make(*columns.values())


def printed(values, places=4):
    return approx(values, abs=0.51 * 10**-places, nan_ok=True)


@pytest.mark.parametrize(
    ("name", "R0", "G", "estimate", "r"),
    [
        ("first_table", "1.08", "1.44", "0.053", "0.053525"),
        ("bat", "1.103125", "2.892351", "0.033933", "0.034055"),
        ("squirrel", "1.4824", "1.9855", "0.19825", "0.211737"),
        ("single_breeding_age", "1.000000", "2.000000", "0.000000", "0.000000"),
        ("barnacle", "1.2829", "3.0673", "0.0812", "0.084712"),
        ("domestic_sheep", "2.513186", "5.10316", "0.1806", "0.199900"),
        ("insect", "113.48", "8.30", "0.57", "0.761984"),
    ],
)
def test_growth_statistics(name, R0, G, estimate, r):
    t = cohort(name)
    for ours, text in zip((t.R0, t.generation_time, t.r_approx, t.r), (R0, G, estimate, r), strict=True):
        assert ours == printed(float(text), len(text.partition(".")[2]))


def test_squirrel_columns():
    t = cohort("squirrel")
    frame = t.to_frame("post", "whole")
    assert list(frame["g_x"]) == printed([0.3908, 0.5269, 0.3673, 0.6667, 0.5, 0, NAN])
    assert list(frame["l_x"]) == printed([1, 0.3908, 0.2059, 0.0756, 0.0504, 0.0252, 0])
    assert list(frame["e_x"]) == printed([0.7479, 0.9140, 0.7347, 1, 0.5, 0, NAN])
    assert list(frame["V_x"]) == printed([1.4824, 2.0935, 1.8735, 2.7, 1.05, 0, NAN])
    assert list(frame["C_x"]) == printed([0.6573, 0.2078, 0.0886, 0.0263, 0.0142, 0.0057, 0])
    estimated = t.stable_age_distribution(math.exp(t.r_approx))
    assert list(estimated) == printed([0.6524, 0.2091, 0.0903, 0.0272, 0.0149, 0.0061, 0])


def test_projection_with_the_exact_and_the_estimated_lambda():
    t, bat = cohort("squirrel"), cohort("bat")
    assert list(t.project(100, 2)) == printed([100, 123.6, 152.7], 1)
    assert list(t.project(100, 2, math.exp(t.r_approx))) == printed([100, 121.9, 148.7], 1)
    assert bat.project(100, 10, math.exp(bat.r_approx))[10] == printed(140.4, 1)


def test_before_breeding_this_years_young_count():
    assert list(cohort("bat").reproductive_value("pre"))[:4] == approx([1.103125, 2.7578125, 2.5, 2])


def test_fishers_value_in_closed_form():
    t = LifeTable.from_survivorship([0, 1, 2], [1, 0.5, 0.25], [0, 2, 8])  # 1/λ + 2/λ² = 1 at λ = 2
    assert list(t.reproductive_value("pre", discounted=True)) == approx([1, 4, 8])
    assert list(t.reproductive_value("post", discounted=True)) == approx([1, 2, 0])


def test_midpoint_life_expectancy():
    types = datasets.columns("survivorship_types")
    e = [LifeTable.from_counts(types["age"], types[f"type_{i}"]).life_expectancy() for i in (1, 2, 3)]
    assert [column[0] for column in e] == printed([6.641, 1.499, 0.5255], 3)
    assert e[2][3] == approx(5.75)
    real = [cohort(name).life_expectancy("midpoint")[0] for name in ("dall_sheep", "song_thrush", "barnacle")]
    assert real == approx([7.059, 1.433, 0.50015], rel=1e-5)


def test_insect_products():
    frame = cohort("insect").to_frame()
    assert list(frame["l_x m_x"][4.5:7.5]) == printed([17.40, 19.09, 12.15, 10.00], 2)
    assert frame["x l_x m_x"].sum() == printed(941.85, 2)


def test_uneven_ages_weight_each_interval():
    t = LifeTable.from_survivorship([0, 1, 5], [1, 0.5, 0], [0, 2, 0])
    assert t.life_expectancy()[0] == approx(0.75 + 4 * 0.25)
    assert t.life_expectancy("whole")[0] == approx(0.5)
    assert list(t.stable_age_distribution()) == approx([1 / 3, 2 / 3, 0])


def test_a_closing_zero_row_changes_nothing():
    short = LifeTable.from_counts([0, 1, 2], [1000, 400, 240], [0, 1.5, 2])
    assert short.to_frame().equals(cohort("first_table").to_frame().iloc[:3])


def test_fits_to_domestic_sheep():
    gamma, brass = cohort("domestic_sheep").fit_gamma(), cohort("domestic_sheep").fit_brass()
    assert [gamma.total, gamma.mean, gamma.variance] == printed([4.764, 6.4058, 7.8263])
    assert [gamma.shape, gamma.scale, brass.s, brass.w] == printed([5.2430, 1.2218, 0.8106, 13.9878])


@pytest.mark.parametrize("fit", ["fit_gamma", "fit_brass"])
def test_a_fitted_curve_has_the_schedules_moments(fit):
    curve = getattr(LifeTable.from_survivorship([15, 20, 25], [1, 1, 1], [1, 2, 1]), fit)()
    x = np.linspace(0, 100, 10001)
    weights = curve(x) * 0.01 / 5
    assert [weights.sum(), weights @ x / 4, weights @ (x - 20) ** 2 / 4] == approx([4, 20, 12.5], rel=1e-4)


@pytest.mark.parametrize(
    ("ages", "lxmx", "r"),
    [
        ([7], [3], math.log(3) / 7),
        ([0.001], [1e-200], math.log(1e-200) * 1000),
        ([1000], [1e200], math.log(1e200) / 1000),
        ([0, 1], [0.5, 1], math.log(2)),
        ([1, 2], [1, 1], math.log((1 + math.sqrt(5)) / 2)),
    ],
)
def test_euler_in_closed_form(ages, lxmx, r):
    assert euler_r(ages, lxmx) == approx(r, rel=1e-12)


@pytest.mark.parametrize(
    ("fecundity", "statistic", "reason"),
    [
        (None, "R0", "no fecundity"),
        ([0, 0], "generation_time", "no reproduction"),
        ([0, 0], "r", "no reproduction"),
        ([3, 1], "r", "Newborns alone replace themselves"),
        ([3, 1], "lambda_", "Newborns alone replace themselves"),
        ([0.5, 0], "r", "All births are at age 0"),
        ([0.5, 0], "r_approx", "generation time is 0"),
    ],
)
def test_what_is_undefined_says_why(fecundity, statistic, reason):
    with pytest.raises(Undefined, match=reason):
        getattr(LifeTable.from_counts([0, 1], [10, 5], fecundity), statistic)


def test_displays_show_the_rest_and_the_reason():
    t = LifeTable.from_counts([0, 1, 2], [400, 300, 150], [3, 1, 2])
    assert "R₀ = 4.5" in t._repr_html_()
    assert "r is undefined. Newborns alone" in t._repr_html_()
    assert repr(t) == "<LifeTable: ages 0 to 2, R0 = 4.5000>"
    assert "V_x" in t.to_frame() and "C_x" not in t.to_frame()


@pytest.mark.parametrize(
    ("ages", "alive", "fecundity", "message"),
    [
        ([0, 1, 2], [9, 5, 6], None, "rises at age 2, from 5 to 6"),
        ([0, 1], [9, -1], None, "at age 1 is negative"),
        ([0, 1], [9, None], None, "at age 1 is blank"),
        ([0, 1], [9, 5], [0, NAN], "fecundity at age 1 is blank"),
        ([0, 1], [9, 5], [0, math.inf], "at age 1 is infinite"),
        ([0, 1], [9, "few"], None, "at age 1 is 'few'"),
        ([0, 1, 2], [9, 5], None, "2 values for 3 rows, so age 2 has none"),
        ([0, 1], [9, 5], [0, 1, 2], "3 values for 2 rows"),
        ([0, 2, 2], [9, 5, 1], None, "row 3 has age 2 after age 2"),
        ([0, 1], [0, 0], None, "no cohort"),
        ([], [], None, "no rows"),
    ],
)
def test_impossible_input_names_the_row_and_the_cause(ages, alive, fecundity, message):
    with pytest.raises(ValueError, match=message):
        LifeTable.from_counts(ages, alive, fecundity)


def test_survivorship_above_one_is_refused():
    with pytest.raises(ValueError, match="at age 0 is 1000"):
        LifeTable.from_survivorship([0, 1], [1000, 400])


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("import lifetable_lab.demography.growth, lifetable_lab.datasets as d; d.columns('bat')", "numpy"),
        (
            "import lifetable_lab as l; l.LifeTable.from_counts([0, 1], [2, 1], [0, 3]).leslie().lambda_",
            "pandas",
        ),
    ],
)
def test_the_light_paths_stay_light(code, unwanted):
    script = f"{code}; import sys; print({unwanted!r} in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"
