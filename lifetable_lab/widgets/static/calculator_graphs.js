// The table's graphs, one at a time.
import { addHeading, follow, saveButton } from "./calculator.js";
import { button, h } from "./dom.js";
import { Figure } from "./figure.js";

const GRAPH_HEIGHT = 3.6; // inches, as in calculator_views.py

export default (panel) => {
  const figure = new Figure(GRAPH_HEIGHT);
  const choices = h("div.row.graphs", { role: "group", "aria-label": "Which graph" });
  const none = h("p.quiet", {}, "This table gives nothing to draw.");
  let chosen = null;
  let drawn = null;
  const save = h("div.footer", {}, saveButton(panel, "Download this graph", "svg", () => drawn));

  function choose(title) {
    chosen = title;
    askAgain();
  }

  function show({ titles, title, picture }) {
    if (titles.join() !== [...choices.children].map((choice) => choice.textContent).join()) {
      choices.replaceChildren(...titles.map((text) => button(text, () => choose(text))));
    }
    for (const choice of choices.children) choice.setAttribute("aria-pressed", choice.textContent === title);
    drawn = title;
    none.hidden = Boolean(picture);
    figure.element.hidden = save.hidden = !picture;
    if (picture) figure.show(picture);
  }

  addHeading(panel, "Graphs");
  const askAgain = follow(panel, h("div", {}, choices, none, figure.element, save), {
    empty: "Once there is a table above, its graphs appear here.",
    request: () => ({ which: chosen }),
    show,
  });
  return () => {};
};
