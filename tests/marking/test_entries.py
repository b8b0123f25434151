import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lifetable_lab.marking.results import Status
from tests.lessons.answering import first_edition, marks

FIELD = "squirrel_survival.S.0"  # 93/238


def read(text, field=FIELD, **others):
    return marks(first_edition("02"), {field: text, **others})[field]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *((text, 0.39) for text in ["0.39", "0,39", ".39", "39%", "39 %", "3.9e-1", " = 0.39 ", "≈0.39"]),
        *(
            (text, 93 / 238)
            for text in ["93/238", "93 ÷ 238", "next(N)/N", "N_{x+1}/N_x", "n(1)/N0", "N[1]/first(N)"]
        ),
        ("−0.5", -0.5),
        ("ln(1.48)/1.99", math.log(1.48) / 1.99),
        ("log(1000)", 3),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("3²", 9),
        ("0.4 x 0.6", 0.24),
        ("6.2x10^-5", 0.000062),
        ("e^1", math.e),
        ("1 + 2 × 3", 7),
        ("1,000,000", 1e6),
        ("1 000", 1000),
        ("sum(N)", 416),
        ("after(N)", 178),
        *(
            (text, 0.39)
            for text in [
                "S = 0.39",
                "93/238 = 0.39",
                "0.39 = S",
                "about 0.39",
                "0.39 (93/238)",
                "0.39 survive",
            ]
        ),
        ("0.39 (2 d.p.)", 0.39),
        ("93 females out of 238", 93 / 238),
        ("next(females alive)/females alive", 93 / 238),
        ("100(1.219)^2", 148.5961),
        ("2N", 476),
        ("12 1/2", 12.5),
        ("e^(-0.1x) x 3", 3),
        ("½(1 + 2)", 1.5),
        ("ln 1.08", math.log(1.08)),
        ("In(2)", math.log(2)),
        ("√N", math.sqrt(238)),
        ("ΣN", 416),
        ("Σ_{i>x} N_i", 178),
        ("=SUM(0.1, 0.29)", 0.39),
        ("SUM(0,1; 0,29)", 0.39),
        ("AVERAGE(1, 2, 6)", 3),
    ],
)
def test_ways_of_typing(text, value):
    assert read(text).value == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("abc", "not a name"),
        ("1/0", "divides by zero"),
        ("(1+2", "closing bracket"),
        ("N 2", "sign is missing"),
        ("=B3/B2", "cell address"),
        ("=C3/C2", "cell address"),
        ("SUM(B2:B5)", "cell address"),
        ("$B$3/238", "cell address"),
        ("nxt(N)/N", "Did you mean `next(…)`?"),
        ("0.39 or 0.61", "two answers"),
        ("0.39, 0.61", "two answers"),
        ("between 0.39 and 0.5", "two answers"),
        ("0.39k", "not a name"),
        ("alive/survivors", "`survivors` is not a name"),
        ("ln(-1)", "has none"),
        ("9^9^9^9", "too large"),
        ("1+" * 200 + "1", "300 characters"),
        ("(" * 30 + "1" + ")" * 30, "20 deep"),
        ("sum(sum(N))", "inside another"),
        ("S", "its own result"),
        ("ex", "waiting for"),
        ("prev(N)", "no row above"),
        ("__import__('os')", "not a name"),
    ],
)
def test_what_cannot_be_read_gets_advice_and_is_not_called_wrong(text, advice):
    found = read(text)
    assert found.status is Status.UNREADABLE
    assert advice in found.note


def test_a_comma_is_read_whichever_way_makes_sense():
    assert read("1,219", "squirrel_growth.lambda").status is Status.RIGHT
    assert marks(first_edition("08"), {"norwood_total.N": "9,905"})["norwood_total.N"].status is Status.RIGHT


def test_a_heading_may_be_copied_with_its_subscripts():
    answers = {"squirrel_survival.l.fill": "N/N0", "squirrel_births.lm.fill": "lx*mx"}
    assert read("sum(lxmx)", "squirrel_births.R0", **answers).status is Status.RIGHT


@pytest.mark.parametrize("text", ["1.99 years", "1.99yrs", "1.99 y", "1.99 (years)", "G ≈ 1.99 years old."])
def test_the_unit_may_be_typed(text):
    assert read(text, "squirrel_growth.G").status is Status.RIGHT


def test_a_noun_is_not_taken_for_the_column_that_it_heads():
    # b, "daughters per female", is 1.5 here, so the product would be the right answer.
    field = "births.lb.1"
    assert marks(first_edition("01"), {field: "0.4 daughters per female"})[field].value == 0.4
    assert (
        marks(first_edition("07"), {"totals.N.1": "62 eggs + 17 larvae + 4 adults"})["totals.N.1"].value == 83
    )


@pytest.mark.parametrize(
    ("number", "field", "text", "reading"),
    [
        ("01", "growth.r", "ln 1.08/1.44", "`ln(1.08)/1.44`"),
        ("06", "a_k.k.1", "log 155/80.6", "`log(155/80.6)`"),
        ("01", "survival.g.1", "Nx+1/Nx", "`next(N)/N`"),
        ("01", "births.lb.2", "l x b", "`l*b`"),
        ("01", "births.xlb.2", "l x b", "`l*x*b`"),
        ("01", "births.lb.2", "lxbx", ""),
        ("08", "norwood_total.N", "9,905", "`9905`"),
    ],
)
def test_where_two_readings_differ_the_one_taken_is_shown(number, field, text, reading):
    found = marks(first_edition(number), first_edition(number).model_answers() | {field: text})[field]
    assert (found.status, found.reading) == (Status.RIGHT, reading)


def test_a_cell_address_is_refused_even_where_it_would_give_the_answer():
    field = "survival.g.2"  # 0, as is b_3/b_2
    assert marks(first_edition("01"), {field: "=B3/B2"})[field].status is Status.UNREADABLE
    assert marks(first_edition("01"), {"births.lb.2": "0.24*B2"})["births.lb.2"].status is Status.RIGHT


def test_an_error_suggests_no_name_that_the_page_does_not_show():
    assert "`lambda`" in read("100*lamda", "squirrel_projection.after2").note
    assert "Did you mean" not in read("reach3", "squirrel_projection.after2").note


def test_a_formula_fills_only_the_empty_cells():
    by_field = marks(
        first_edition("02"), {"squirrel_survival.S.fill": "next(N)/N", "squirrel_survival.S.3": "0.9"}
    )
    column = [by_field[f"squirrel_survival.S.{row}"] for row in range(6)]
    assert [found.value for found in column] == pytest.approx([93 / 238, 49 / 93, 18 / 49, 0.9, 0.5, 0])


@settings(max_examples=300, deadline=None, derandomize=True)
@given(
    st.text()
    | st.lists(
        st.sampled_from([*"0159.,+-*/^()%e ", "ln(", "sum(", "next(", "N", "l", "S", *"xΣ=;√_{ "])
    ).map("".join)
)
def test_no_text_breaks_the_marking(text):
    found = read(text, **{"squirrel_survival.l.fill": text, "squirrel_growth.r": text})
    assert (found.status is Status.EMPTY) == (not text.strip())
    assert found.value is None or math.isfinite(found.value)
