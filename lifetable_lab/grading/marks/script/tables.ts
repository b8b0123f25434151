// The student's own numbers, beside their answer.
import type { Table } from "./data.js";
import { make } from "./elements.js";

const opened = new Map<Table, boolean>(); // as the marker left each

/** Those that come before the question, the nearest first. */
export function ownTables(layout: Table[], cells: string, place: number): HTMLElement[] {
  const texts = cells.split("\t");
  const filled = layout.map((table) => {
    const [opening = "", ...labels] = table.words.map((usual) => texts.shift() || usual);
    const columns = labels.splice(0, table.columns);
    const rows = Array.from({ length: table.rows }, () => texts.splice(0, table.columns));
    return { table, opening, columns, rows, labels, singles: texts.splice(0, labels.length) };
  });
  const shown = filled.filter(({ table }) => table.after < place).reverse();
  const first = shown.filter(({ table }) => table.is_asked).slice(0, 2);
  return shown.map((one) => {
    const { table, opening, columns, rows, labels, singles } = one;
    const numbers = labels.map((innerHTML, i) =>
      make("li", {}, make("span", { innerHTML }), ": ", ...entry(singles[i] ?? "")),
    );
    const head = make("tr", {}, ...columns.map((innerHTML) => make("th", { innerHTML, scope: "col" })));
    const body = rows.map((row) => make("tr", {}, ...row.map((text) => make("td", {}, ...entry(text)))));
    const grid = make("table", {}, make("thead", {}, head), make("tbody", {}, ...body));
    const details = make(
      "details",
      {
        open: opened.get(table) ?? first.includes(one),
        ontoggle: () => void opened.set(table, details.open),
      },
      make("summary", { innerHTML: `<strong>${table.title}.</strong> ${opening}` }),
      ...(numbers.length ? [make("ul", {}, ...numbers)] : []),
      ...(rows.length ? [make("div", { className: "scroll", tabIndex: 0 }, grid)] : []),
    );
    return details;
  });
}

function entry(text: string): (Node | string)[] {
  const [own = "", right] = text.split("|");
  if (right === undefined) return [own];
  return [make("span", { className: "missed" }, `✗ ${own || "empty"}`), " ", make("small", {}, `(${right})`)];
}
