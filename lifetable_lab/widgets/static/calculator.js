// What the calculator's parts share: its stored fields, and asking the kernel for what follows from them.
import { button, download, h, setText, uniqueId } from "./dom.js";

const TYPING_PAUSE = 350;
const SLOW = "Still working. If this lasts, choose Run ▸ Run All Cells. Your table is kept.";
const MEDIA = { csv: "text/csv", html: "text/html", json: "application/json", svg: "image/svg+xml" };

export const field = (panel, name) => panel.store.text(`table.${name}`);

export const asStored = (texts) => Object.fromEntries(Object.entries(texts).map(([name, text]) => [`table.${name}`, text]));

export const setFields = (panel, texts) => panel.answer(asStored(texts));

/** The fields that hold something and whose names match, with their texts. */
export function filled(panel, pattern) {
  const names = panel.store.fieldsOf("table").map((name) => name.slice("table.".length));
  return Object.fromEntries(names.filter((name) => pattern.test(name) && field(panel, name)).map((name) => [name, field(panel, name)]));
}

export const blanked = (fields) => Object.fromEntries(Object.keys(fields).map((name) => [name, ""]));

export const CORRECTIONS = /^(role\.|answer\.|kind$|decimal$|population$)/;

export function addHeading(panel, text) {
  const id = uniqueId();
  panel.box.setAttribute("aria-labelledby", id);
  panel.box.append(h("div.title", {}, h("strong", { id }, text)));
}

/** Give a select these [value, text] options. They are left alone if unchanged, so an open list stays open. */
export function offer(select, options, value) {
  const wanted = JSON.stringify(options);
  if (select.ltlOptions !== wanted) select.replaceChildren(...options.map(([key, text]) => h("option", { value: key }, text)));
  select.ltlOptions = wanted;
  if (select.value !== value) select.value = value;
}

export function labelled(text, control) {
  control.id = uniqueId();
  return h("div.setting", {}, h("label", { for: control.id }, text), control);
}

export const bullets = (texts) => texts.map((text) => h("li", {}, text));

export const warnings = (texts) => texts.map((text) => h("p.notice", {}, h("strong", {}, "⚠ Check this. "), text));

export function saveButton(panel, label, form, which = () => null, attributes = {}) {
  const outcome = h("span.quiet", { role: "status" });
  const save = async () => {
    setText(outcome, " Preparing…");
    const reply = await panel.ask("download", { form, which: which() }, () => setText(outcome, ` ${SLOW}`));
    setText(outcome, reply.problem ? ` ${reply.problem}` : "");
    if (!reply.problem) download(reply.name, reply.text, MEDIA[form]);
  };
  return h("span", {}, button(label, save, attributes), outcome);
}

/**
 * Keep `body` in step with the input: once the kernel has the latest edit, ask it and hand its reply to `show`.
 * Until then the body looks stale. Returns a function that asks again.
 */
export function follow(panel, body, { empty, show, request = () => ({}) }) {
  const message = h("p.quiet", { role: "status" });
  const stamp = () => panel.store.stamp("table");
  const wanted = () => JSON.stringify([stamp(), request()]);
  let shown, asked, seen, timer;
  panel.isCurrent = () => panel.view.stamp === stamp();
  body.hidden = true;
  panel.box.append(message, panel.pausedNotice(), body);

  const settle = (key, text) => {
    shown = key;
    setText(message, text);
    body.hidden = Boolean(text);
    panel.box.dataset.stale = false;
  };
  async function ask() {
    const key = wanted();
    if (key === shown || key === asked || !panel.isCurrent()) return;
    asked = key;
    const reply = await panel.ask("contents", request(), () => key === wanted() && setText(message, SLOW));
    if (key === asked) asked = null;
    if (key !== wanted()) return;
    settle(key, reply.problem ?? (reply.waiting ? "This needs a table that can be read. See How it was read, above." : ""));
    if (!body.hidden) show(reply);
  }
  function refresh(delay) {
    const key = wanted();
    if (!field(panel, "text").trim()) return settle(key, empty);
    panel.box.dataset.stale = key !== shown;
    if (key === shown || seen === `${key}${panel.isCurrent()}`) return;
    seen = `${key}${panel.isCurrent()}`;
    if (body.hidden) setText(message, "Working…");
    clearTimeout(timer);
    timer = setTimeout(ask, delay);
  }
  panel.cleanUp = () => clearTimeout(timer);
  panel.painters.push(() => refresh(TYPING_PAUSE));
  return () => {
    seen = null;
    refresh(0);
  };
}
