"""The Python packages of a site, and the lock file by which the browser finds them.

What is compiled comes from Pyodide. The rest is packed again from what is installed here, so no index is
asked.
"""

import hashlib
import json
from collections.abc import Iterable
from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from ..wheel import Wheel, packed
from .pyodide import LOCK, RUNTIME, Distribution, Entry

# Loaded while Python starts. widgets/browser.py fetches the others when they are first needed.
AT_START = ["micropip", "comm", "ipython", "jedi", "lifetable-lab"]

FROM_PYODIDE = ("micropip", "numpy", "matplotlib", "pandas")
_FOR_THE_PAGE = ("anywidget", "ipywidgets")
# Of what this package needs, these serve a Jupyter server or the commands. The site has all the rest.
_NOT_FOR_A_PAGE = {"certifi", "click", "filelock", "ipykernel", "jupyterlab", "nbformat", "tqdm"}
# The first two serve a Jupyter server. The kernel asks for jedi, which is large, and runs without it.
_LEFT_OUT = {"jupyterlab-widgets", "widgetsnbextension", "jedi", "psutil"}
_BROWSER = {"sys_platform": "emscripten", "platform_system": "Emscripten", "extra": ""}
# Each package that is packed again has plain Python to fall back on.
_COMPILED = (".so", ".pyd", ".dylib", ".dll", ".pyc")


def runtime(pyodide: Distribution, own: Wheel) -> dict[str, bytes]:
    """The files of the site's Pyodide, by name."""
    entries = pyodide.needed_by(FROM_PYODIDE)
    files = {name: pyodide.read(name) for name in RUNTIME}
    files |= {entry["file_name"]: pyodide.package(entry) for entry in entries.values()}

    def add(name: str, wheel: Wheel, imports: Iterable[str], depends: Iterable[str]) -> None:
        digest = hashlib.sha256(wheel.content).hexdigest()
        file = wheel.file.replace("-py3-", f"-0{digest[:10]}-py3-")  # another name for other contents
        files[file] = wheel.content
        entries[name] = _entry(name, wheel.version, file, digest, imports, depends)

    add("lifetable-lab", own, ["lifetable_lab"], _FOR_THE_PAGE)
    add("jedi", packed("jedi", "0.19", {}), [], [])
    python = pyodide.lock["info"]["python"]
    waiting = [
        "ipython",
        *sorted(_requirements(metadata.distribution("lifetable-lab"), python) - _NOT_FOR_A_PAGE),
    ]
    while waiting:
        if (name := waiting.pop()) not in entries:
            installed = metadata.distribution(name)
            depends = _requirements(installed, python)
            add(name, repacked(installed), _modules(installed), depends)
            waiting += depends
    return files | {LOCK: json.dumps({"info": pyodide.lock["info"], "packages": entries}).encode()}


def repacked(installed: metadata.Distribution) -> Wheel:
    paths = [p for p in installed.files or () if p.parts[0] != ".." and not p.name.endswith(_COMPILED)]
    if not paths:
        raise ValueError(f"{installed.name} was installed with no list of its files. Install it with pip.")
    # Of the metadata, only the licences, the description and the entry points still hold.
    kept = (
        p
        for p in paths
        if not p.parts[0].endswith("-info")
        or "LICEN" in str(p).upper()
        or p.name in ("METADATA", "entry_points.txt")
    )
    return packed(installed.name, installed.version, {path.as_posix(): path.read_binary() for path in kept})


def _entry(
    name: str, version: str, file: str, digest: str, imports: Iterable[str], depends: Iterable[str]
) -> Entry:
    place = {"install_dir": "site", "package_type": "package", "unvendored_tests": False}
    about = {"name": name, "version": version, "file_name": file, "sha256": digest}
    return about | place | {"imports": sorted(imports), "depends": sorted(depends)}


def _requirements(installed: metadata.Distribution, python: str) -> set[str]:
    there = _BROWSER | {"python_version": python.rpartition(".")[0], "python_full_version": python}
    needed = (Requirement(line) for line in installed.requires or ())
    return {
        str(canonicalize_name(r.name)) for r in needed if not r.marker or r.marker.evaluate(there)
    } - _LEFT_OUT


def _modules(installed: metadata.Distribution) -> set[str]:
    return {p.parts[0].removesuffix(".py") for p in installed.files or () if p.suffix == ".py"} - {".."}
