"""Fills DIR with what a site needs of Pyodide's own release: ``fetch_pyodide.py DIR [FOLDER_OR_URL]``."""

import sys
from pathlib import Path

from lifetable_lab.publishing.site.packages import FROM_PYODIDE
from lifetable_lab.publishing.site.pyodide import LOCK, RUNTIME, Distribution


def main(folder: str, source: str | None = None) -> None:
    pyodide = Distribution(source)
    files = {entry["file_name"]: pyodide.package(entry) for entry in pyodide.needed_by(FROM_PYODIDE).values()}
    files |= {name: pyodide.read(name) for name in (*RUNTIME, LOCK)}
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        Path(folder, name).write_bytes(content)


if __name__ == "__main__":
    main(*sys.argv[1:])
