"""A real Jupyter server on loopback, and a student's hands in a browser."""

import csv
import json
import os
import random
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, suppress
from urllib.error import HTTPError

import psutil
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

# In milliseconds; generous, since no test here is about speed.
PATIENCE = int(os.environ.get("PATIENCE", 90_000))
expect.set_options(timeout=PATIENCE)

# The first is Chromium without its windows and its form filling, and takes a fifth less time.
CHROMIUMS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
# A test's page is closed too soon for the optimising compilers to repay their time.
NO_OPTIMISING = "--js-flags=--no-opt --no-maglev"
JUPYTERLAB = (sys.executable, "-m", "jupyterlab", "--allow-root")
SETTINGS = {
    "@jupyterlab/apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "@jupyterlab/docmanager-extension/plugin": {"autosave": False},  # so that any save is ours
}


def chromium(*flags):
    """The options that start it."""
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, CHROMIUMS)), None)
    quiet = [
        f"--disable-{name}" for name in ("background-networking", "component-update", "sync", "quic", "gpu")
    ]
    return {"executable_path": path, "args": ["--no-first-run", *quiet, *flags]}


def launch(playwright, *flags):
    return playwright.chromium.launch(**chromium(*flags))


def free_port():
    """One below those that the system hands out, since a kernel may take any of those at any moment."""
    while True:
        with socket.socket() as probe, suppress(OSError):
            probe.bind(("127.0.0.1", port := random.SystemRandom().randrange(20_000, 30_000)))
            return port


def wait_until(condition, what, patience=PATIENCE / 1000):
    deadline = time.monotonic() + patience
    while not (outcome := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}"
        time.sleep(0.1)
    return outcome


def environment(home):
    """Jupyter's settings, kept under ``home`` and apart from the user's own."""
    files = {f"settings/{name}.jupyterlab-settings": values for name, values in SETTINGS.items()}
    # nbgrader is installed for other tests. A student would not have its extensions.
    parts = ["formgrader", "validate_assignment", "assignment_list", "course_list"]
    files["config/jupyter_server_config.json"] = {
        "ServerApp": {
            "ip": "127.0.0.1",
            "jpserver_extensions": {f"nbgrader.server_extensions.{part}": False for part in parts},
        },
        "LabApp": {"open_browser": False, "expose_app_in_browser": True, "extension_manager": "readonly"},
        "JupyterNotebookApp": {"expose_app_in_browser": True},
    }
    files["config/labconfig/page_config.json"] = {"disabledExtensions": {"@jupyter/nbgrader": True}}
    for name, content in files.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(json.dumps(content))
    folders = {
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
        "JUPYTER_CONFIG_DIR": "config",
        "JUPYTER_DATA_DIR": "data",
        "IPYTHONDIR": "ipython",
    }
    return {name: str(home / folder) for name, folder in folders.items()}


class Server:
    """``command`` starts JupyterLab in the folder that it is run in, and on ``port`` if it names one."""

    def __init__(self, home, command=JUPYTERLAB, port=None, patience=PATIENCE / 1000):
        self.root = home / "files"
        self.root.mkdir(parents=True, exist_ok=True)
        self.token, usual_port = secrets.token_hex(8), free_port()
        self.url = f"http://127.0.0.1:{port or usual_port}"
        settings = environment(home) | {"JUPYTER_TOKEN": self.token, "JUPYTER_PORT": str(usual_port)}
        with (home / "server.log").open("w") as log:
            self.process = subprocess.Popen(
                command, cwd=self.root, env=os.environ | settings, stdout=log, stderr=log
            )
        wait_until(self._is_up, "the server", patience)

    def _is_up(self):
        assert self.process.poll() is None, "The server stopped; see its server.log"
        try:
            return self.api("status")
        except OSError:
            return False

    def api(self, path, method="GET"):
        headers = {"Authorization": f"token {self.token}"}
        request = urllib.request.Request(f"{self.url}/api/{path}", headers=headers, method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60) as reply:
            return json.loads(reply.read() or "null")

    def end_kernels(self):
        def none_is_left():
            sessions = self.api("sessions")
            for session in sessions:
                with suppress(HTTPError):  # it is restarting, or has just gone
                    self.api(f"sessions/{session['id']}", "DELETE")
            return not sessions

        wait_until(none_is_left, "the kernels to end")

    def vanish(self):
        """Go without a word, as Binder does."""
        kernels = psutil.Process(self.process.pid).children(recursive=True)
        self.process.kill()
        self.process.wait()
        for kernel in kernels:
            kernel.kill()

    def stop(self):
        if self.process.poll() is None:
            self.api("shutdown", "POST")
            self.process.wait(60)


