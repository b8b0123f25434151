"""A worksheet in format 1, as JupyterLab saved it. Never regenerate it: add a file instead.

The student is made up. tests/browser/test_saving.py opens the same file.
"""

import json
from pathlib import Path

import pytest

from lifetable_lab.marking.answers import METADATA_KEY, NewerFormat, Stored
from tests.grading.helpers import Desk, read_json

SAMPLE = Path(__file__).with_name("answers-1.ipynb")
STORED = read_json(SAMPLE)["metadata"][METADATA_KEY]


def test_an_old_notebook_grades_as_it_did(tmp_path):
    (row,) = Desk(tmp_path).grade(path=SAMPLE)
    # 1 for the share, 2 for survival, 1 for two of the six cells of births, and 1 for the units.
    assert (row["score"], row["pending"], row["reveals"], row["status"]) == ("5", "2", "1", "ok")


def test_answers_are_written_as_they_were_read():
    assert Stored.from_json(STORED).to_json() == STORED


def test_the_example_in_the_docs_is_readable():
    page = (Path(__file__).parents[2] / "docs" / "formats.md").read_text(encoding="utf-8")
    example = json.loads(page.split("```json")[1].split("```")[0])
    assert Stored.from_json(example).texts["births.lb.fill"] == "l*b"


@pytest.mark.parametrize(
    ("change", "error", "cause"),
    [
        ({"format": 2}, NewerFormat, "format 2"),
        ({"format": "1"}, ValueError, "no format number"),
        ({"answers": []}, ValueError, "'answers' has the wrong form"),
        ({"answers": {"verdict": "grows"}}, ValueError, "'verdict' is not a text and a time"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(change, error, cause):
    with pytest.raises(error, match=cause):
        Stored.from_json(STORED | change)
