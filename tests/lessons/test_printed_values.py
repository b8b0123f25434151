import pytest

from lifetable_lab.marking.marker import mark
from lifetable_lab.marking.model.questions import Calculation
from lifetable_lab.marking.results import Status
from tests.lessons import printed
from tests.lessons.answering import first_edition as lesson
from tests.lessons.answering import marks

SHEETS = {
    "01": printed.FIRST,
    "02": printed.BAT | printed.SQUIRREL,
    "02 by Euler's lambda": printed.SQUIRREL_BY_EULER,
    "03": printed.CURVES,
    "04": printed.EULER,
    "05": printed.INSECT,
    "06": printed.BUDWORM,
    "06 with 62 and 43": printed.BUDWORM_ROUNDED,
    "07": printed.BEETLES,
    "08": printed.CENSUS,
    "09": printed.LESLIE,
    "09 in per cent, with the square root": printed.LESLIE_OTHER_WAYS,
}


@pytest.mark.parametrize("name", SHEETS)
def test_printed_values_get_full_marks(name):
    sheet, answers = lesson(name[:2]), SHEETS[name]
    by_field = marks(sheet, answers)
    faults = {field: m for field, m in by_field.items() if m.text and m.status is not Status.RIGHT}
    assert faults == {}
    for outcome in mark(sheet, answers).questions.values():
        if isinstance(outcome.question, Calculation):
            assert outcome.score == outcome.question.points, outcome.question.id

    # What is left over is a worked row, and that must show the printed value too.
    for field in answers.keys() - by_field.keys():
        question, column, row = field.split(".")
        if row != "fill":
            shown = sheet.keys[sheet.items[question].data].values[column, int(row)]
            assert shown == pytest.approx(float(answers[field]), rel=1e-3)


def test_every_cell_of_the_bats_printed_table_is_asked_and_accepted():
    by_field = marks(lesson("02"), printed.BAT)
    assert {field for field in by_field if field.startswith("bat_")} == printed.BAT.keys()
    assert {by_field[field].status for field in printed.BAT} == {Status.RIGHT}


def test_the_printed_r_is_right_only_because_it_follows_from_the_rounded_cells():
    assert marks(lesson("02"), {"bat_growth.r": "0.033"})["bat_growth.r"].status is not Status.RIGHT


def test_the_barnacles_r0_from_the_handouts_rounded_counts_is_accepted():
    assert marks(lesson("04"), {"barnacle_table.R0": "1.2956"})["barnacle_table.R0"].status is Status.RIGHT


@pytest.mark.parametrize(
    ("number", "field", "misprint"),
    [
        ("06", "b_stages.q.6", "0.00"),
        ("06", "b_eggs.expected", "44.78"),
        ("07", "percentages.pa.1", "2.92"),
        ("08", "norwood_table.pf.2", "3.3"),
    ],
)
def test_misprints_are_not_accepted(number, field, misprint):
    assert marks(lesson(number), {field: misprint})[field].status is Status.WRONG
