"""A site's first question: from cold, against one widget in bare JupyterLite, and once Python has started.

    python benchmarks/site_start.py PYODIDE_FOLDER [NN [NN]]

Each visit is a new browser with nothing cached, on a loopback host that compresses. The second worksheet is
the one that the student comes from.
"""

import json
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from shutil import copytree
from statistics import median

import nbformat
from playwright.sync_api import Page, Playwright, sync_playwright

sys.path.insert(0, str(Path(__file__).parents[1]))

from tests.browser.driver import launch
from tests.browser.static_host import StaticHost

VISITS = 3
PATIENCE, READING = 60_000, 30_000  # milliseconds
FIRST_QUESTION = "[data-question]:not([data-question=student]) input"


def bare_site(ours: Path, folder: Path) -> Path:
    """JupyterLite as it builds by default, with ipywidgets ready to import and nothing of the course's."""
    (folder / "files").mkdir(parents=True)
    cell = nbformat.v4.new_code_cell("import ipywidgets\nipywidgets.IntSlider()")
    kernel = {"name": "python", "display_name": "Python (Pyodide)"}
    metadata = {"kernelspec": kernel, "language_info": {"name": "python"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=metadata), folder / "files/bare.ipynb")
    config = json.loads((ours / "jupyter-lite.json").read_bytes())["jupyter-config-data"]
    (settings,) = config["litePluginSettings"].values()
    settings["loadPyodideOptions"]["packages"].remove("lifetable-lab")
    page = {"litePluginSettings": config["litePluginSettings"], "disabledExtensions": ["lifetable-lab"]}
    (folder / "jupyter-lite.json").write_text(json.dumps({"jupyter-config-data": page}))
    build = [sys.executable, "-m", "jupyterlite_core", "build", "--output-dir", "out"]
    subprocess.run(build, cwd=folder, check=True, capture_output=True)
    copytree(ours / "static/pyodide", folder / "out/static/pyodide")
    return folder / "out"


def visit(playwright: Playwright, host: StaticHost, notebook: str) -> tuple[float, int]:
    """The seconds from a notebook's link to its first control, and the bytes sent by then."""
    browser = launch(playwright)
    page = browser.new_page(viewport={"width": 1280, "height": 900})
    page.set_default_timeout(PATIENCE)
    host.sent.clear()
    start = time.perf_counter()
    page.goto(f"{host.link}lab/index.html?path={notebook}")
    if notebook == "bare.ipynb":
        page.locator(".jp-Notebook .jp-CodeCell .cm-content").click()
        page.get_by_text("Python (Pyodide) |").wait_for()
        page.keyboard.press("Shift+Enter")
        page.locator(".widget-slider").wait_for()
    else:
        page.locator(FIRST_QUESTION).first.wait_for(state="attached")
    measured = time.perf_counter() - start, sum(size for _, size in host.sent)
    browser.close()
    return measured


def follow(page: Page, number: str) -> float:
    """The seconds from a click on the start page to that worksheet's first question."""
    page.get_by_role("tab", name="00_start").click()
    link = (
        page.get_by_role("link", name=re.compile(rf"^{number.lstrip('0')}\. ")).locator("visible=true").first
    )
    link.hover()
    start = time.perf_counter()
    link.click()
    page.locator(".jp-NotebookPanel:visible").locator(FIRST_QUESTION).first.wait_for(state="attached")
    return time.perf_counter() - start


def warm_visit(playwright: Playwright, host: StaticHost, number: str, before: str = "") -> tuple[float, int]:
    """The same after half a minute on the start page or another worksheet; and the most Pythons alive."""
    browser = launch(playwright)
    page, alive = browser.new_page(viewport={"width": 1280, "height": 900}), []
    page.set_default_timeout(PATIENCE)
    page.on("worker", lambda _: alive.append(len(page.workers)))
    page.goto(host.link)
    page.get_by_role("tab", name="00_start").wait_for()
    if before:
        follow(page, before)
    page.wait_for_timeout(READING)
    seconds = follow(page, number)
    browser.close()
    return seconds, max(alive)


def main(pyodide: str, number: str = "1", before: str = "2") -> None:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        week = Path(scratch, "week")
        release = ["release", str(week), number, before, "--site", "--pyodide", pyodide]
        subprocess.run([sys.executable, "-m", "lifetable_lab", *release], check=True, capture_output=True)
        (worksheet,) = (week / "site/files").glob(f"{number:0>2}_*.ipynb")
        roots = (week / "site", bare_site(week / "site", Path(scratch, "bare")))
        ours, bare = (StaticHost(root, compresses=True) for root in roots)
        # The first round is not counted: the hosts compress their files in it.
        _, *rounds = [
            (*visit(playwright, ours, worksheet.name), *visit(playwright, bare, "bare.ipynb"))
            for _ in range(VISITS + 1)
        ]
        warm = {
            place: [warm_visit(playwright, ours, number, earlier) for _ in range(VISITS)]
            for place, earlier in (("the start page", ""), (f"worksheet {before}", before))
        }
    seconds, size, bare_seconds, bare_size = map(median, zip(*rounds, strict=True))
    print(f"{worksheet.stem}: {size / 1e6:.1f} MB (target: 20), against {bare_size / 1e6:.1f} MB")
    print(f"  {seconds:.1f} s against {bare_seconds:.1f} s: {seconds / bare_seconds:.2f} times (target: 1.3)")
    for place, visits in warm.items():
        times, alive = zip(*visits, strict=True)
        print(
            f"  from {place}: {median(times):.1f} s, {median(times) / seconds:.2f} of a cold start "
            f"(target: 0.25), with at most {max(alive)} Python alive"
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