class Student:
    """One browser tab with one notebook open."""

    def __init__(self, page, server):
        self.page, self.server = page, server
        self.errors, self.requests = [], []
        self.has_extension = True
        page.set_default_timeout(PATIENCE)
        page.on("dialog", lambda dialog: dialog.accept())
        page.on("request", lambda request: self.requests.append(request.url))
        page.on("pageerror", self._note_error)

    def _note_error(self, error):
        # The panels' script is the only one that runs from a blob: address.
        if any(ours in (error.stack or "") for ours in ("blob:", "/lifetable-lab/")):
            self.errors.append(error.stack)

    def open(self, path, interface="lab"):
        """In the JupyterLab that this tab has already loaded, if it has."""
        self.path = path
        name = path.relative_to(self.server.root).as_posix()
        if interface == "lab" and self.is_in_jupyterlab():
            self.command("filebrowser:open-path", path=name, dontShowBrowser=True)
        else:
            place = f"lab/workspaces/w{secrets.token_hex(4)}/tree" if interface == "lab" else "notebooks"
            self.page.goto(f"{self.server.url}/{place}/{name}?token={self.server.token}")
        self.wait_for_kernel()
        return self

    def is_in_jupyterlab(self):
        return not self.page.is_closed() and self.page.url.startswith(f"{self.server.url}/lab")

    def clear_the_desk(self):
        """Close every file unsaved, with any message, so that the tab can serve another test."""
        self.page.unroute_all(behavior="ignoreErrors")
        self.page.evaluate(
            """async () => {
              for (const widget of [...jupyterapp.shell.widgets("main")]) widget.dispose();
              await jupyterapp.commands.execute("apputils:dismiss-notification", {});
              document.querySelector(".ltl-printed")?.remove();
            }"""
        )
        self.errors.clear()
        self.requests.clear()

    def without_the_extension(self):
        """As on a hub where the package is installed beside the kernel alone."""
        session = self.page.context.new_cdp_session(self.page)  # a route would switch the cache off
        session.send("Network.enable")
        session.send("Network.setBlockedURLs", {"urls": ["*/lifetable-lab/static/*"]})
        self.has_extension = False
        return self

    def begin(self):
        """Wait for the worksheet to start by itself. Without the extension, choose Run All."""
        if not self.has_extension:
            return self.run_all()
        expect(self.page.locator("[data-ltl-start=done]:visible")).to_be_attached()
        expect(self.page.locator(".ltl-call:not(:has(.ltl-panel))")).to_have_count(0)
        self.wait_for_kernel()
        return self

    def wait_for_kernel(self):
        self.page.wait_for_function("""() => {
              const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel;
              return kernel?.status === "idle" && kernel.connectionStatus === "connected";
            }""")

    def command(self, name, **arguments):
        self.page.evaluate("call => jupyterapp.commands.execute(...call).then(() => null)", [name, arguments])

    def notebook(self, script, argument=None):
        """Run a script with ``panel`` set to the open notebook."""
        return self.page.evaluate(
            f"async arg => {{ const panel = jupyterapp.shell.currentWidget; {script} }}", argument
        )

    def run_all(self):
        self.page.evaluate("document.querySelectorAll('.ltl-panel').forEach((old) => old.remove())")
        self.command("notebook:run-all-cells")
        self.wait_for_kernel()
        expect(self.question("student")).to_be_attached()
        # JupyterLab then moves the keyboard to the last cell, in frames of its own.
        self.page.evaluate("""async () => {
              for (let i = 0; i < 10; i++) await new Promise(requestAnimationFrame);
              await new Promise((done) => requestIdleCallback(done, { timeout: 5000 }));
            }""")
        return self

    def restart(self):
        self.notebook("await panel.sessionContext.restartKernel()")
        self.wait_for_kernel()

    def reload(self):
        self.page.reload()
        self.wait_for_kernel()

    def add_cell(self, index, source):
        self.notebook(
            """panel.model.sharedModel.insertCell(arg[0], { cell_type: "code", source: arg[1] });
            panel.content.activeCellIndex = arg[0];""",
            [index, source],
        )

    def rename(self, name):
        self.notebook("await panel.context.rename(arg)", name)
        self.path = self.path.with_name(name)

    @contextmanager
    def theme(self, name):
        """The theme is a setting of the server, so it is put back afterwards."""

        def change(to):
            self.page.evaluate(
                "theme => void jupyterapp.commands.execute('apputils:change-theme', {theme})", to
            )
            expect(self.page.locator("body")).to_have_attribute("data-jp-theme-name", to)

        change(name)
        try:
            yield
        finally:
            change("JupyterLab Light")

    def question(self, id):
        return self.page.locator(f'[data-question="{id}"]')

    def go_to(self, id):
        """Scroll to a question."""
        self.page.evaluate("dispatchEvent(new Event('wheel'))")  # after Run All, the page waits for this
        # The cells in between have estimated heights at first. Go on until they have their real ones.
        arrived = """(panel) => new Promise((done) => {
          const before = panel.getBoundingClientRect().top;
          panel.scrollIntoView({ block: "start" });
          setTimeout(() => done(Math.abs(panel.getBoundingClientRect().top - before) < 2), 100);
        })"""
        wait_until(lambda: self.question(id).evaluate(arrived), f"{id} to come into view")
        return self.question(id)

    def box(self, field):
        return self.page.locator(f'[data-field="{field}"]')

    def type(self, field, text, enter=True):
        if not self.box(field).is_visible():
            self.go_to(field.partition(".")[0])
        self.box(field).focus()
        if self.box(field).get_attribute("role") == "slider":
            self.page.keyboard.type(f"{float(text):f}")
        else:
            self.page.keyboard.press("ControlOrMeta+a")
            self.page.keyboard.insert_text(text)
        if enter:
            self.page.keyboard.press("Enter")

    def choose(self, id, key):
        self.go_to(id).locator(f'input[value="{key}"]').check()

    def work_through(self, lesson):
        for field, text in lesson.model_answers().items():
            if hasattr(lesson.items.get(field), "options"):
                self.choose(field, text)
            else:
                self.type(field, text)

    def expect_status(self, field, status):
        expect(self.box(field).locator("..")).to_have_attribute("data-status", status)

    def wait_until_saved(self):
        expect(self.page.locator(".ltl-saved").first).to_have_attribute("data-state", "saved")

    def saved_texts(self):
        self.wait_until_saved()
        return texts_in(self.path)

    def load(self, path, answer="Load it"):
        with self.page.expect_file_chooser() as chooser:
            self.go_to("student").get_by_role("button", name="Load my work", exact=True).click()
        chooser.value.set_files(path)
        if answer:
            self.press("student", answer)

    def press(self, id, *buttons):
        for name in buttons:
            self.question(id).get_by_role("button", name=name, exact=True).click()

    def cell_sources(self):
        return self.notebook("return panel.content.widgets.map((cell) => cell.model.sharedModel.source)")

    def download(self, folder, panel="student"):
        with self.page.expect_download() as waiting:
            self.go_to(panel).get_by_role("button", name="Download my work").first.click()
        target = folder / waiting.value.suggested_filename
        waiting.value.save_as(target)
        return target


def texts_in(path):
    def whole():
        with suppress(json.JSONDecodeError):  # the server may be part of the way through a save
            return json.loads(path.read_text(encoding="utf-8"))

    content = wait_until(whole, path.name)
    answers = content.get("metadata", content)["lifetable_lab"]["answers"]
    return {field: text for field, (text, _) in answers.items()}


def pictures_in(path):
    return path.read_bytes().count(b'"image/png": "')


def serious_faults(student):
    found = Axe().run(student.page, ".ltl-panel", {"resultTypes": ["violations"]}).response["violations"]
    return [
        (fault["id"], node["html"][:200], node["failureSummary"])
        for fault in found
        if fault["impact"] in ("serious", "critical")
        for node in fault["nodes"]
    ]


def without_first_tries(texts):
    return {field: text for field, text in texts.items() if not field.endswith("!first")}


def graded(path, out, *options, python=sys.executable):
    """The rows of grades.csv, from the real command."""
    subprocess.run(
        [python, "-m", "lifetable_lab", "grade", path, "--out", out, *options], check=True, cwd=path.parent
    )
    with (out / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))
