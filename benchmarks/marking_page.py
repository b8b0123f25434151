"""How soon the marking page shows the next answer, with few answers loaded and with 3,000.

Run with ``python benchmarks/marking_page.py``; it needs the ``test`` extra. The classes are simulated.
The peer is a bare page that swaps one paragraph at each key, timed in the same way: from the key to the
next frame.
"""

import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright
from simulated_class import filled_in, simulated_answers

sys.path.insert(0, str(Path(__file__).parents[1]))

from lifetable_lab import lessons
from lifetable_lab.marking.model.questions import Written
from lifetable_lab.publishing.release import release
from tests.browser.driver import launch

WORKSHEET, SIZES, STEPS = "02", (150, 3000), 100

_PEER = "<p id=answer>0</p><script>onkeydown = () => answer.textContent++</script>"
_CLOCK = """() => {
  window.waits = [];
  addEventListener("keydown", ({ key, timeStamp }) => {
    const afterPaint = () => setTimeout(() => waits.push(performance.now() - timeStamp));
    if (key === "Enter") requestAnimationFrame(afterPaint);
  }, true);
}"""


def marking_page(folder: Path, size: int) -> Path:
    made = release(folder / "lab", [WORKSHEET])
    (file,) = made.notebooks
    notebook = json.loads(next((folder / "lab").rglob(file)).read_bytes())
    lesson = lessons.standard(lessons.builder(Path(file).stem))
    essay = next(question.id for question in lesson.questions if isinstance(question, Written))
    (folder / "in").mkdir()
    for n in range(size):
        texts = simulated_answers(lesson, n)
        texts[essay] = f"{texts.get(essay, '')} ({n})"
        (folder / "in" / f"{n}.ipynb").write_bytes(filled_in(notebook, texts, f"Student {n}", f"s{n}"))
    command = ["grade", "in", "--release=lab/release.json", "--out=out"]
    subprocess.run(
        [sys.executable, "-m", "lifetable_lab", *command], cwd=folder, check=True, capture_output=True
    )
    return folder / "out" / "marking.html"


def waits(page: Page) -> list[float]:
    """Milliseconds from Enter to the next answer, after ticking one line of the rubric."""
    page.evaluate(_CLOCK)
    for step in range(STEPS):
        shown = page.inner_text("#answer")
        page.keyboard.press("1")
        page.wait_for_timeout(100)
        page.keyboard.press("Enter")
        page.wait_for_function(f"() => waits.length > {step}")
        assert page.inner_text("#answer") != shown
    return page.evaluate("waits")


def main() -> None:
    with sync_playwright() as playwright:
        browser = launch(playwright)
        page = browser.new_page()
        page.set_content(_PEER)
        peer = statistics.median(waits(page))
        print(f"a bare page      {peer:5.1f} ms")
        for size in SIZES:
            with tempfile.TemporaryDirectory() as folder:
                page = browser.new_page()
                page.goto(marking_page(Path(folder), size).as_uri())
                opening = page.evaluate("performance.now()") / 1000
                page.get_by_label("Your name").fill("Marker")
                page.keyboard.press("Enter")
                times = waits(page)
            median = statistics.median(times)
            print(
                f"{size:5} students   {median:5.1f} ms, {median / peer:.1f} times the bare page's; "
                f"slowest {max(times):.0f} ms; opens in {opening:.1f} s"
            )


if __name__ == "__main__":
    main()
