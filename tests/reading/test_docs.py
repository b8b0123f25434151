import doctest
from pathlib import Path


def test_the_example_in_the_docs_runs():
    page = Path(__file__).parents[2] / "docs" / "own-data.md"
    outcome = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed
