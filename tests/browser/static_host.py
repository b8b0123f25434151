"""A static host on loopback, as plain as any: no folder listings, and the site under a path."""

import gzip
import hashlib
import json
import mimetypes
import os
import shutil
import subprocess
import sys
import threading
from functools import lru_cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urlsplit

from lifetable_lab.publishing.site.pyodide import LOCK, RUNTIME
from lifetable_lab.publishing.wheel import packed

PATH = "/biology/week 3/"
_TYPES = {".mjs": "text/javascript", ".js": "text/javascript", ".wasm": "application/wasm"}
_UNKNOWN = "application/octet-stream"


def pyodide_for_tests(folder):
    """The full release in $PYODIDE; or else the runtime alone, with empty wheels for compiled ones."""
    return Path(os.environ.get("PYODIDE") or runtime_alone(folder))


def runtime_alone(folder):
    runtime = Path(__file__).parents[2] / "node_modules" / "pyodide"
    folder.mkdir(parents=True)
    for name in RUNTIME:
        shutil.copy(runtime / name, folder)
    lock = json.loads((runtime / LOCK).read_bytes())
    # pip will not install the browser's micropip beside an older Python, but it will fetch it.
    wanted = [
        f"micropip=={lock['packages']['micropip']['version']}",
        "--python-version",
        lock["info"]["python"],
    ]
    subprocess.run(
        [sys.executable, "-m", "pip", "download", "-q", "--no-deps", "-d", folder, *wanted], check=True
    )
    for wheel in (packed(name, "1", {}) for name in ("numpy", "matplotlib", "pandas")):
        (folder / wheel.file).write_bytes(wheel.content)
    for file in folder.glob("*.whl"):
        entry = {
            "file_name": file.name,
            "sha256": hashlib.sha256(file.read_bytes()).hexdigest(),
            "depends": [],
        }
        lock["packages"][file.name.partition("-")[0]] |= entry
    (folder / LOCK).write_text(json.dumps(lock))
    return folder


@lru_cache(maxsize=2048)
def _compressed(file, _modified):
    return gzip.compress(file.read_bytes(), 6)


class StaticHost:
    """Serves `root`, which may be changed. `sent` has the path and size of each body.

    It has no media type for the endings in `untyped`, and no file whose name holds a word in `lost`.
    """

    def __init__(self, root, untyped=(), compresses=False):
        self.root, self.sent, self.lost = root, [], []
        host = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                path = unquote(urlsplit(self.path).path)
                file = host.root / path.removeprefix(PATH)
                file = file / "index.html" if path.endswith("/") else file
                is_lost = any(word in file.name for word in host.lost)
                if not path.startswith(PATH) or ".." in path or not file.is_file() or is_lost:
                    return self.send_error(404)
                tag = f'"{file.stat().st_mtime_ns}"'
                is_held = self.headers["If-None-Match"] == tag
                wants_gzip = compresses and "gzip" in self.headers.get("Accept-Encoding", "")
                body = b"" if is_held else _compressed(file, tag) if wants_gzip else file.read_bytes()
                self.send_response(304 if is_held else 200)
                kind = _TYPES.get(file.suffix) or mimetypes.guess_type(file)[0] or _UNKNOWN
                kind = _UNKNOWN if file.suffix in untyped else kind
                headers = {"Content-Type": kind, "Content-Length": len(body), "ETag": tag}
                for name, value in (headers | ({"Content-Encoding": "gzip"} if wants_gzip else {})).items():
                    self.send_header(name, str(value))
                self.end_headers()
                host.sent.append((path, len(body)))
                self.wfile.write(body)

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self._server.handle_error = lambda *_: None  # a page that closes drops its connections
        self.url = f"http://127.0.0.1:{self._server.server_port}"
        self.link = self.url + PATH.replace(" ", "%20")
        threading.Thread(target=self._server.serve_forever, daemon=True).start()

    def stop(self):
        self._server.shutdown()
        self._server.server_close()
