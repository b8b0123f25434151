"""A release as a site that needs no server: JupyterLite, which runs Python in the browser."""

import hashlib
import json
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path

from jupyter_core.paths import jupyter_path

from ..wheel import Wheel
from . import packages
from .pyodide import Distribution

FOLDER = "site"

_PYODIDE = "static/pyodide"
_KERNEL_PLUGIN = "@jupyterlite/pyodide-kernel-extension:kernel"
_EXTENSIONS = ("@jupyterlite/pyodide-kernel-extension", "@jupyter-widgets/jupyterlab-manager", "anywidget")
_BUNDLED = Path(__file__).parents[2] / "widgets" / "bundled"
_LOADER = f"{_PYODIDE}/loader.js"
_FIRST_PAGES = ("index.html", "lab/index.html")
_SETTINGS = {
    # A notebook that is no worksheet has a Python of its own, which must give its memory back.
    "@jupyterlab/notebook-extension:tracker": {"kernelShutdown": True},
    "@jupyterlab/docmanager-extension:plugin": {"autosave": False},
}


def check_tools() -> None:
    if not all(map(find_spec, ("jupyterlite_core", "jupyterlite_pyodide_kernel"))):
        raise ValueError(
            "A site is built with JupyterLite, which is not installed. Install this package again with its "
            'extra, as in `pip install ".[site]"`, or run `pip install jupyterlite-pyodide-kernel`.'
        )


def files(contents: Mapping[str, bytes], wheel: Wheel, pyodide: str | None) -> dict[str, bytes]:
    """The whole site, by path. ``contents`` are the files that a student sees."""
    runtime = packages.runtime(Distribution(pyodide), wheel)
    lock = hashlib.sha256(runtime[packages.LOCK]).hexdigest()[:12]
    site = _jupyterlite(contents, lock)
    for name, content in runtime.items():  # a host may not know .mjs for a script
        site[f"{_PYODIDE}/{name.replace('.mjs', '.js')}"] = content
    site[_LOADER] = (_BUNDLED / "site" / "loader.js").read_bytes()
    watch = b"<script>\n%s</script>\n<script" % (_BUNDLED / "site" / "watch.js").read_bytes()
    for page in _FIRST_PAGES:
        site[page] = site[page].replace(b"<script", watch, 1)
    return site | {".nojekyll": b""}  # or GitHub Pages leaves out the files whose names begin with _


def _jupyterlite(contents: Mapping[str, bytes], lock: str) -> dict[str, bytes]:
    kernel = {
        "pyodideUrl": f"./{_LOADER}",
        "disablePyPIFallback": True,
        # With the lock's digest in its address, a corrected site is not run from a stale copy.
        "loadPyodideOptions": {
            "lockFileURL": f"./{_PYODIDE}/{packages.LOCK}?{lock}",
            "packages": packages.AT_START,
        },
    }
    page = {
        "appName": "Life tables",
        "lifetableLabSite": True,
        "litePluginSettings": {_KERNEL_PLUGIN: kernel},
    }
    build = {
        "apps": ["lab"],
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "ignore_sys_prefix": True,
        "federated_extensions": [*map(_installed, _EXTENSIONS), str(_BUNDLED / "labextension")],
    }
    settings = {
        "jupyter-lite.json": {"jupyter-lite-schema-version": 0, "jupyter-config-data": page},
        "jupyter_lite_config.json": {"LiteBuildConfig": build},
        "overrides.json": _SETTINGS,
    }
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch)
        (source / "files").mkdir()
        for name, content in contents.items():
            (source / "files" / name).write_bytes(content)
        for name, values in settings.items():
            (source / name).write_text(json.dumps(values), encoding="utf-8")
        command = [sys.executable, "-m", "jupyterlite_core", "build", "--output-dir", "out"]
        done = subprocess.run(command, cwd=source, capture_output=True, text=True, errors="replace")
        if done.returncode:
            raise ValueError(f"JupyterLite could not build the site:\n{(done.stdout + done.stderr)[-2000:]}")
        out = source / "out"
        return {
            path.relative_to(out).as_posix(): path.read_bytes() for path in out.rglob("*") if path.is_file()
        }


def _installed(extension: str) -> str:
    for folder in jupyter_path("labextensions"):
        if (path := Path(folder, extension)).is_dir():
            return str(path)
    raise ValueError(f"The JupyterLab extension {extension} is not installed beside this Python.")
