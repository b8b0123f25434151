"""The worksheets in real JupyterLab and Chromium, each timed against a peer in the same run.

python benchmarks/page.py [sliders] [enter] [run_all] [memory] [NN...]
"""

import json
import sys
import tempfile
from pathlib import Path
from statistics import median

import nbformat
import psutil
from playwright.sync_api import expect, sync_playwright

sys.path.insert(0, str(Path(__file__).parents[1]))

from lifetable_lab import lessons
from lifetable_lab.marking.answers import METADATA_KEY, Stored
from lifetable_lab.marking.pictures import Picture, Slider
from lifetable_lab.marking.questions import Grid
from lifetable_lab.publishing import notebooks
from lifetable_lab.publishing.course import worksheets_folder
from tests.browser.driver import Server, Student, launch

NUMBERS = [word for word in sys.argv[1:] if word.isdigit()]
WORKSHEETS = [id for id in lessons.worksheet_ids() if not NUMBERS or id[:2] in NUMBERS]

# Milliseconds from an action until a condition holds and the browser has drawn the next frame.
STOPWATCH = """window.stopwatch = async (act, isDone) => {
  await new Promise((done) => setTimeout(done, 150 + 17 * Math.random()));
  const start = performance.now();
  await new Promise((done) => {
    const watcher = new MutationObserver(() => isDone() && (watcher.disconnect(), done()));
    watcher.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
    act();
  });
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  return performance.now() - start;
};
window.enter = (control, value) => {
  control.value = value;
  control.dispatchEvent(new Event(control.tagName === "SELECT" ? "change" : "input", { bubbles: true }));
};"""

MOVE_OURS = """(panel, [name, value]) => {
  const picture = () => panel.querySelector(".ltl-layer").firstChild;
  const before = picture();
  return stopwatch(() => enter(panel.querySelector(`[data-control=${name}]`), value), () => picture() !== before);
}"""
MOVE_PEER = """(box, value) => {
  const before = box.querySelector("img");
  const slider = box.querySelector(".noUi-target");
  const act = () => (slider ? slider.noUiSlider.set(value) : enter(box.querySelector("select"), value));
  return stopwatch(act, () => ![before, null].includes(box.querySelector("img")));
}"""
INTERACT = """import matplotlib.pyplot as plt
from ipywidgets import Dropdown, FloatSlider, interact
from lifetable_lab import lessons
from lifetable_lab.marking.entries import Entries
from lifetable_lab.marking.pictures import Scene

lesson = lessons.standard(lessons.builder({worksheet!r}))
picture = lesson.items[{id!r}]
entries = {{data: Entries(key, lesson.model_answers()) for data, key in lesson.keys.items()}}

@interact(value={control})
def draw(value):
    _, axes = plt.subplots(1, picture.panels, figsize=(7.4, picture.height), squeeze=False)
    settings = {{c.name: c.start for c in picture.controls}} | {{picture.controls[{index}].name: value}}
    picture.draw(Scene(list(axes[0]), settings, lambda data, name: entries[data].column(name)))
    plt.show()"""
ROUND_TRIP = """from ipywidgets import Label, Text, VBox
text, label = Text(), Label()
text.observe(lambda change: setattr(label, "value", change.new), "value")
VBox([text, label])"""
ONE_PLOT = "import numpy, pandas, ipywidgets\nimport matplotlib.pyplot as plt\nplt.plot([1, 2, 3]);"


class Bench:
    def __init__(self, browser, server):
        self.browser, self.server, self.student = browser, server, None

    def open(self, notebook):
        """A new tab and a new kernel, on a high-resolution screen."""
        if self.student:
            self.student.page.context.close()
        self.server.end_kernels()
        path = Path(tempfile.mkdtemp(dir=self.server.root)) / "bench.ipynb"
        notebooks.write(notebook, path)
        page = self.browser.new_context(
            viewport={"width": 1280, "height": 900}, device_scale_factor=2
        ).new_page()
        page.add_init_script(STOPWATCH)
        self.student = Student(page, self.server).open(path)
        page.wait_for_timeout(1500)
        return self.student

    def worksheet(self, id):
        """A worksheet with every answer filled in."""
        notebook = notebooks.read(worksheets_folder() / f"{id}.ipynb")
        answers = {field: (text, 1) for field, text in lesson_of(id).model_answers().items()}
        notebook.metadata[METADATA_KEY] = Stored(id, answers).to_json()
        return self.open(notebook)

    def peer(self, *sources):
        return self.open(notebooks.assemble([nbformat.v4.new_code_cell(source) for source in sources]))


def lesson_of(id):
    return lessons.standard(lessons.builder(id))


def explorers(id):
    return [item for item in lesson_of(id).items.values() if isinstance(item, Picture) and item.controls]


