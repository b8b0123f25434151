"""The layouts of published human life tables and cemetery counts, with made-up figures."""

import pytest
from pytest import approx

from lifetable_lab import read_life_table
from lifetable_lab.reading import read_text


def test_wordy_titles_with_numbers_do_not_hide_the_tabs():
    table = read_life_table(
        "Table 1. Life table for the total population\n"
        "\tProbability of dying between ages x and x + 1\tNumber surviving to age x\n"
        "Age (years)\tqx\tlx\n0–1\t0.005\t100,000\n1–2\t0.001\t99,500\n2 and over\t1.0\t99,400\n"
        "Source: Table 2 of a report that was made up for this test\n"
    )
    assert list(table.lx) == approx([1, 0.995, 0.994])


@pytest.mark.parametrize(("sex", "survival"), [("Males", 0.99), ("Females", 0.995)])
def test_the_sexes_side_by_side_go_by_their_names(sex, survival):
    text = "\tMales\t\t\t\t\tFemales\nage\tmx\tqx\tlx\t\tage\tmx\tqx\tlx\n" + "".join(
        f"{x}\t0.01\t0.01\t{1e5 * 0.99**x:.1f}\t\t{x}\t0.005\t0.005\t{1e5 * 0.995**x:.1f}\n" for x in range(6)
    )
    table = read_life_table(text, population=sex)
    assert table.lx[1] == approx(survival) and table.mx is None and "death rates" in table.report


def test_the_sexes_under_one_column_of_ages():
    text = (
        "Exact age\tMale\t\tFemale\t\n"
        "\tDeath probability\tNumber of lives\tDeath probability\tNumber of lives\n"
        "0\t0.006\t100,000\t0.005\t100,000\n1\t0.001\t99,400\t0.001\t99,500\n"
    )
    assert read_text(text).populations == ["Male", "Female"]
    assert read_life_table(text, population="Female").lx[1] == 0.995


def test_a_death_rate_is_not_fecundity_even_without_qx():
    text = "age,mx,lx\n" + "".join(f"{x},0.01005,{1e5 * 0.99**x:.0f}\n" for x in range(6))
    assert read_life_table(text).mx is None
    assert read_life_table(text, columns={"fecundity": "mx"}).mx[0] == 0.01005


def test_ages_at_death():
    table = read_life_table("Age at death,Number of deaths\n0-9,12\n10-19,3\n20-29,5\n30+,40\n")
    assert list(table.alive) == [60, 48, 45, 40]


def test_cohorts_headed_by_their_years():
    text = "age,1900,1950\n0,1000,1000\n1,850,970\n2,800,965\n"
    assert read_text(text).populations == ["1900", "1950"]
    assert read_life_table(text, population="1950").lx[1] == 0.97
