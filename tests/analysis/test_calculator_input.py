"""The calculator without a browser: its corrections, its examples and its views. The tables are made up."""

import json
import subprocess
import sys

import pytest

from lifetable_lab.widgets import calculator, calculator_views
from lifetable_lab.widgets.calculator_input import Input


def corrected(text, *corrections, **fields):
    given = Input({"text": text, **fields})
    for column, role in corrections:
        given = Input(given.fields | given.corrected(column, role))
    return given.reading


def roles(reading):
    return [column.role for column in reading.columns]


def test_a_correction_changes_only_what_it_must():
    assert roles(corrected("0,100,0\n1,50,4\n", (2, "survivorship"))) == ["age", "survivorship", "fecundity"]


def test_a_column_put_aside_is_not_replaced_by_a_guess():
    reading = corrected("x,Nx,mx,total births\n0,10,0,0\n1,5,2,10\n", (3, ""))
    assert roles(reading) == ["age", "alive", None, None] and reading.table.mx is None


def test_one_measure_of_survival_takes_the_place_of_another():
    reading = corrected("x,Nx,other,mx\n0,10,1,0\n1,5,0.25,2\n", (3, "survivorship"))
    assert roles(reading) == ["age", None, "survivorship", "fecundity"] and reading.table.R0 == 0.5


def test_a_correction_settles_an_ambiguity():
    text = "x,Nx,Bx\n0,100,0\n1,50,150\n"
    assert "not clear" in corrected(text).problem
    assert corrected(text, (3, "births")).table.R0 == 1.5


def test_a_column_number_is_not_taken_for_a_heading():
    assert corrected("age,alive,4,pups\n0,10,0,0\n1,5,1,6\n", (4, "fecundity")).table.R0 == 3


def test_a_stage_table_keeps_its_counts_beside_its_deaths():
    reading = corrected("stage,alive,lost\negg,100,60\nlarva,40,30\n", (3, "deaths"))
    assert roles(reading) == ["stage", "alive", "deaths"] and reading.table.total_k() == pytest.approx(1)


def test_a_population_that_was_edited_away_is_forgotten():
    assert corrected("x,Nx,mx\n0,10,0\n1,5,2\n", population="grazed").table.R0 == 1


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "example", calculator._entry_spec()["examples"], ids=lambda example: example["title"]
)
def test_each_example_gives_every_part(example):
    fields = {name: text for name, text in example["fields"].items() if text}
    populations = Input(fields).reading.populations
    given = Input(fields | ({"population": populations[0]} if populations else {}))
    parts = {
        part: calculator_views.contents(part, given, None)
        for part in ("reading", "results", "graphs", "tables")
    }
    json.dumps(parts, allow_nan=False)
    assert parts["reading"]["refusal"] is None and parts["tables"]["tables"][0]["rows"][1:]
    assert any(not statistic["undefined"] for statistic in parts["results"]["statistics"])
    last = parts["graphs"]["titles"][-1]
    assert calculator_views.contents("graphs", given, last)["picture"]["alt"].startswith(last)


def test_a_long_table_is_cut_on_the_page_and_whole_in_the_download():
    given = Input({"text": "x,Nx,mx\n" + "".join(f"{x},{400 - x},0.01\n" for x in range(300))})
    table = calculator_views.contents("tables", given, None)["tables"][0]
    assert len(table["rows"]) == 151 and "The download has them all" in table["caption"]
    assert len(calculator_views.download(given, "csv", "life_table")["text"].splitlines()) == 301


def test_opening_the_calculator_imports_neither_pandas_nor_matplotlib():
    code = (
        "import sys, lifetable_lab\n"
        "sheet = lifetable_lab.open_worksheet('10_your_own_data')\n"
        "for part in ('table', 'reading', 'results', 'graphs', 'tables'): sheet.show(part)\n"
        "lifetable_lab.read_life_table('x,Nx,mx\\n0,10,0\\n1,5,2').lambda_\n"
        "assert not {'pandas', 'matplotlib'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr == ""
