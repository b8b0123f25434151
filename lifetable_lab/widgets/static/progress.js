import { h, setText } from "./dom.js";

/** How many questions are done, as a bar and in words. */
export function progressBar(panel) {
  const bar = h("progress", { "aria-label": "Questions done" });
  const words = h("span.summary");
  panel.painters.push(() => {
    Object.assign(bar, { max: panel.view.of || 1, value: panel.view.done });
    setText(words, panel.view.summary);
  });
  return h("div.progress", {}, bar, words);
}
