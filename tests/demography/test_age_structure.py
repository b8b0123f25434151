"""Age and stage structure against the flour beetles and the three communities."""

import pytest
from pytest import approx

from lifetable_lab import AgeStructure, datasets


def community(name, **options):
    rows = datasets.load("census").query("community == @name")
    return AgeStructure.from_ages(rows["age"], rows["males"], rows["females"], **options)


@pytest.mark.parametrize(
    ("day", "total", "percentages"),
    [
        (30, 201, [14.93, 83.58, 0, 1.49]),
        (50, 263, [17.87, 28.52, 19.39, 34.22]),
        (64, 310, [34.52, 15.16, 3.87, 46.45]),
        (114, 363, [49.59, 5.51, 1.93, 42.98]),
    ],
)
def test_beetles(day, total, percentages):
    counts = datasets.load("flour_beetles").set_index("day").loc[day]
    s = AgeStructure.from_stages(counts.index, counts)
    assert s.total == total
    assert list(s.percentages()["both"]) == approx(percentages, abs=0.005)
    assert 2 * s.bars().males == approx(percentages, abs=0.005)


@pytest.mark.parametrize(
    ("name", "total", "males"),
    [("North Avondale", 6762, 48.4), ("West Norwood", 9905, 46.7), ("Norwood church", 180, 37.8)],
)
def test_communities(name, total, males):
    assert community(name).total == total
    assert community(name).percentages()["males"].sum() == approx(males, abs=0.05)


def test_wide_and_open_classes_are_drawn_shorter():
    s = community("West Norwood")
    percent = s.percentages()["females"].to_numpy()
    assert s.bars().females / percent == approx([1] * 7 + [0.5, 0.5, 1, 1, 0.5, 0.25])
    assert s.bars("taper").females[-1] / percent[-1] == approx(0.5)
    assert community("West Norwood", open_span=10).edges[-1] == 85


@pytest.mark.parametrize(
    ("classes", "edges"),
    [
        (["<5", "5-9", "10+"], [0, 5, 10, 30]),
        (["0-4", "5-9", "10-14"], [0, 5, 10, 15]),
        (["0 to 5", "5–10", "10-20"], [0, 5, 10, 20]),
        ([0, 5, 10], [0, 5, 10, 15]),
        (["Under 1 year", "1-4", "5 years and over"], [0, 1, 5, 25]),
    ],
)
def test_ways_to_write_classes(classes, edges):
    assert list(AgeStructure.from_ages(classes, [1] * 3, [1] * 3).edges) == edges


@pytest.mark.parametrize(
    ("classes", "males", "message"),
    [
        (["0-5", "10-15"], [1, 1], "'10-15' in row 2 does not follow on"),
        (["0+", "5-10"], [1, 1], "does not follow on"),
        (["0-5", "old"], [1, 1], "Row 2 has the age class 'old'"),
        (["0-5", "5-10"], [1, -1], "males at class '5-10' is negative"),
        (["0-5", "5-10"], [0, 0], "No one was counted"),
    ],
)
def test_impossible_counts(classes, males, message):
    with pytest.raises(ValueError, match=message):
        AgeStructure.from_ages(classes, males, [0, 0])
