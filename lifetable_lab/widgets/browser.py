"""On a site, Python runs in the browser, and has to fetch a package before it can import it.

Nothing lists what a piece of work imports. An import of a package that the site has, and has not yet sent,
stops the work; the package is fetched, and the work is done again from its start.
"""

import asyncio
import sys
from collections.abc import Callable
from functools import cache
from importlib import import_module

_waiting: set[asyncio.Future] = set()  # the event loop keeps no task alive by itself


class _NotFetched(BaseException):
    """It passes through any handler that would take a missing package for a fault, and remember it."""


class _Gate:
    """Python asks this first for every module, since a package is unpacked before it is fit to import."""

    def find_spec(self, module: str, *_: object) -> None:
        if (package := _packages().get(module)) and not _is_loaded(package):
            raise _NotFetched(package)


@cache
def _packages() -> dict[str, str]:
    """The site's packages, by the modules that they bring."""
    entries = import_module("pyodide_js").lockfile.packages.to_py().values()
    return {module: entry["name"] for entry in entries for module in entry["imports"]}


@cache
def _quiet() -> object:
    """Pyodide may keep a load's callbacks when loads overlap, so one that is only lent would later fail."""
    return import_module("pyodide.ffi").create_proxy(len)


def _is_loaded(package: str) -> bool:
    return hasattr(import_module("pyodide_js").loadedPackages, package)


def with_packages(work: Callable[[], object], failed: Callable[[str], object]) -> None:
    """Do the work now, or once what it imports has come. Marking goes on meanwhile.

    ``failed`` is given the name of a package that does not come.
    """
    if sys.platform != "emscripten":
        work()
        return
    sys.meta_path.insert(0, gate := _Gate())
    try:
        work()
    except _NotFetched as missing:
        _waiting.add(task := asyncio.ensure_future(_fetch(str(missing), work, failed)))
        task.add_done_callback(_waiting.discard)
    finally:
        sys.meta_path.remove(gate)


async def _fetch(package: str, work: Callable[[], object], failed: Callable[[str], object]) -> None:
    try:
        await import_module("pyodide_js").loadPackage(
            package, messageCallback=_quiet(), errorCallback=_quiet()
        )
    finally:  # Pyodide raises for some failures, and only reports others
        with_packages(work, failed) if _is_loaded(package) else failed(package)


def warm_up() -> None:
    """Import what every worksheet needs, while the student is still choosing one."""
    import_module(".sheet", __package__)
    with_packages(lambda: import_module(".canvas", __package__), len)
