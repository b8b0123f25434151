// The full tables, each of which folds away and can be downloaded.
import { addHeading, follow, saveButton } from "./calculator.js";
import { dataTable, h } from "./dom.js";

export default (panel) => {
  const body = h("div.tables");
  const unfolded = new Map();

  function section({ key, title, reason, caption, rows }, place) {
    const save = saveButton(panel, "Download as CSV", "csv", () => key, { "aria-label": `Download as CSV: ${title}` });
    const parts = reason
      ? [h("p", {}, `Not available. ${reason}`)]
      : [dataTable(rows, title), h("p.guide", { html: caption }), h("p", {}, save)];
    const open = unfolded.get(key) ?? (place === 0 || Boolean(reason));
    const summary = h("summary.section", { onclick: () => unfolded.set(key, !details.open) }, title);
    const details = h("details", { open, "data-table": key }, summary, parts);
    return details;
  }

  addHeading(panel, "Tables");
  follow(panel, body, {
    empty: "Once there is a table above, the full life table and its matrix appear here.",
    show: ({ tables }) => body.replaceChildren(...tables.map(section)),
  });
  return () => {};
};
