// Makes a block of inputs behave like a spreadsheet: moving, editing and pasting.
import { counted } from "./dialogue.js";

const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export class Cells {
  editing = null; // the cell with text that has not been entered yet

  /** `rows` holds a cell's spec, with its `input`, wherever there is one. */
  constructor(panel, rows, on) {
    Object.assign(this, { panel, rows, on });
    panel.settle = () => (this.editing = null);
    this.all = rows.flat().filter((cell) => cell.input);
    rows.forEach((row, r) => row.forEach((cell, c) => cell.input && this.wire(Object.assign(cell, { r, c }))));
  }

  wire(cell) {
    const { input } = cell;
    input.addEventListener("focus", () => {
      if (cell.field) input.value = this.panel.store.text(cell.field);
      input.select();
      this.on.focus(cell);
    });
    input.addEventListener("blur", () => {
      this.commit();
      this.panel.repaint();
    });
    input.addEventListener("keydown", (event) => this.key(cell, event));
    if (!cell.field) return;
    input.addEventListener("input", () => {
      const isFirstKey = this.editing !== cell;
      this.editing = cell;
      this.panel.answer({ ...(isFirstKey && this.panel.misses()), [cell.field]: input.value }, !isFirstKey);
    });
    input.addEventListener("paste", (event) => this.paste(cell, event));
  }

  commit() {
    const cell = this.editing;
    this.editing = null;
    if (cell) this.on.commit(cell);
  }

  key(cell, event) {
    if (event.isComposing || event.altKey) return;
    const command = event.ctrlKey || event.metaKey;
    if (command && event.key === "d") this.fillDown(cell);
    else if (command) return;
    else if (event.key === "Enter") this.enter(cell, event.shiftKey ? -1 : 1);
    else if (event.key === "Escape") this.editing ? this.panel.undo() : this.on.leave();
    else if (event.key === "?" || event.key === "F1") this.on.help(cell);
    else if (event.key === "F2") cell.input.setSelectionRange(cell.input.value.length, cell.input.value.length);
    else if (event.key in MOVES && !event.shiftKey && leaves(cell.input, event.key)) {
      this.neighbour(cell, ...MOVES[event.key])?.input.focus();
    } else return;
    event.preventDefault();
    this.panel.repaint();
  }

  /** Down the column. From its foot, or from its formula, to the next cell that still needs an answer. */
  enter(cell, step) {
    this.commit();
    const order = this.all.filter((other) => other === cell || (other.field && !other.fill));
    order.sort((a, b) => a.c - b.c || a.r - b.r);
    const place = order.indexOf(cell);
    const ahead = step > 0 ? order.slice(place + 1) : order.slice(0, place).reverse();
    const next = !cell.fill && ahead[0]?.c === cell.c ? ahead[0] : ahead.find(this.on.isOpen);
    if (next) next.input.focus();
    else if (this.all.length > 1 && !this.on.isOpen(cell)) this.on.finish();
  }

  neighbour(cell, down, across) {
    for (let r = cell.r + down, c = cell.c + across; this.rows[r]?.[c]; r += down, c += across) {
      if (this.rows[r][c].input) return this.rows[r][c];
    }
    return null;
  }

  paste(cell, event) {
    const text = event.clipboardData.getData("text/plain").replace(/(\r\n|\r|\n)+$/, "");
    if (!/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    const changes = new Map();
    let strays = 0;
    text.split(/\r\n|\r|\n/).forEach((line, r) =>
      line.split("\t").forEach((value, c) => {
        const target = this.rows[cell.r + r]?.[cell.c + c];
        if (target?.field) changes.set(target, value.trim());
        else if (value.trim()) strays += 1;
      }),
    );
    this.change(changes, cell, strays ? `Pasted, except for ${counted(strays, "value")} that fell on no box.` : "Pasted.");
  }

  /** Make this cell's text the formula of its column. */
  fillDown(cell) {
    const top = this.rows[0][cell.c];
    const text = this.panel.store.text(cell.field);
    if (top.fill && text && cell.name === top.name) this.change(new Map([[top, text]]), top, "That is now the column's formula.");
  }

  /** Fill several cells. It asks first if that would replace an entry in any but the one that has the keyboard. */
  change(changes, subject, said) {
    const { panel } = this;
    const go = () => {
      this.editing = null;
      const texts = Object.fromEntries([...changes].map(([cell, text]) => [cell.field, text]));
      panel.replace({ ...panel.misses(), ...texts }, said);
      this.on.commit(subject);
      panel.repaint();
    };
    const lost = [...changes].filter(([{ input, field }, text]) => input !== document.activeElement && !["", text].includes(panel.store.text(field)));
    if (lost.length) panel.dialogue.ask(`This replaces ${lost.length} of your entries.`, { "Yes, replace": go }, "Keep mine");
    else go();
  }
}

/** Left and right move the caret while there is text to move through. */
function leaves({ selectionStart: start, selectionEnd: end, value }, key) {
  if (key === "ArrowUp" || key === "ArrowDown" || end - start === value.length) return true;
  return start === end && start === (key === "ArrowLeft" ? 0 : value.length);
}
