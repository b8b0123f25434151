"""The worksheets in real JupyterLab and Chromium, each timed against a peer in the same run.

python benchmarks/page.py [sliders] [enter] [opening] [memory] [NN...]
"""

import json
import shutil
import sys
import tempfile
from functools import cache
from itertools import cycle, islice
from pathlib import Path
from statistics import median

import nbformat
import psutil
from playwright.sync_api import expect, sync_playwright

sys.path.insert(0, str(Path(__file__).parents[1]))

from lifetable_lab import lessons
from lifetable_lab.forms import sheets
from lifetable_lab.forms.work import Purpose, Work
from lifetable_lab.marking.answers import METADATA_KEY
from lifetable_lab.marking.marker import mark
from lifetable_lab.marking.model.pictures import Picture, Slider
from lifetable_lab.marking.model.questions import Grid
from lifetable_lab.publishing import notebooks
from lifetable_lab.publishing.course import worksheets_folder
from tests.browser.driver import Server, Student, launch

NUMBERS = [word for word in sys.argv[1:] if word[0].isdigit()]
WORKSHEETS = [id for id in lessons.worksheet_ids() if not NUMBERS or id.partition("_")[0] in NUMBERS]

# Milliseconds from an action until a condition holds and the browser has drawn the next frame.
STOPWATCH = """window.stopwatch = async (act, isDone, rest = 150) => {
  await new Promise((done) => setTimeout(done, rest + 17 * Math.random()));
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

MOVE_OURS = """(panel, [name, value, rest]) => {
  const picture = () => panel.querySelector(".ltl-layer").firstChild;
  const before = picture();
  const control = panel.querySelector(`[data-control=${name}]`);
  return stopwatch(() => enter(control, value), () => picture() !== before, rest);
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
from lifetable_lab.marking.scoring.entries import Entries
from lifetable_lab.marking.model.pictures import Scene

lesson = lessons.standard(lessons.builder({worksheet!r}))
entries = {{data: Entries(key, lesson.model_answers()) for data, key in lesson.keys.items()}}

@interact(value={control})
def draw(value):
    picture = lesson.items[{id!r}]
    _, axes = plt.subplots(1, picture.panels, figsize=(7.4, picture.height), squeeze=False)
    settings = {{c.name: c.start for c in picture.controls}} | {{{name!r}: value}}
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

    def launcher(self, notebook):
        """A new tab on a high-resolution screen, with no kernel running. Returns the notebook's path."""
        if self.student:
            self.student.page.context.close()
        self.server.end_kernels()
        path = Path(tempfile.mkdtemp(dir=self.server.root)) / "bench.ipynb"
        notebooks.write(notebook, path)
        page = self.browser.new_context(
            viewport={"width": 1280, "height": 1100}, device_scale_factor=2
        ).new_page()
        page.add_init_script(STOPWATCH)
        self.student = Student(page, self.server)
        page.goto(f"{self.server.url}/lab/workspaces/{path.parent.name}?token={self.server.token}")
        page.locator(".jp-Launcher").wait_for()
        page.wait_for_timeout(1500)
        return path

    def worksheet(self, id, peers=()):
        path = self.launcher(filled_in(id, peers))
        self.student.open(path).begin()
        if peers:
            self.student.run_all()
            self.student.page.wait_for_timeout(7000)  # until the pictures to be saved have been drawn
        return self.student


def only(source):
    return notebooks.assemble([nbformat.v4.new_code_cell(source)])


def filled_in(id, peers=()):
    """A worksheet with every answer filled in. ``peers`` are cells to put under the items named."""
    notebook = notebooks.read(worksheets_folder() / f"{id}.ipynb")
    answers = {field: [text, 1] for field, text in lesson_of(id).model_answers().items()}
    notebook.metadata[METADATA_KEY]["answers"] = answers
    for item, source in peers:
        place = [cell.source for cell in notebook.cells].index(f'sheet.show("{item}")')
        notebook.cells.insert(place + 1, nbformat.v4.new_code_cell(source))
    return notebook


@cache
def as_saved(id):
    """The same as it stands in the file on a second day, with its static forms."""
    notebook, lesson = filled_in(id), lesson_of(id)
    work = Work(lesson, lesson.model_answers(), mark(lesson, lesson.model_answers()), Purpose.PRACTICE)
    for cell in notebook.cells:
        for name in sheets.shown_by(cell.source) if cell.cell_type == "code" else ():
            cell.outputs = nbformat.from_dict(sheets.form(work, name))
    return notebook


def lesson_of(id):
    return lessons.standard(lessons.builder(id))


def explorers(id):
    return [item for item in lesson_of(id).items.values() if isinstance(item, Picture) and item.controls]


def moves_of(picture):
    """The first slider, or else the first menu, and its other settings, step by step away from the start."""
    control = next((c for c in picture.controls if isinstance(c, Slider)), picture.controls[0])
    if not isinstance(control, Slider):
        return control, list(control.options[1:])
    steps = round((control.high - control.low) / control.step)
    values = [round(control.low + control.step * i, 6) for i in range(steps + 1)]
    start = values.index(control.start)
    return control, values[start + 1 :] + values[:start][::-1]


def drawn(student, id):
    panel = student.go_to(id)
    expect(panel.get_by_role("img")).to_have_attribute("data-stale", "false")
    student.wait_until_saved()
    return panel


def interact_cell(worksheet, picture):
    control, _ = moves_of(picture)
    widget = (
        f"FloatSlider({control.start}, min={control.low}, max={control.high}, step={control.step})"
        if isinstance(control, Slider)
        else f"Dropdown(options={list(control.options)!r})"
    )
    return picture.id, INTERACT.format(worksheet=worksheet, id=picture.id, control=widget, name=control.name)


def sliders(bench):
    """No setting is visited twice. In hand: the control got the focus a second ago. Cold: it never has."""

    def timed(id, in_hand):
        student = bench.worksheet(id, [interact_cell(id, picture) for picture in explorers(id)])
        for place, picture in enumerate(explorers(id)):
            panel, box = drawn(student, picture.id), student.page.locator(".widget-interact").nth(place)
            control, values = moves_of(picture)
            expect(box.locator("img")).to_be_attached()
            if in_hand:
                panel.locator(f"[data-control={control.name}]").focus()
            student.page.wait_for_timeout(1000)
            times = [
                (panel.evaluate(MOVE_OURS, [control.name, value]), box.evaluate(MOVE_PEER, value))
                for value in values[:15]
            ]
            ours, peer = map(median, zip(*times, strict=True))
            yield f"{ours:6.0f} {peer:6.0f} {peer / ours:6.1f}x"

    print("Control to new picture, median of up to 15 (ms). Ours, interact, times faster: prefetched; not")
    for id in WORKSHEETS:
        for picture, *columns in zip(
            explorers(id), list(timed(id, True)), list(timed(id, False)), strict=True
        ):
            kind = "slider" if isinstance(moves_of(picture)[0], Slider) else "menu"
            print(f"  {id[:2]} {picture.id:22} {kind:6}", *columns)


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
    student = bench.worksheet(id, [(question, ROUND_TRIP)])
    student.go_to(question)
    student.wait_until_saved()
    # Typed first is what a person does. At the same instant, marking has no head start from the typing.
    type_and_enter = """(box, [text, status, typedFirst]) => {
      box.focus();
      if (typedFirst) enter(box, text);
      const key = new KeyboardEvent("keydown", { key: "Enter" });
      const act = () => (typedFirst || enter(box, text), box.dispatchEvent(key));
      return stopwatch(act, () => box.parentElement.dataset.status === status);
    }"""
    echo = """(box, text) => {
      box.querySelector("input").focus();
      const act = () => enter(box.querySelector("input"), text);
      return stopwatch(act, () => box.lastChild.textContent === text);
    }"""
    box, bare = student.box(field), student.page.locator(".widget-vbox")
    entries = [["77", "wrong"], [right, "right"]] * 30
    print(f"Enter to feedback, {id[:2]} {question}, {cells} cells, median of 60")
    for name, typed_first in [("typed first", True), ("same instant", False)]:
        times = [
            (box.evaluate(type_and_enter, [*entry, typed_first]), bare.evaluate(echo, entry[0]))
            for entry in entries
        ]
        ours, peer = map(median, zip(*times, strict=True))
        print(f"  {name:14}{ours:4.0f} ms, bare round trip {peer:.0f} ms, ratio {ours / peer:.2f}")


def opening(bench):
    """From opening the file, in a JupyterLab that is up. Usable: the first table has marked an entry."""
    clock = """async ([path, panels]) => {
      const until = async (holds) => {
        while (!holds()) await new Promise((done) => setTimeout(done, 10));
      };
      const start = performance.now();
      const notebook = await jupyterapp.commands.execute("docmanager:open", { path });
      if (panels) {
        const cell = () => document.querySelector(".ltl-cell [data-field]:not([data-field$=fill])");
        await until(cell);
        enter(cell(), "?");
        cell().dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
        await until(() => cell().parentElement.dataset.status === "unreadable");
      } else {
        await notebook.sessionContext.ready;
        await jupyterapp.commands.execute("notebook:run-all-cells");
        await until(() => document.querySelector(".jp-OutputArea img"));
      }
      return performance.now() - start;
    }"""

    def timed(notebook, panels):
        path = bench.launcher(notebook)
        return bench.student.page.evaluate(clock, [path.relative_to(bench.server.root).as_posix(), panels])

    print("Opening to the first mark, median of 5 (ms): one plot; ours new, ratio; ours saved, ratio")
    for id in WORKSHEETS:
        times = [
            (timed(only(ONE_PLOT), False), timed(filled_in(id), True), timed(as_saved(id), True))
            for _ in range(5)
        ]
        peer, *ours = map(median, zip(*times, strict=True))
        print(f"  {id:24} {peer:6.0f}", *(f"{time:6.0f} {time / peer:5.2f}" for time in ours))


def memory(bench):
    def megabytes():
        server = psutil.Process(bench.server.process.pid)
        return sum(process.memory_info().rss for process in [server, *server.children(recursive=True)]) / 1e6

    def draw_all(student, id):
        for item in lesson_of(id).items.values():
            if isinstance(item, Picture):
                drawn(student, item.id)

    def with_every_picture(id):
        draw_all(bench.worksheet(id), id)
        return megabytes()

    sizes = {id: round(with_every_picture(id)) for id in WORKSHEETS}
    print("Server and kernel, resident MB, with every picture drawn:", json.dumps(sizes))
    folder, trace = bench.launcher(only("")).parent, []
    student = bench.student
    for source in sorted(worksheets_folder().glob("*.ipynb"))[1:-1]:  # not the pages of text alone
        student.path = Path(shutil.copy(source, folder))
        if source.stem in lessons.worksheet_ids():
            notebooks.write(filled_in(source.stem), student.path)  # some pictures wait for answers
        path = student.path.relative_to(bench.server.root).as_posix()
        student.page.evaluate("path => void jupyterapp.commands.execute('docmanager:open', { path })", path)
        student.begin()
        if source.stem in lessons.worksheet_ids():
            draw_all(student, source.stem)
        trace.append(round(megabytes()))
        student.command("application:close")
        student.page.locator(".jp-Launcher").wait_for()
    student.page.wait_for_timeout(3000)
    print(f"  opened and closed in turn: {trace}, and then {megabytes():.0f}")
    # The slider with the most settings: more than the page keeps, so every move reaches the kernel.
    id, picture = max(
        ((id, p) for id in WORKSHEETS for p in explorers(id)), key=lambda pair: len(moves_of(pair[1])[1])
    )
    with_every_picture(id)
    panel, (control, values) = drawn(bench.student, picture.id), moves_of(picture)
    trace = []
    for count, value in enumerate(islice(cycle(values), 1100), 1):
        panel.evaluate(MOVE_OURS, [control.name, value, 0])
        if count % 200 == 100:
            trace.append(f"{megabytes():.1f}")
    print(f"  {id[:2]} {picture.id}, after 100, 300 ... 1100 moves: {' '.join(trace)}")


if __name__ == "__main__":
    chosen = [part for part in (sliders, enter, opening, memory) if part.__name__ in sys.argv]
    with tempfile.TemporaryDirectory() as home, sync_playwright() as playwright:
        server = Server(Path(home))
        try:
            bench = Bench(launch(playwright), server)
            for part in chosen or (sliders, enter, opening, memory):
                part(bench)
        finally:
            server.stop()
