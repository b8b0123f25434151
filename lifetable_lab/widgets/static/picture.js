// A graph of the student's entries, or an explorer with controls.
import { button, h, setHidden, setHtml, setText, uniqueId } from "./dom.js";
import { Drawings } from "./drawings.js";
import { Figure } from "./figure.js";
import { PAUSED } from "./panel.js";

const PLAY_INTERVAL = 800;
const STEPS_AHEAD = 25; // on each side of a slider's position

function slider({ name, label, low, high, step, stops }, changed) {
  const id = uniqueId();
  const input = h("input", { type: "range", id, min: low, max: high, step, "data-control": name });
  const output = h("span.value", { "aria-hidden": "true" });
  const decimals = (String(step).split(".")[1] ?? "").length;
  const show = () => {
    const value = Number(input.value);
    setText(output, stops.length ? stops[Math.round((value - low) / step)] : value.toFixed(decimals));
    input.setAttribute("aria-valuetext", output.textContent);
  };
  const set = (value) => {
    input.value = value;
    show();
  };
  const moved = () => {
    show();
    changed();
  };
  input.addEventListener("input", moved);
  // A mouse cannot land on one step in a thousand, so there are buttons for single steps.
  const nudge = (sign, words, move) =>
    button(sign, () => (move(), moved()), { "aria-label": words, tabindex: -1, class: "ltl-button ltl-nudge" });
  const element = h(
    "div.slider",
    {},
    h("label", { for: id, html: label }),
    h("span.track", {}, nudge("−", "Less", () => input.stepDown()), input, nudge("+", "More", () => input.stepUp()), output),
  );
  const get = () => Number(input.value);
  const nearby = () =>
    Array.from({ length: STEPS_AHEAD }, (_, i) => [1, -1].map((side) => get() + side * (i + 1) * step))
      .flat()
      .map((value) => Number(value.toFixed(decimals)))
      .filter((value) => value >= low && value <= high);
  return { name, element, set, get, nearby, low, high, step, playable: stops.length > 0 };
}

function chooser({ name, label, options }, changed) {
  const id = uniqueId();
  const select = h("select.text", { id, "data-control": name, onchange: changed }, options.map((text) => h("option", {}, text)));
  const element = h("div.slider", {}, h("label", { for: id, html: label }), select);
  return { name, element, set: (value) => (select.value = value), get: () => select.value, nearby: () => options };
}

function player(control, changed) {
  let timer = null;
  const stop = () => {
    clearInterval(timer);
    timer = null;
    setText(play, "Play");
  };
  const go = (value) => {
    control.set(value);
    changed();
    if (value >= control.high || !play.isConnected) stop();
  };
  const play = button("Play", () => {
    if (timer) return stop();
    timer = setInterval(() => go(control.get() + control.step), PLAY_INTERVAL);
    setText(play, "Pause");
    if (control.get() >= control.high) go(control.low);
  });
  return play;
}

export default (panel) => {
  const { spec, box } = panel;
  const figure = new Figure(spec.size[1], spec.size[0]);
  let visible = false; // only a picture that is on screen is drawn
  let inHand = null; // the control that the student is at
  const settings = () => Object.fromEntries(controls.map((control) => [control.name, control.get()]));
  const drawings = new Drawings(panel, {
    wanted: () => visible && !panel.view.closed && settings(),
    likely: () => inHand?.nearby().map((value) => ({ ...settings(), [inHand.name]: value })) ?? [],
    show(picture) {
      figure.show(picture);
      retry.hidden = true;
    },
    fail(problem) {
      figure.image.dataset.stale = true;
      setHtml(figure.caption, h("span", {}, `⚠ ${problem}`).outerHTML);
      retry.hidden = false;
    },
    late() {
      figure.image.dataset.stale = true;
      setHtml(figure.caption, panel.store.notebook?.remind ? "Fetching the tools that draw pictures. You can go on answering." : PAUSED);
    },
  });
  const changed = () => drawings.update();
  const retry = button("Draw it again", () => (drawings.forget(), changed()), { hidden: true });
  const take = (control) => {
    inHand = control;
    changed();
  };

  const controls = spec.controls.map((control) => (control.options ? chooser : slider)(control, changed));
  for (const control of controls) {
    for (const event of ["pointerenter", "focusin"]) control.element.addEventListener(event, () => take(control));
  }
  const apply = (settings) => {
    spec.controls.forEach(({ name, start }, i) => controls[i].set(settings[name] ?? start));
    changed();
  };
  panel.title();
  // The prompt may speak of what the picture shows, so it waits too.
  const content = h("div", {}, box.querySelector(".ltl-prompt"), controls.length > 0 && h("div.controls", {}, controls.map((control) => control.element)), figure.element, retry);
  const closed = h("p.quiet.closed");
  box.append(closed, content);
  box.classList.toggle("ltl-beside", spec.beside);
  if (controls.length) {
    const players = controls.filter((control) => control.playable).map((control) => player(control, () => take(control)));
    const presets = spec.presets.map(([name, settings]) => button(name, () => apply(settings)));
    const again = spec.controls.some((control) => !control.options) && button("Start again", () => apply({}));
    figure.element.before(h("div.footer", {}, players, presets, again));
  }
  apply({});

  const watcher = new IntersectionObserver((entries) => {
    visible = entries.at(-1).isIntersecting;
    changed();
  }, { rootMargin: "600px", scrollMargin: "600px" });
  panel.store.settled().then(() => watcher.observe(box)); // Run All sweeps past every picture
  box.addEventListener("focusin", () => {
    visible = true;
    changed();
  });
  panel.cleanUp = () => watcher.disconnect();

  let revision = panel.view.revision;
  let timer;
  return () => {
    const isOpening = content.hidden && !panel.view.closed;
    setText(closed, panel.view.closed ?? "");
    setHidden(content, Boolean(panel.view.closed));
    if (isOpening) {
      drawings.forget();
      changed();
    }
    if (revision === panel.view.revision) return;
    revision = panel.view.revision;
    figure.image.dataset.stale = true;
    drawings.forget();
    clearTimeout(timer);
    // Marking waits while the kernel draws, so the pause is longer than the gap between a slow typist's keys.
    timer = setTimeout(changed, 1000);
  };
};
