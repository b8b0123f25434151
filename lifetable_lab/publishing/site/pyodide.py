"""Pyodide's own files, from its release on the web or from a folder."""

import hashlib
import json
import ssl
from collections.abc import Iterable
from functools import cache, cached_property
from http.client import HTTPException
from pathlib import Path
from typing import Any
from urllib.request import urlopen

import certifi
from packaging.utils import canonicalize_name
from tqdm import tqdm

LOCK = "pyodide-lock.json"
RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")

_MOST_BYTES = 200_000_000  # in one file
_PATIENCE = 60  # seconds

Entry = dict[str, Any]  # a package, as the lock has it


@cache
def _trust() -> ssl.SSLContext:
    """The system's certificates, and Mozilla's: python.org's Python for a Mac comes with none."""
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


class Distribution:
    """``place`` is a folder or a web address. By default it is the release that JupyterLite was made for."""

    def __init__(self, place: str | None) -> None:
        from jupyterlite_pyodide_kernel import constants

        self.wanted = constants.PYODIDE_VERSION
        self.place = (place or constants.PYODIDE_CDN_URL).removesuffix(LOCK).rstrip("/")
        self.is_remote = self.place.startswith(("https://", "http://"))

    @cached_property
    def lock(self) -> dict[str, Any]:
        content = self.read(LOCK)
        try:
            lock = json.loads(content)
            python = "".join(lock["info"]["python"].split(".")[:2])
            lock["packages"] = {canonicalize_name(name): entry for name, entry in lock["packages"].items()}
        except (ValueError, KeyError, TypeError, AttributeError):
            raise ValueError(f"{self.place}/{LOCK} is not Pyodide's lock file.") from None
        if python != self.wanted.partition(".")[0]:
            raise ValueError(
                f"{self.place} has another series of Pyodide. JupyterLite here needs {self.wanted}."
            )
        return lock

    def needed_by(self, names: Iterable[str]) -> dict[str, Entry]:
        """These packages, and all that they depend on."""
        found: dict[str, Entry] = {}
        waiting = list(names)
        while waiting:
            if (name := canonicalize_name(waiting.pop())) not in found:
                if name not in self.lock["packages"]:
                    raise ValueError(f"The Pyodide in {self.place} has no {name}. Use its full release.")
                found[name] = self.lock["packages"][name]
                waiting += found[name]["depends"]
        return found

    def package(self, entry: Entry) -> bytes:
        name = entry["file_name"]
        if Path(name).name != name or "\\" in name:
            raise ValueError(f"The lock in {self.place} names {name!r}, which is not a file beside it.")
        content = self.read(name)
        if hashlib.sha256(content).hexdigest() != entry["sha256"]:
            raise ValueError(
                f"{self.place}/{name} is not the file that Pyodide's lock describes, so it was not used."
            )
        return content

    def read(self, name: str) -> bytes:
        try:
            return self._fetch(name) if self.is_remote else Path(self.place, name).read_bytes()
        except (OSError, HTTPException) as error:
            raise ValueError(
                f"{name} could not be had from {self.place} ({error}). With no internet, unpack Pyodide "
                f"{self.wanted} from its releases page, and give that folder to --pyodide."
            ) from error

    def _fetch(self, name: str) -> bytes:
        content = bytearray()
        with urlopen(f"{self.place}/{name}", timeout=_PATIENCE, context=_trust()) as reply:
            size = reply.length
            with tqdm(desc=name[:32], total=size, unit="B", unit_scale=True) as progress:
                while piece := reply.read(1 << 16):
                    content += piece
                    progress.update(len(piece))
                    if len(content) > _MOST_BYTES:
                        raise OSError(f"it is over {_MOST_BYTES:,} bytes")
        if size not in (None, len(content)):
            raise OSError("it was cut short")
        return bytes(content)
