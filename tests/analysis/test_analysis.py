"""The analysis of each kind of table, its exports, and the ``analyze`` command."""

import csv
import json
import math
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner
from pytest import approx

from lifetable_lab import datasets
from lifetable_lab.analysis import analyze, to_csv, to_html
from lifetable_lab.cli import main
from lifetable_lab.reading import read, read_text

SAMPLES = Path(__file__).parents[1] / "reading" / "samples"
DATA = Path(datasets.__file__).parent


def run(*arguments):
    return CliRunner().invoke(main, ["analyze", *map(str, arguments)], catch_exceptions=False)


def as_json(*arguments):
    result = run(*arguments, "--json")
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout, parse_constant=pytest.fail)


def test_squirrel_as_json():
    result = as_json(DATA / "squirrel.csv", "--steps", 2)
    statistics = [result[key] for key in ("R0", "generation_time", "r_approx", "lambda")]
    assert statistics == approx([1.4824, 1.9855, 0.19825, 1.235823], abs=5e-5)
    assert [row[1] for row in result["tables"]["projection"]["rows"]] == approx(
        [100, 105.50, 133.91], abs=0.005
    )
    assert result["tables"]["sensitivities"]["rows"][0][-1] == approx(0.0762, abs=5e-5)


@pytest.mark.parametrize(
    ("file", "step", "growth", "leeway"),
    [
        (DATA / "squirrel.csv", 1, 1.427210, 5e-7),
        (SAMPLES / "more" / "birth_flow.csv", 1, 1.032888, 5e-7),
        (SAMPLES / "more" / "human_classes.csv", 5, 1.135, 5e-4),
        (DATA / "insect.csv", 1, math.exp(0.762), 1e-3),
    ],
)
def test_birth_flow_gives_one_verdict(file, step, growth, leeway):
    result = as_json(file, "--census", "flow")
    assert result["matrix_lambda"] == approx(growth, abs=leeway)
    assert result["lambda"] ** step == approx(result["matrix_lambda"], rel=1e-9)
    assert result["R0"] > 1 and result["r_approx"] > 0


def test_what_is_undefined_is_null_with_its_reason_and_the_rest_shows():
    result = as_json(SAMPLES / "births_at_age_zero.csv")
    assert [result["R0"], result["r"], result["lambda"]] == [4.5, None, None]
    assert "Newborns alone" in result["undefined"]["r"]
    assert "Newborns alone" in run(SAMPLES / "births_at_age_zero.csv", "--json").stderr
    uneven = as_json(SAMPLES / "side_by_side.csv", "--population", "grazed")
    assert uneven["r"] == approx(-0.243866, abs=5e-7)
    assert uneven["tables"]["matrix"] is None and "unevenly spaced" in uneven["undefined"]["matrix"]


@pytest.mark.parametrize(
    ("arguments", "key", "value"),
    [
        ([SAMPLES / "stages.csv"], "K", 0.6198),
        ([DATA / "loggerhead.csv"], "lambda", 0.945031),
        ([DATA / "census.csv", "--population", "Norwood church"], "total", 180),
        ([DATA / "song_thrush.csv"], "life_expectancy", 1.433),
        ([DATA / "squirrel.csv", "--column", "fecundity="], "life_expectancy", 1.2479),
    ],
)
def test_other_kinds_of_table(arguments, key, value):
    result = as_json(*arguments)
    assert result[key] == approx(value, abs=5e-5)
    assert (result["R0"] is None) == (result["kind"] != "matrix")


@pytest.mark.parametrize(("census", "start"), [("post", [35, 0, 20, 10, 5]), ("pre", [35, 20, 10, 5])])
def test_the_projection_starts_from_the_files_population(census, start):
    result = as_json(SAMPLES / "no_age_no_birth_row.txt", "--census", census)
    assert result["tables"]["projection"]["rows"][0][1:] == start


def test_no_reproduction_still_has_a_matrix_and_a_projection():
    result = analyze(read_text("age,alive,mx\n0,8,0\n1,4,0"))
    assert {s.key: s.value for s in result.statistics}["lambda"] == 0
    assert [t.key for t in result.tables if t.reason] == ["stable_structure", "sensitivities"]


def test_the_terminal_shows_results_and_how_the_file_was_read():
    result = run(SAMPLES / "excel_french.csv")
    assert "0.298448" in result.stdout and "Leslie matrix" in result.stdout
    assert "Column 2 ('lx'): survivorship" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([SAMPLES / "counts_rise.csv"], "rises at age 2"),
        ([SAMPLES / "side_by_side.csv"], "'grazed', 'ungrazed'"),
        ([SAMPLES / "stages.csv", "--column", "size=2"], "ROLE=COLUMN"),
        ([SAMPLES / "stages.csv", "--steps", 5000], "at most 1,000 steps"),
        ([SAMPLES / "absent.csv"], "does not exist"),
    ],
)
def test_bad_input_is_a_message_and_a_failing_status(arguments, message):
    result = run(*arguments, "--json")
    assert result.exit_code != 0 and result.stdout == ""
    assert message in result.stderr


def test_the_page_never_replaces_the_data(tmp_path):
    data = Path(shutil.copy(DATA / "bat.csv", tmp_path))
    assert run(data, "--html", data).exit_code == 1
    assert data.read_bytes() == (DATA / "bat.csv").read_bytes()


def test_users_text_stays_text():
    result = analyze(read_text("stage,alive\n=1+1,100\n<script>$x^$,10\n成虫,5"))
    rows = list(csv.reader(to_csv(result.tables[0]).splitlines()))
    assert rows[1] == ["'=1+1", "100", "90", "0.9", "1"]
    page = to_html(result, "<script>.csv")
    assert "<script>" not in page and "&lt;script&gt;$x^$" in page


@pytest.mark.browser
def test_the_page_is_self_contained_and_accessible(tmp_path):
    from axe_playwright_python.sync_playwright import Axe
    from playwright.sync_api import sync_playwright

    from tests.browser.driver import launch

    path = tmp_path / "report.html"
    assert run(DATA / "squirrel.csv", "--html", path).exit_code == 0
    with sync_playwright() as playwright:
        page = launch(playwright).new_page()
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri())
        drawn = page.evaluate("[...document.images].filter(i => i.naturalWidth).map(i => i.alt)")
        violations = Axe().run(page).response["violations"]
    assert drawn == [figure.alt for figure in analyze(read(DATA / "squirrel.csv")).figures]
    assert [url for url in requests if not url.startswith("data:")] == [path.as_uri()]
    assert violations == []


def test_output_that_is_sent_to_a_file_keeps_its_greek_where_the_system_is_cp1252(tmp_path):
    (table := tmp_path / "table.csv").write_text("age,lx,mx\n0,1,0\n1,0.5,3\n", encoding="utf-8")
    command = [sys.executable, "-m", "lifetable_lab", "analyze", table]
    printed = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert "increase λ" in printed.decode("utf-8")
