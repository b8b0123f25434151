// The strip under a grid: what a cell's mark means, then a hint, the calculation and the answer.
import { button, h, setAttribute, setHidden, setHtml } from "./dom.js";
import { PAUSED } from "./panel.js";
import { verdict } from "./verdict.js";

export const SETTLED = ["right", "follows", "read"];

export class Help {
  subject = null; // the cell last entered or visited
  focused = null;
  steps = new Map(); // by cell: the help given so far

  constructor(panel, cells) {
    Object.assign(this, { panel, cells });
    this.message = h("div.feedback", { role: "status", tabindex: -1 });
    this.button = button("Hint", () => this.more(this.target()));
  }

  forget() {
    this.steps.clear();
    this.subject = null;
  }

  /** A problem has no hints, only its answers. */
  get isUnaided() {
    return this.panel.spec.attempt !== undefined;
  }

  /** The mark for what the cell holds now, if the kernel has seen it. */
  markOf(cell) {
    const mark = this.panel.view.marks?.[cell.field];
    return mark?.text === this.panel.store.text(cell.field).trim() ? mark : undefined;
  }

  /** Enter moves on, but help stays with the cell just left for as long as that is not right. */
  target() {
    const open = (cell) => cell.field && !cell.fill && !SETTLED.includes(this.markOf(cell)?.status);
    const cell = this.subject?.fill ? this.troubleIn(this.subject) : this.subject;
    if (cell && open(cell)) return cell;
    return this.focused && open(this.focused) ? this.focused : this.cells().find(open);
  }

  troubleIn(fill) {
    const fed = this.cells().filter((cell) => cell.name === fill.name && this.markOf(cell)?.text === "");
    return fed.find((cell) => !SETTLED.includes(this.markOf(cell).status));
  }

  async more(cell) {
    if (!cell?.field || cell.fill) return;
    const { panel } = this;
    const steps = this.steps.get(cell) ?? [];
    this.subject = cell;
    this.steps.set(cell, steps);
    if (this.isUnaided) return this.giveUp(cell);
    if (!steps.length) steps.push("hint");
    else if (!panel.spec.practice || panel.spec.example) return;
    else if (steps.length === 1) {
      const late = () => setHtml(this.message, PAUSED);
      const { html, problem } = await panel.ask("calculation", { field: cell.field }, late);
      if (problem) return setHtml(this.message, h("p", {}, problem).outerHTML);
      steps[1] = html;
    } else this.giveUp(cell);
    panel.noteHints(cell.field, steps.length);
    panel.repaint();
  }

  /** It cannot be undone, so it asks first. */
  giveUp({ field }) {
    const { panel } = this;
    if (panel.store.text(`${field}!shown`)) return;
    panel.dialogue.ask("Once you see this answer, it earns no mark.", { "Yes, show it": () => panel.reveal(field) }, "Let me try");
  }

  /** The "?" key gives a hint and the calculation, but never costs a mark. */
  byKey(cell) {
    if (!this.isUnaided && (this.steps.get(cell)?.length ?? 0) < 2) this.more(cell);
    this.subject = cell;
  }

  paint() {
    const { spec, store } = this.panel;
    const target = this.target();
    const given = this.isUnaided ? 2 : (this.steps.get(target)?.length ?? 0);
    const label = ["Hint", "Show the calculation", "Give up this mark and show the answer"][given];
    const spent = given && target && (!spec.practice || store.text(`${target.field}!shown`));
    // Not `disabled`: that would drop the keyboard's place on the page.
    setHidden(this.button, spec.example || !target || (this.isUnaided && !spec.practice));
    setAttribute(this.button, "aria-disabled", String(Boolean(spent)));
    const subject = target && this.cells().length > 1 ? `: ${shortName(target)}` : "";
    setHtml(this.button, spent ? "No more help for this cell" : label + subject);
    setHtml(this.message, this.lines().filter(Boolean).map((line) => `<p>${line}</p>`).join(""));
  }

  lines() {
    const { spec, view } = this.panel;
    const cell = this.subject;
    if (!cell) return [spec.example && !spec.supplied && `Click any value to see its calculation.${spec.practice ? " To test yourself, type over it." : ""}`];
    if (cell.fill) return [this.aboutFormula(cell)];
    const mark = this.markOf(cell);
    const steps = this.steps.get(cell) ?? [];
    const value = mark?.text && Number(mark.text) === Number(mark.value) ? mark.text : mark?.value; // no added zeros
    const said = mark && verdict(mark, shortName(cell) + (value ? ` = ${value}` : ""));
    if (cell.how) return [said, `<strong>${shortName(cell)}</strong> = ${cell.how}`, spec.hints[cell.name]];
    const answer = view.answers?.[cell.field];
    if (SETTLED.includes(mark?.status) && mark.status !== "read") return [said];
    return [
      said,
      steps.length > 0 && !said?.includes(spec.hints[cell.name]) && `<strong>Hint.</strong> ${spec.hints[cell.name]}`,
      steps.length > 1 && !answer && `<strong>Calculation.</strong> ${steps[1] || "There is none to write out here: follow the hint."}`,
      answer && `<strong>Answer.</strong> ${answer}`,
    ];
  }

  aboutFormula(fill) {
    const { panel } = this;
    if (!panel.store.text(fill.field).trim()) {
      const does = panel.spec.equation ? "The table shows what your equation gives at each age." : "A formula typed here fills every empty cell below it.";
      return `${does} Use the names shown under the headings.`;
    }
    if (!panel.isCurrent()) return "";
    const trouble = this.troubleIn(fill);
    if (trouble) return verdict(this.markOf(trouble), shortName(trouble));
    const column = this.cells().filter((cell) => cell.name === fill.name && this.markOf(cell));
    const fed = column.map((cell) => this.markOf(cell)).filter((mark) => mark.text === "");
    if (!fed.length) return "The formula fills only empty cells, and this column has none. Clear a cell to hand it over.";
    const fills = panel.spec.equation ? "Your equation" : `Your formula fills ${fed.length === 1 ? "1 cell" : `${fed.length} cells`}`;
    const typedOver = column.find((cell) => !SETTLED.includes(this.markOf(cell).status));
    if (typedOver) {
      const own = `${fills}, but not ${shortName(typedOver)}, which keeps what you typed there. Clear it to hand it over.`;
      return `${verdict(this.markOf(typedOver), shortName(typedOver))}<br>${own}`;
    }
    return verdict(fed.find((mark) => mark.status === "follows") ?? fed.find((mark) => mark.reading) ?? fed[0], fills);
  }
}

/** "Generation time, G" is G for short. */
function shortName({ label }) {
  const last = label.split(", ").pop();
  return last.replace(/<[^>]*>/g, "").length <= 4 ? last : label;
}
