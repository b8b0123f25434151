"""What the extension runs ahead of a worksheet's own cells. It is sent as text, and never imported.

Python looks for modules in the notebook's folder, where a stranger's zip may have left a ``numpy.py``. So
the folder is off the path until the user runs code of their own.
"""

import sys
from pathlib import Path
from typing import Any


def hide_folder(shell: Any, own_cells: list[str]) -> None:
    here = Path.cwd().resolve()
    hidden = [(place, entry) for place, entry in enumerate(sys.path) if Path(entry).resolve() == here]
    sys.path[:] = [entry for place, entry in enumerate(sys.path) if (place, entry) not in hidden]

    def before_cell(info: Any) -> None:
        if info.raw_cell not in own_cells:
            shell.events.unregister("pre_run_cell", before_cell)
            for place, entry in hidden:
                sys.path.insert(place, entry)

    if hidden:
        shell.events.register("pre_run_cell", before_cell)
