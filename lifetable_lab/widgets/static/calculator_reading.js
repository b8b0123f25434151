// How the table was read, with a way to correct each part of that.
import { addHeading, blanked, bullets, CORRECTIONS, field, filled, follow, labelled, offer, setFields } from "./calculator.js";
import { button, h, setText } from "./dom.js";
import { PAUSED } from "./panel.js";

const KEY_PAUSE = 2000;
const DECIMAL_MARKS = [["", "Work it out"], [".", "Point: 0.5"], [",", "Comma: 0,5"]];

const capital = (text) => text[0].toUpperCase() + text.slice(1);

export default (panel) => {
  const summary = h("p", { role: "status" });
  const notes = h("ul.notes");
  const rows = h("tbody");
  const titles = ["Column", "Begins", "Taken for"].map((title) => h("th", { scope: "col" }, title));
  const columns = h("table.data.columns", {}, h("thead", {}, h("tr", {}, titles)), rows);
  let layout = "";
  let grouped = false;

  // Another kind of table has other roles, and a population that stands beside this one has other columns.
  const noRoles = () => blanked(filled(panel, /^role\./));
  const setting = (name, alongside = () => ({})) =>
    h("select.text", {
      "data-field": `table.${name}`,
      onchange: (event) => setFields(panel, { ...alongside(), [name]: event.target.value }),
    });
  const population = setting("population", () => (grouped ? {} : noRoles()));
  const kind = setting("kind", noRoles);
  const decimal = setting("decimal");
  const populationChoice = labelled("Population", population);
  const undo = button("Undo my corrections", () => {
    setFields(panel, blanked(filled(panel, CORRECTIONS)));
    kind.focus();
  });

  // Arrow keys change a closed list at once, and each role passed over would be taken from its column.
  // So a choice made by key counts on Enter, on leaving the list, or after a pause.
  function rolePicker(number, name) {
    const picker = h("select.text", { "aria-label": `Column ${name} is taken for`, "data-column": number });
    let timer = null;
    let byKey = false;
    const correct = async () => {
      if (!timer) return;
      clearTimeout(timer);
      timer = null;
      const { fields, problem } = await panel.ask("set_role", { column: number, role: picker.value }, () => setText(summary, PAUSED));
      if (problem) setText(summary, `⚠ ${problem}`);
      else setFields(panel, fields);
    };
    picker.addEventListener("change", () => {
      clearTimeout(timer);
      timer = setTimeout(correct, byKey ? KEY_PAUSE : 0);
    });
    picker.addEventListener("keydown", (event) => (event.key === "Enter" ? correct() : (byKey = true)));
    picker.addEventListener("pointerdown", () => (byKey = false));
    picker.addEventListener("blur", correct);
    return picker;
  }

  function row({ number, heading }) {
    const name = `${number}. ${heading}`.trim();
    return h("tr", {}, h("th", { scope: "row" }, name), h("td"), h("td", {}, rolePicker(number, name)));
  }

  function show(reply) {
    summary.className = reply.refusal ? "ltl-notice" : "";
    setText(summary, reply.refusal ? `⚠ ${reply.refusal}` : `✓ ${reply.summary}`);
    notes.replaceChildren(...bullets(reply.notes));
    grouped = reply.columns.some((column) => column.role === "population");
    populationChoice.hidden = reply.populations.length < 2;
    offer(population, [["", "Choose one"], ...reply.populations.map((name) => [name, name])], reply.population);
    const kinds = Object.entries(reply.kinds).map(([key, words]) => [key, capital(words)]);
    offer(kind, [["", "Work it out"], ...kinds], field(panel, "kind"));
    offer(decimal, DECIMAL_MARKS, field(panel, "decimal"));

    // The rows are kept while only the roles change, so that the keyboard's place is kept too.
    const now = JSON.stringify(reply.columns.map(({ number, heading }) => [number, heading]));
    if (now !== layout) rows.replaceChildren(...reply.columns.map(row));
    layout = now;
    columns.hidden = !reply.columns.length;
    const roles = Object.entries(reply.roles).map(([key, words]) => [key, words.includes(key) ? words : `${key}: ${words}`]);
    reply.columns.forEach(({ role, sample, more }, i) => {
      const [, begins, taken] = rows.children[i].children;
      setText(begins, [...sample, ...(more ? ["…"] : [])].join(" · "));
      offer(taken.firstChild, [["", "not used"], ...roles], role);
    });
  }

  addHeading(panel, "How it was read");
  const settings = h("div.settings", {}, populationChoice, labelled("Kind of table", kind), labelled("Decimal mark", decimal), undo);
  follow(panel, h("div", {}, summary, columns, notes, settings), { empty: "Once there is a table above, its columns are listed here.", show });
  return () => (undo.hidden = !Object.keys(filled(panel, CORRECTIONS)).length);
};
