import pytest

from lifetable_lab.authoring import Drawing, Equation
from lifetable_lab.marking.marker import mark
from lifetable_lab.marking.model.questions import Choice
from lifetable_lab.marking.model.tolerance import has_three_decimals
from lifetable_lab.marking.results import EARNS, Status
from tests.lessons.answering import NUMBERS, first_edition, lesson, marks


@pytest.mark.parametrize(
    ("number", "field", "entry", "name"),
    [
        ("01", "survival.g.1", "240/1000", "dividing by the first count"),
        ("01", "survival.l.2", "24", "a percentage for a proportion"),
        ("01", "growth.r", "0.0231", "log_{10} for ln"),
        ("02", "squirrel_survival.S.1", "0.206", "dividing by the first count"),
        ("02", "squirrel_survival.ex.1", "1.414", "the midpoint convention for e_x"),
        ("02", "squirrel_growth.lambda", "1.482", "R_0 used as λ"),
        ("02", "squirrel_projection.after1", "148", "R_0 used as λ"),
        ("02", "squirrel_projection.after2", "220", "R_0 used as λ"),
        ("02", "squirrel_value.V.1", "3.79", "m_x kept in a post-breeding V_x"),
        ("03", "type3.ex.3", "5.25", "the whole-step convention for e_x"),
        ("04", "barnacle_exact.exact", "0.0812", "the estimate for the exact r"),
        ("05", "births.m.5", "46", "M_x not halved"),
        ("05", "births.lm.5", "38.18", "M_x not halved"),
        ("05", "exact.exact", "0.57", "the estimate for the exact r"),
        ("06", "a_stages.q.1", "42.76", "dividing by the first count"),
        ("06", "b_k.k.4", "4.745", "ln for log_{10}"),
        ("06", "a_eggs.expected", "123", "males laying eggs"),
        ("07", "bars.bar30", "83.58", "the percentage not halved"),
        ("08", "norwood_table.pm.0", "7.93", "a percentage of one sex"),
        ("08", "norwood_table.bm.7", "5.1", "the width ignored"),
        ("09", "after_entries.F.2", "2.1", "survival left out of F"),
        ("09", "after_entries.F.2", "0.896", "breeding put a year late"),
    ],
)
def test_a_classic_mistake_worked_by_hand_is_named(number, field, entry, name):
    found = marks(first_edition(number), {field: entry})[field]
    assert (found.status, found.mistake) == (Status.MISTAKE, name)


@pytest.mark.parametrize("number", NUMBERS)
def test_every_listed_misconception_is_rejected_and_named(number):
    sheet, tried = lesson(number), 0
    model = sheet.model_answers()
    named, expected = set(), set()
    for key in sheet.keys.values():
        for cell, field in key.fields.items():
            if isinstance(key.asked_in[cell[0]], Drawing | Equation):
                continue  # see tests/marking/test_new_kinds.py
            for mistake in key.quantities[cell[0]].mistakes:
                value, right = key.work_out(mistake.formula, cell, key.lookup), key.values[cell]
                if value is None or abs(value - right) <= 0.03 * abs(right):
                    continue
                rough = key.work_out(key.formula(cell), cell, lambda c, key=key: round(key.lookup(c), 3))
                if any(has_three_decimals(value, honest) for honest in {right, rough} - {None}):
                    continue  # it may be honest rounding
                found = marks(sheet, model | {field: f"{value:.6g}"})[field]
                assert found.status is Status.MISTAKE, (field, mistake.name, found)
                expected.add((cell[0], mistake.name))
                named.add((cell[0], found.mistake))
                tried += 1
    assert tried > 5
    assert expected <= named


def test_a_misconception_that_gives_the_right_value_is_right():
    # In the first row, dividing by the first count is the right thing to do.
    by_field = marks(first_edition("02"), {"squirrel_survival.S.fill": "next(N)/first(N)"})
    statuses = [by_field[f"squirrel_survival.S.{row}"].status for row in range(6)]
    assert statuses == [Status.RIGHT, *[Status.MISTAKE] * 4, Status.RIGHT]


@pytest.mark.parametrize("number", NUMBERS)
@pytest.mark.parametrize("constant", [0, 1, 0.5, 7])
def test_one_number_everywhere_earns_only_the_cells_that_truly_hold_it(number, constant):
    sheet = lesson(number)
    cells = {field: (key, cell) for key in sheet.keys.values() for cell, field in key.fields.items()}
    by_field = marks(sheet, dict.fromkeys(cells, str(constant)))
    earning = {field for field, found in by_field.items() if found.status in EARNS}
    for field in earning:
        key, cell = cells[field]
        if cell[0] in key.drawn:
            assert (
                abs((place := key.quantities[cell[0]].axis.place)(constant) - place(key.values[cell])) < 0.05
            )
            continue
        # Within rounding of the true value, or of a stated other route such as Euler's λ.
        assert constant == pytest.approx(key.values[cell], rel=0.05, abs=1e-9), field
    holding = {field for field, (key, cell) in cells.items() if key.values[cell] == constant}
    assert earning >= {
        field for field in holding if by_field[field].status not in (Status.NOTED, Status.EMPTY)
    }


@pytest.mark.parametrize("number", NUMBERS)
def test_every_wrong_option_explains_itself(number):
    sheet = lesson(number)
    for choice in (question for question in sheet.questions if isinstance(question, Choice)):
        for option in choice.options:
            outcome = mark(sheet, {choice.id: option.key}).questions[choice.id]
            assert outcome.score == choice.points * option.right
            assert len(outcome.marks[choice.id].note) > 20
