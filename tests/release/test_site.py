"""What a site holds, and where its Pyodide comes from."""

import json
import shutil
import ssl
import sys
import zipfile
from pathlib import Path

import pytest
from jupyterlite_pyodide_kernel import constants

from lifetable_lab.publishing.site.pyodide import _trust
from tests.browser.static_host import StaticHost, runtime_alone
from tests.grading.helpers import SQUIRREL, command, read_json, refusal


@pytest.fixture(scope="module")
def runtime(tmp_path_factory):
    return runtime_alone(tmp_path_factory.mktemp("runtime") / "pyodide")


@pytest.fixture
def pyodide(runtime, tmp_path):
    return shutil.copytree(runtime, tmp_path / "pyodide")


@pytest.fixture
def official(pyodide, monkeypatch):
    """A server on loopback, in the place of Pyodide's own."""
    host = StaticHost(pyodide)
    monkeypatch.setattr(constants, "PYODIDE_CDN_URL", host.link)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    yield host
    host.stop()


def test_only_what_is_needed_is_fetched_and_no_secret_is_published(tmp_path, official):
    made = command("release", tmp_path / "week", 2, "--assessed", "--personal", "--site")
    assert made.exit_code == 0 and "pyodide.asm.wasm" in made.stderr
    packages = sorted(Path(path).name.partition("-")[0] for path, _ in official.sent if path.endswith(".whl"))
    assert packages == ["matplotlib", "micropip", "numpy", "pandas"]
    site = tmp_path / "week" / "site"
    assert sorted(path.stem for path in (site / "files").iterdir()) == [
        "00_start_here",
        SQUIRREL,
        "11_symbols_and_sources",
    ]
    assert not list(site.rglob("release.json"))
    assert read_json(site / "files" / f"{SQUIRREL}.ipynb")["metadata"]["lifetable_lab"]["answers"] == {}
    for wheel in site.rglob("lifetable_lab*.whl"):
        with zipfile.ZipFile(wheel) as archive:
            assert not any(
                (b"Model answers") in archive.read(n) for n in archive.namelist() if n.endswith(".ipynb")
            )
    assert str(tmp_path) not in "".join(path.read_text(encoding="utf-8") for path in site.rglob("*.json"))


def test_a_file_that_is_not_the_locks_is_refused_and_nothing_is_written(tmp_path, pyodide, official):
    (wheel,) = pyodide.glob("numpy*.whl")
    wheel.write_bytes(wheel.read_bytes() + b"!")
    assert "not the file that Pyodide's lock describes" in refusal("release", tmp_path / "week", 2, "--site")
    wheel.unlink()
    assert "give that folder to --pyodide" in refusal("release", tmp_path / "week", 2, "--site")
    assert not (tmp_path / "week").exists()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda lock: lock["info"].update(python="3.12.1"), "another series of Pyodide"),
        (lambda lock: lock["packages"].pop("pandas"), "has no pandas"),
        (lambda lock: lock["packages"]["numpy"].update(file_name="../x.whl"), "not a file beside it"),
        (lambda lock: lock.clear(), "is not Pyodide's lock file"),
    ],
)
def test_a_pyodide_that_will_not_do_is_refused(tmp_path, pyodide, change, cause):
    change(lock := read_json(pyodide / "pyodide-lock.json"))
    (pyodide / "pyodide-lock.json").write_text(json.dumps(lock))
    assert cause in refusal("release", tmp_path / "week", 2, "--site", "--pyodide", pyodide)


def test_options_that_do_not_go_together(tmp_path, monkeypatch):
    assert "needs --site" in refusal("release", tmp_path / "a", 2, "--pyodide", tmp_path)
    assert "cannot go with --site" in refusal("release", tmp_path / "a", 2, "--site", "--nbgrader")
    command("release", tmp_path / "first", 2)
    record = shutil.copy(tmp_path / "first" / "release.json", tmp_path)
    assert "the same --assessed" in refusal("release", tmp_path / "a", 2, "--assessed", "--corrects", record)
    monkeypatch.setitem(sys.modules, "jupyterlite_core", None)
    assert '".[site]"' in refusal("release", tmp_path / "a", 2, "--site")


def test_a_python_with_no_certificates_of_its_own_can_still_check_a_host(tmp_path, monkeypatch):
    for name in ("SSL_CERT_FILE", "SSL_CERT_DIR"):
        monkeypatch.setenv(name, str(tmp_path / "none"))
    assert ssl.create_default_context().cert_store_stats()["x509_ca"] == 0
    context = _trust.__wrapped__()
    assert context.cert_store_stats()["x509_ca"] > 50 and context.verify_mode == ssl.CERT_REQUIRED
