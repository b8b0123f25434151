import pytest
from click.testing import CliRunner

from lifetable_lab.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs ``lifetable-lab`` in an empty folder. A traceback fails the test, and so does the wrong status."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, ok=True):
        result = CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)
        assert (result.exit_code == 0) is ok, result.output
        return result.output

    return run
