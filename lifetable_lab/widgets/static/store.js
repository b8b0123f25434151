// The student's answers on the page: one store a notebook, shared by its panels. See docs/formats.md.
import { findNotebook } from "./host.js";

const KEY = "lifetable_lab";
const SAVE_DELAY = 1500;
const SETTLE_DELAY = 600;
const RETRY_DELAY = 10000;

const isEntry = (entry) => Array.isArray(entry) && typeof entry[0] === "string" && Number.isInteger(entry[1]);

export const belongsTo = (field, id) => field.startsWith(id) && ".!".includes(field[id.length] ?? ".");

class Store {
  answers = {};
  copy = "";
  revision = 0; // counts changes; `kept` is the last one known to be on disk
  kept = -1;
  problem = "";
  backupFile = "";
  listeners = new Set();

  constructor(notebook, blank) {
    this.notebook = notebook;
    this.blank = blank;
    if (!notebook) return;
    this.load();
    notebook.watch(() => this.writing || this.load());
  }

  /** Take the answers from the notebook: on opening, and when it is reloaded from disk. */
  load() {
    const stored = this.notebook.read(KEY) ?? {};
    if (stored.copy !== this.copy) this.answers = {};
    this.copy = stored.copy ?? "";
    this.absorb(stored.answers);
    this.tell();
  }

  /** Called for each panel that appears. The first of each Run All exchanges answers with the kernel. */
  join(model) {
    const { run, blank } = model.get("sheet");
    this.joined = performance.now();
    model.on("msg:custom", (message) => this.hear(message));
    if (run !== this.run) {
      Object.assign(this, { run, blank });
      if (this.notebook) {
        this.absorb(this.unsaved());
        this.copy ||= Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join("");
      }
      this.changed();
      this.hello(model);
    } else if (this.notebook) {
      // The file must name the new panel too, or a reload cannot find it.
      this.revision += 1;
      this.saveAfter(SAVE_DELAY);
    }
  }

  /** Resolves once Run All has stopped adding panels. */
  async settled() {
    while (performance.now() - this.joined < SETTLE_DELAY) await new Promise((done) => setTimeout(done, 100));
  }

  hello(model) {
    send(model, { type: "hello", copy: this.copy, answers: this.answers, revision: this.revision });
  }

  hear(message) {
    if (message.answers && this.absorb(message.answers) && this.notebook) this.changed();
    if (message.backup) {
      this.problem = message.backup.problem ?? "";
      this.backupFile = message.backup.file ?? "";
      if (!this.problem) this.kept = Math.max(this.kept, message.revision);
    }
    if (message.answers || message.backup) this.tell();
  }

  /** Newest wins, field by field. Says whether anything was new. */
  absorb(answers) {
    const newer = Object.entries(answers ?? {}).filter(
      ([field, entry]) => isEntry(entry) && entry[1] > (this.answers[field]?.[1] ?? -1),
    );
    Object.assign(this.answers, Object.fromEntries(newer));
    return newer.length > 0;
  }

  text(field) {
    return this.answers[field]?.[0] ?? "";
  }

  fieldsOf(id) {
    return Object.keys(this.answers).filter((field) => belongsTo(field, id));
  }

  stamp(id) {
    return this.fieldsOf(id).reduce((sum, field) => sum + this.answers[field][1], 0);
  }

  /** Record texts by field. A time never goes backwards, whatever the clock does. */
  set(model, texts) {
    const answers = {};
    for (const [field, text] of Object.entries(texts)) {
      if (text === this.text(field)) continue;
      answers[field] = [text, Math.max(Date.now(), (this.answers[field]?.[1] ?? 0) + 1)];
    }
    if (!this.absorb(answers)) return;
    send(model, { type: "edit", answers, revision: this.revision + 1 });
    this.changed(Object.keys(answers));
  }

  stored() {
    return { ...this.blank, ...(this.copy && { copy: this.copy }), answers: this.answers };
  }

