"""What the extension runs ahead of a worksheet's own cells. It is sent as text, and never imported.

Python looks for modules in the notebook's folder, where a stranger's zip may have left a ``numpy.py``. So
the folder is off the path until the user runs code of their own.
"""

import sys
from typing import Any


def hide_folder(shell: Any, own_cells: list[str]) -> None:
    hidden = [(place, entry) for place, entry in enumerate(sys.path) if entry in ("", ".")]
    sys.path[:] = [entry for entry in sys.path if entry not in ("", ".")]

    def before_cell(info: Any) -> None:
        if info.raw_cell not in own_cells:
            shell.events.unregister("pre_run_cell", before_cell)
            for place, entry in hidden:
                sys.path.insert(place, entry)

    if hidden:
        shell.events.register("pre_run_cell", before_cell)
