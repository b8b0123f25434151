"""JupyterLab delivers widget messages on a second thread, so they take turns with the cells."""

import threading
from functools import cache

from IPython.core.getipython import get_ipython


class Turn:
    """A lock that a message holds while it is handled, and that a cell holds from ``take`` until it ends."""

    def __init__(self, every_cell: bool) -> None:
        self.lock, self._taken = threading.RLock(), False
        self._shell = get_ipython()
        if self._shell:
            self._shell.events.register("post_run_cell", self._give_back)
            if every_cell:
                self._shell.events.register("pre_run_cell", self.take)
                self.take()

    def take(self, *_: object) -> None:
        if self._shell and not self._taken:
            self.lock.acquire()
            self._taken = True

    def _give_back(self, *_: object) -> None:
        if self._taken:
            self._taken = False
            self.lock.release()


@cache
def turns() -> tuple[Turn, Turn]:
    """The turn at matplotlib, which any cell may use, and the turn at a sheet. Take them in that order."""
    return Turn(every_cell=True), Turn(every_cell=False)