  changed(fields) {
    this.revision += 1;
    if (this.notebook) {
      this.writing = true;
      try {
        this.notebook.write(KEY, structuredClone(this.stored()));
      } finally {
        this.writing = false;
      }
      this.keepUnsaved(this.stored());
      this.saveAfter(SAVE_DELAY);
    }
    this.tell(fields);
  }

  // Until a save is through, the tab holds a copy, which outlives a reload even with no kernel.
  keepUnsaved(stored) {
    try {
      if (this.tabKey) sessionStorage.removeItem(this.tabKey);
      this.tabKey = `${KEY}:${this.notebook.path()}`;
      if (stored) sessionStorage.setItem(this.tabKey, JSON.stringify(stored));
    } catch {
      // Storage is full or switched off; the kernel has the same copy.
    }
  }

  unsaved() {
    try {
      const held = JSON.parse(sessionStorage.getItem(`${KEY}:${this.notebook.path()}`));
      const ours = held.worksheet === this.blank.worksheet && [held.copy, ""].includes(this.copy);
      if (ours) this.copy = held.copy;
      return ours ? held.answers : {};
    } catch {
      return {};
    }
  }

  saveAfter(delay) {
    clearTimeout(this.timer);
    if (!this.refused) this.timer = setTimeout(() => this.save(), delay);
  }

  async save() {
    if (!this.notebook.isOpen()) return;
    if (this.saving) return this.saveAfter(SAVE_DELAY);
    this.saving = true;
    this.refused = false;
    const slow = setTimeout(() => this.report("the save has not come back"), 8000);
    try {
      if (!(await this.notebook.serverIsUp())) {
        this.saveAfter(RETRY_DELAY);
        return this.report("the server does not answer");
      }
      const revision = this.revision;
      await this.notebook.save();
      this.kept = revision;
      if (revision === this.revision) this.keepUnsaved(null);
      this.report("");
    } catch {
      this.refused = true; // JupyterLab has said why in a dialog; trying on would repeat it at every key
      this.report("the notebook could not be written");
    } finally {
      clearTimeout(slow);
      this.saving = false;
    }
  }

  report(problem) {
    this.problem = problem;
    this.tell([]);
  }

  /** The file to hand in, made here so that it needs no server. */
  handIn() {
    if (this.notebook) return [this.notebook.path().split("/").pop(), this.notebook.text()];
    return [`${this.blank.worksheet}.answers.json`, JSON.stringify({ [KEY]: this.stored() })];
  }

  /** Bring back the answers in a file from `handIn`. */
  restore(model, text) {
    let stored;
    try {
      const content = JSON.parse(text);
      stored = (content.metadata ?? content)[KEY];
    } catch {
      // Reported below, like any other file without answers.
    }
    if (!stored?.answers) throw new Error("That file holds no answers.");
    if (!fits(stored, this.blank)) throw new Error("That file is from another worksheet, or a newer release.");
    this.absorb(stored.answers);
    this.changed();
    this.hello(model);
  }

  /** `fields` are the answers that changed, where that is known. */
  tell(fields) {
    for (const listener of this.listeners) listener(fields);
  }
}

function fits(stored, blank) {
  return stored.format <= blank.format && stored.worksheet === blank.worksheet;
}

export function send(model, message) {
  try {
    model.send(message);
  } catch {
    // No kernel. The answers are in the notebook, and go to the next one with its hello.
  }
}

export function storeFor(model) {
  const shared = (globalThis.lifetableLabStores ??= { byNotebook: new WeakMap(), byRun: new Map() });
  const { run, blank } = model.get("sheet");
  let notebook = findNotebook(model);
  const stored = notebook?.read(KEY);
  // Never write over answers that are not ours to read.
  const foreign = Object.keys(stored?.answers ?? {}).length > 0 && !fits(stored, blank);
  if (foreign) notebook = null;
  const [stores, key] = notebook ? [shared.byNotebook, notebook.identity] : [shared.byRun, run];
  if (!stores.has(key)) stores.set(key, Object.assign(new Store(notebook, blank), { foreign }));
  return stores.get(key);
}