def moves_of(picture, count):
    """The first slider, or else the first menu, and settings for it that always differ from the last."""
    control = next((c for c in picture.controls if isinstance(c, Slider)), picture.controls[0])
    if isinstance(control, Slider):
        steps = round((control.high - control.low) / control.step)
        values = [round(control.low + control.step * (steps * i // 4), 6) for i in range(5)]
    else:
        values = list(control.options)
    first = values.index(control.start) + 1 if control.start in values else 0
    return control, [values[(first + i) % len(values)] for i in range(count)]


def drawn(student, id):
    panel = student.go_to(id)
    expect(panel.get_by_role("img")).to_have_attribute("data-stale", "false")
    student.wait_until_saved()
    return panel


def sliders(bench):
    print("Control to new picture, median of 15 (ms): ours, interact, times faster")
    for id in WORKSHEETS:
        student, ours, sources = bench.worksheet(id).run_all(), [], []
        for picture in explorers(id):
            panel, (control, values) = drawn(student, picture.id), moves_of(picture, 15)
            ours.append(median(panel.evaluate(MOVE_OURS, [control.name, value]) for value in values))
            widget = (
                f"FloatSlider({control.start}, min={control.low}, max={control.high}, step={control.step})"
                if isinstance(control, Slider)
                else f"Dropdown(options={list(control.options)!r})"
            )
            index = picture.controls.index(control)
            sources.append(INTERACT.format(worksheet=id, id=picture.id, control=widget, index=index))
        for picture, time, source in zip(explorers(id), ours, sources, strict=True):
            student = bench.peer(source)
            student.command("notebook:run-all-cells")
            box, (control, values) = student.page.locator(".widget-interact"), moves_of(picture, 15)
            expect(box.locator("img")).to_be_visible()
            peer = median(box.evaluate(MOVE_PEER, value) for value in values)
            kind = "slider" if isinstance(control, Slider) else "menu"
            print(f"  {id[:2]} {picture.id:22} {kind:6} {time:6.0f} {peer:6.0f} {peer / time:6.1f}x")


def enter(bench):
    grids = [
        (sum(key.asked_in[name] is question for name, _ in key.fields), id, question.id)
        for id in WORKSHEETS
        for question in lesson_of(id).questions
        if isinstance(question, Grid) and (key := lesson_of(id).keys[question.data])
    ]
    cells, id, question = max(grids)
    field, right = next(
        pair for pair in lesson_of(id).model_answers().items() if pair[0].startswith(f"{question}.")
    )
    student = bench.worksheet(id).run_all()
    student.go_to(question)
    student.wait_until_saved()
    # The text and the Enter come at the same instant, so marking has no head start from the typing.
    type_and_enter = """(box, [text, status]) => {
      box.focus();
      const act = () => (enter(box, text), box.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" })));
      return stopwatch(act, () => box.parentElement.dataset.status === status);
    }"""
    entries = [["77", "wrong"], [right, "right"]] * 30
    ours = median(student.box(field).evaluate(type_and_enter, entry) for entry in entries)
    student = bench.peer(ROUND_TRIP)
    student.command("notebook:run-all-cells")
    echo = """(box, text) => stopwatch(
      () => enter(box.querySelector("input"), text), () => box.lastChild.textContent === text)"""
    peer = median(student.page.locator(".widget-vbox").evaluate(echo, str(i)) for i in range(60))
    print(f"Enter to feedback, {id[:2]} {question}, {cells} cells, median of 60: ", end="")
    print(f"{ours:.0f} ms, bare round trip {peer:.0f} ms, ratio {ours / peer:.2f}")


def run_all(bench):
    """Until every cell has run, every question is on the page, and an entry has been marked."""
    until = """async ([selector, count]) => {
      let run;
      const act = () => (run = jupyterapp.commands.execute("notebook:run-all-cells"));
      await stopwatch(() => (window.began = performance.now(), act()), () => document.querySelectorAll(selector).length >= count);
      await run;
      const box = document.querySelector("td:not(.ltl-worked) > [data-field]:not([data-field$=fill])");
      if (box) {
        enter(box, "?");
        box.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
        while (box.parentElement.dataset.status !== "unreadable") await new Promise((done) => setTimeout(done, 5));
      }
      return performance.now() - began;
    }"""
    print("Run All, median of 3 (ms): ours, one plot, ratio")
    for id in WORKSHEETS:
        ours, peers = [], []
        for _ in range(3):
            peers.append(bench.peer(ONE_PLOT).page.evaluate(until, [".jp-OutputArea img", 1]))
            ours.append(
                bench.worksheet(id).page.evaluate(until, [".ltl-panel", len(lesson_of(id).items) + 2])
            )
        print(f"  {id:24} {median(ours):6.0f} {median(peers):6.0f} {median(ours) / median(peers):6.2f}")


def memory(bench):
    def megabytes():
        server = psutil.Process(bench.server.process.pid)
        return sum(process.memory_info().rss for process in [server, *server.children(recursive=True)]) / 1e6

    def with_every_picture(id):
        student = bench.worksheet(id).run_all()
        for item in lesson_of(id).items.values():
            if isinstance(item, Picture):
                drawn(student, item.id)
        return megabytes()

    sizes = {id: round(with_every_picture(id)) for id in WORKSHEETS}
    print("Server and kernel, resident MB, with every picture drawn:", json.dumps(sizes))
    heaviest = max(sizes, key=sizes.get)
    with_every_picture(heaviest)
    picture = next(p for p in explorers(heaviest) if isinstance(moves_of(p, 1)[0], Slider))
    panel, (control, values) = drawn(bench.student, picture.id), moves_of(picture, 1100)
    trace = []
    for count, value in enumerate(values, 1):
        panel.evaluate(MOVE_OURS, [control.name, value])
        if count % 200 == 100:
            trace.append(f"{megabytes():.1f}")
    print(f"  {heaviest[:2]} {picture.id}, after 100, 300 ... 1100 moves: {' '.join(trace)}")


if __name__ == "__main__":
    chosen = [part for part in (sliders, enter, run_all, memory) if part.__name__ in sys.argv]
    with tempfile.TemporaryDirectory() as home, sync_playwright() as playwright:
        server = Server(Path(home))
        try:
            bench = Bench(launch(playwright), server)
            for part in chosen or (sliders, enter, run_all, memory):
                part(bench)
        finally:
            server.stop()
