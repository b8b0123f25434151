// A graph of the student's entries, or an explorer with controls.
import { button, h, setHtml, setText, uniqueId } from "./dom.js";
import { Figure } from "./figure.js";
import { PAUSED, widget } from "./panel.js";

const PLAY_INTERVAL = 800;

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
  return { name, element, set, get: () => Number(input.value), low, high, step, playable: stops.length > 0 };
}

function chooser({ name, label, options }, changed) {
  const id = uniqueId();
  const select = h("select.text", { id, "data-control": name, onchange: changed }, options.map((text) => h("option", {}, text)));
  const element = h("div.slider", {}, h("label", { for: id, html: label }), select);
  return { name, element, set: (value) => (select.value = value), get: () => select.value };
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

export default widget((panel) => {
  const { spec, box } = panel;
  const figure = new Figure(spec.height);
  let wanted = true;
  let busy = false;
  let visible = false;

  // One request at a time, always for the latest settings, and only for a picture that is on screen.
  async function draw() {
    if (busy || !wanted || !visible) return;
    [busy, wanted] = [true, false];
    const settings = Object.fromEntries(controls.map((control) => [control.name, control.get()]));
    const reply = await panel.ask({ controls: settings, frame: figure.frame }, () => {
      busy = false;
      figure.image.dataset.stale = true;
      setHtml(figure.caption, PAUSED);
    });
    figure.show(reply);
    busy = false;
    draw();
  }
  const changed = () => {
    wanted = true;
    draw();
  };

  const controls = spec.controls.map((control) => (control.options ? chooser : slider)(control, changed));
  const apply = (settings) => {
    spec.controls.forEach(({ name, start }, i) => controls[i].set(settings[name] ?? start));
    changed();
  };
  panel.title();
  if (controls.length) box.append(h("div.controls", {}, controls.map((control) => control.element)));
  box.append(figure.element);
  if (controls.length) {
    const players = controls.filter((control) => control.playable).map((control) => player(control, changed));
    const presets = spec.presets.map(([name, settings]) => button(name, () => apply(settings)));
    const again = spec.controls.some((control) => !control.options) && button("Start again", () => apply({}));
    figure.element.before(h("div.footer", {}, players, presets, again));
  }
  apply({});

  const watcher = new IntersectionObserver((entries) => {
    visible = entries.at(-1).isIntersecting;
    draw();
  }, { rootMargin: "600px", scrollMargin: "600px" });
  watcher.observe(box);
  box.addEventListener("focusin", () => {
    visible = true;
    draw();
  });
  panel.cleanUp = () => watcher.disconnect();

  let revision = panel.view.revision;
  let timer;
  return () => {
    if (revision === panel.view.revision) return;
    revision = panel.view.revision;
    figure.image.dataset.stale = true;
    clearTimeout(timer);
    timer = setTimeout(changed, 400); // after a pause in the typing, so that marking goes first
  };
});
