// Where the user's table goes in: a file, a paste or an example. All three end as text in one box.
import { addHeading, asStored, blanked, CORRECTIONS, field, filled, labelled, offer } from "./calculator.js";
import { button, filePicker, h, setText } from "./dom.js";
import { PAUSED } from "./panel.js";

const ENCODINGS = [
  ["", "Guess"],
  ["cp1252", "Western European (Windows)"],
  ["mac_roman", "Western European (old Mac)"],
  ["cp1250", "Central European"],
  ["cp1251", "Cyrillic"],
  ["cp1253", "Greek"],
  ["cp1254", "Turkish"],
  ["gb18030", "Chinese, simplified"],
  ["cp950", "Chinese, traditional"],
  ["cp932", "Japanese"],
  ["cp949", "Korean"],
];

const firstLine = (text) => text.trimStart().split("\n", 1)[0];

function base64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split("base64,")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

export default (panel) => {
  const { examples, mostBytes, mostCharacters } = panel.spec;
  const status = h("p", { role: "status" });
  let opened = null; // the last file, for choosing another sheet or encoding

  /** An example, or the last file as it was opened, can be had again, so only another table is asked about. */
  function replace(fields, said, file = null) {
    const go = () => {
      opened = file;
      panel.replace(asStored({ ...blanked(filled(panel, /./)), ...fields }), said);
      panel.repaint();
    };
    const text = field(panel, "text");
    setText(status, "");
    if (!text.trim() || text === opened?.text || examples.some(({ fields }) => fields.text === text)) go();
    else panel.dialogue.ask("This takes the place of the table that you have here.", { "Yes, replace": go }, "Keep mine");
    panel.repaint();
  }

  async function open(file, options = {}) {
    const refuse = (why) => {
      setText(status, `⚠ ${file.name} was not opened. ${why}`);
      panel.repaint();
    };
    if (file.size > mostBytes) return refuse(`It is over ${mostBytes / 1e6} MB. Copy just the table into a file of its own.`);
    const content = await base64(file).catch(() => null);
    if (content === null) return refuse("The browser could not read it. Choose it again.");
    setText(status, `Opening ${file.name}…`);
    const reply = await panel.ask("open_file", { content, ...options }, () => setText(status, PAUSED));
    if (reply.problem) return refuse(reply.problem);
    const read = { file, ...reply, encoding: options.encoding ?? "", guessed: reply.notes.length > 0 || "encoding" in options };
    const source = reply.sheets.length > 1 ? `${file.name}, sheet ${reply.sheet}` : file.name;
    replace({ text: reply.text, source }, [`Opened ${file.name}.`, ...reply.notes].join(" "), read);
  }

  const area = h("textarea.text.table-text", {
    rows: 10,
    wrap: "off",
    spellcheck: "false",
    "data-field": "table.text",
    "aria-label": "Your table, as text",
    placeholder: "Paste or type a table here, like this made-up one:\n\nage, alive, fecundity\n0, 1000, 0\n1, 400, 1.5\n2, 240, 2",
  });
  area.addEventListener("input", () => {
    const before = field(panel, "text");
    if (area.value.length > mostCharacters) {
      area.value = before;
      return setText(status, `⚠ That is over ${mostCharacters.toLocaleString("en")} characters, so it was not taken. Paste just the table.`);
    }
    // Corrections go by column number, so they must not outlive the table that they were made for.
    const another = firstLine(area.value) !== firstLine(before);
    const dropped = another ? { ...blanked(filled(panel, CORRECTIONS)), source: "" } : {};
    if (another) opened = null;
    setText(status, "");
    panel.type(asStored({ ...dropped, text: area.value }));
  });

  const example = h("select.text", { "aria-label": "Example" }, examples.map(({ title }) => h("option", {}, title)));
  const load = button("Load the example", () => {
    const { title, fields } = examples[example.selectedIndex];
    replace(fields, `Loaded: ${title}.`);
  });
  const sheet = h("select.text", { onchange: () => open(opened.file, { sheet: sheet.value }) });
  const encoding = h("select.text", { onchange: () => open(opened.file, { encoding: encoding.value || null }) });
  const [sheetChoice, encodingChoice] = [labelled("Sheet", sheet), labelled("Encoding", encoding)];
  const source = h("p.quiet");
  const clear = button("Clear", () => replace({}, "Cleared."));

  addHeading(panel, "Your table");
  panel.box.append(
    h("p.row", {}, filePicker("Open a file", ".csv,.tsv,.txt,.dat,.tab,.prn,.xlsx,.xlsm", open), "or", example, load),
    h("div.settings", {}, sheetChoice, encodingChoice),
    area,
    source,
    status,
    panel.footer(clear),
  );

  return () => {
    if (area.value !== field(panel, "text")) area.value = field(panel, "text");
    setText(source, field(panel, "source") && `Source: ${field(panel, "source")}`);
    sheetChoice.hidden = !(opened?.sheets.length > 1);
    encodingChoice.hidden = !opened?.guessed;
    if (opened) {
      offer(sheet, opened.sheets.map((name) => [name, name]), opened.sheet);
      offer(encoding, ENCODINGS, opened.encoding);
    }
  };
};
