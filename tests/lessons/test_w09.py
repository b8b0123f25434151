"""Worksheet 09: its answers, its pictures, and what its text says of every student's squirrels."""

from functools import cache

import numpy as np
import pytest

from lifetable_lab import lessons
from lifetable_lab.lessons import own
from lifetable_lab.marking.results import EARNS
from lifetable_lab.marking.scoring.entries import Entries
from lifetable_lab.widgets.canvas import Canvas
from tests.lessons.answering import lesson, marks, typed
from tests.lessons.looking import drawer, said


@cache
def variants():
    return [lessons.personal(lessons.builder("09_leslie_matrix"), "autumn", f"s{n}") for n in range(200)]


def matrix(births, survival):
    array = np.diag(survival[:-1], -1)
    array[0] = births
    return array


def schedule(sheet):
    return (np.array(given.values) for given in sheet.items["after_entries"].data.given)


def growth(array):
    return np.linalg.eigvals(array).real.max()


def caption(sheet, id, answers, **controls):
    def entered(data, name):
        return Entries(sheet.keys[data], answers).column(name)

    return Canvas(sheet.items[id]).draw({"controls": controls}, entered, True)["caption"]


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("by_hand.total1", 105.50),
        ("by_hand.total2", 133.91),
        ("after_lambda.lambda", 1.235823),
        ("head_start.ratio", (1.235823 - 0.664286) / (93 / 238)),
        ("flow_lambda.lambda", 1.427210),
        ("lizard.F", 1.125),
        ("lizard.yearlings", 78 + 78.75),
        ("lizard.total", 78 + 78.75 + 78),
    ],
)
def test_answers(field, value):
    assert float(lesson("09").model_answers()[field]) == pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize(
    ("id", "controls", "words"),
    [
        ("projection_explorer", {"year": 5}, "about 253 females"),
        ("projection_explorer", {"year": 25}, "1.2358 times"),
        ("all_matrices", {"matrix": "Census before"}, "λ = 1.2358"),
        ("all_matrices", {"matrix": "Bats"}, "λ = 1.0346"),
        ("step_diagram", {}, "5 + 10 = 15"),
    ],
)
def test_pictures_give_the_known_values(id, controls, words):
    assert words in said("09", id, **controls)


def test_the_worked_step_goes_along_each_row_of_its_matrix():
    assert drawer("09", "step_diagram")()["table"][1:] == [
        ["to 1", "0.5", "2", "0.5 × 10 + 2 × 5 = 15"],
        ["to 2", "0.4", "0", "0.4 × 10 + 0 × 5 = 4"],
    ]


def test_the_projection_keeps_back_the_years_that_are_asked_until_they_are_done():
    draw, answers = drawer("09", "projection_explorer"), lesson("09").model_answers()
    undone = {field: text for field, text in answers.items() if not field.startswith("by_hand")}
    assert "134" in draw(year=2)["caption"]
    for reply in (draw(practice=False, year=2), draw(undone, year=2)):
        assert "134" not in reply["caption"]
        assert reply["table"] == []


def test_accepted_roundings_give_both_censuses_the_same_lambda():
    for sheet in [lesson("09"), *variants()[:10]]:
        answers = {field: text for field, text in sheet.model_answers().items() if "_entries." in field}
        answers = {field: f"{float(text):.2g}" for field, text in answers.items()}
        exact = float(sheet.model_answers()["after_lambda.lambda"])
        assert caption(sheet, "before_matrix", answers).count(f"λ = {exact:.3f}") == 2


def test_a_fertility_that_follows_from_a_rounded_survival_is_drawn_exactly():
    answers = typed("after_entries", 2, P="0.53 0.37 0.67 0.5 0", F="1.11 0.89 2.01 1.05 0")
    assert "1.2358 times" in caption(lesson("09"), "projection_explorer", answers, year=25)


@pytest.mark.parametrize("edition", [1, 2])
def test_a_slip_is_drawn_as_typed_and_the_lambda_that_is_read_off_follows_through(edition):
    sheet = lesson("09", edition)
    answers = typed("after_entries", 2, P="0.53 0.37 0.67 0.5 0", F="2.1 0.89 2 1.1 0")
    survival = np.array([93 / 238, 49 / 93, 18 / 49, 12 / 18, 0.5, 0])
    births = survival * [1.7, 0, 2.4, 3, 2.1, 0] + [0, 2.1, 0, 0, 0, 0]
    shown = f"{growth(matrix(births, survival)):.4f}"
    assert shown in caption(sheet, "projection_explorer", answers, year=25)
    assert marks(sheet, answers | {"after_lambda.lambda": shown})["after_lambda.lambda"].status in EARNS


def test_the_square_root_for_half_a_year_is_drawn_and_marked_right():
    sheet = lesson("09")
    answers = {"flow_half.half": "0.63"} | typed("flow_entries", 2, P="0.47 0.45 0.6 0.33")
    answers["flow_entries.F.fill"] = "half*(m + P*next(m))/2"
    assert "λ = 1.3334" in caption(sheet, "all_matrices", answers, matrix="Birth flow")
    assert marks(sheet, answers | {"flow_lambda.lambda": "1.333"})["flow_lambda.lambda"].status in EARNS


def test_what_the_text_says_holds_for_every_student():
    for sheet in variants():
        l, m = schedule(sheet)
        survival = l[1:] / l[:-1]
        after = matrix(survival * m[1:], survival)
        newborns, yearlings = (
            np.array([np.linalg.matrix_power(after, year)[:, start] for year in range(26)])
            for start in (0, 1)
        )
        totals = newborns.sum(axis=1)
        assert yearlings[25].sum() > 1.1 * totals[25]
        assert yearlings[1, 0] > newborns[1, 0]
        assert survival[0] < survival[1]
        for run in (newborns, yearlings):
            assert run[25].sum() / run[24].sum() == pytest.approx(growth(after), abs=1e-4)
        assert yearlings[25] / yearlings[25].sum() == pytest.approx(newborns[25] / totals[25], abs=1e-4)
        shares = 100 * newborns[:, 0] / totals
        assert shares[1] < 80
        assert abs(shares[3:] - shares[6]).max() < 4
        assert f"near {shares[6]:.0f}%" in sheet.items["guess_newborns"].outcome
        assert growth(matrix(l[1] * m[1:6], survival[1:])) == pytest.approx(growth(after))
        assert float(sheet.model_answers()["flow_lambda.lambda"]) > growth(after) + 0.05


def test_one_breeding_age_repeats_itself():
    draw = drawer("09", "projection_explorer")
    early, late, last = (draw(year=year, population="One breeding age")["table"] for year in (4, 24, 25))
    assert early == late != last


def test_the_first_planted_mistake_does_not_print_the_right_top_row():
    assert not any("1.6" in option.why for option in lesson("09").items["planted_one"].options)


def test_an_instructors_copy_of_the_first_edition_still_finds_its_modules():
    source = """
from lifetable_lab.authoring import Lesson
from lifetable_lab.lessons.matrix_pictures import leslie, nudged, sensitivity_explorer, value_graph
from lifetable_lab.lessons.turtles import items

def build(vary):
    return Lesson("copy", "A copy", items())
"""
    assert "turtle_plan" in lessons.standard(own.python_builder(source, "copy.py")).items
