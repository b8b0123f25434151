// The student's answers on the page: one store a notebook, shared by its panels. See docs/formats.md.
import {
  after,
  type Answers,
  clash,
  fileName,
  hasWork,
  ID_FIELD,
  isEmpty,
  isWork,
  KEY,
  newer,
  NUMBERS_FIELD,
  numbersId,
  questionOf,
  readStored,
  type Stored,
  textOf,
} from "./answers.js";
import { Forms } from "./forms.js";
import { Kernel, randomId } from "./kernel.js";
import type { BackedUp, Failure, Model, Synced } from "./messages.js";
import type { Notebook } from "./notebook.js";
import { Saver } from "./saver.js";

const TOP = "student"; // the panel that every sheet has
const SETTLE_DELAY = 600;

export const belongsTo = (field: string, id: string): boolean => questionOf(field) === id;

export class Store {
  answers: Answers = {};
  /** Why the kernel could not take the last answers; empty if it could. */
  failure = "";
  readonly kernel: Kernel;
  readonly saver: Saver;
  readonly forms = new Forms(this);
  /** Each is handed the fields that changed, where that is known. */
  readonly listeners = new Set<(fields?: string[]) => void>();
  private copy = "";
  private joined = 0;
  private writing = false;

  constructor(
    readonly notebook: Notebook | undefined,
    private blank: Stored,
  ) {
    this.saver = new Saver(notebook, () => this.notify([]));
    this.kernel = new Kernel({
      opened: (model) => this.opened(model),
      received: (message) => this.received(message),
    });
    if (notebook) notebook.dress = (cells) => this.forms.dress(cells);
    this.readNotebook();
    // A notebook that is read again from disk has no metadata for a moment, so let that finish.
    notebook?.watch(() => this.writing || queueMicrotask(() => this.readNotebook()));
  }

  join(model: Model): void {
    this.joined = performance.now();
    this.kernel.attach(model);
  }

  /** Resolves once panels have stopped arriving. */
  async settled(): Promise<void> {
    while (performance.now() - this.joined < SETTLE_DELAY) await new Promise((done) => setTimeout(done, 100));
  }

  text(field: string): string {
    return textOf(this.answers, field);
  }

  fieldsOf(id: string): string[] {
    return Object.keys(this.answers).filter((field) => belongsTo(field, id));
  }

  stamp(id: string): number {
    return this.fieldsOf(id).reduce((sum, field) => sum + (this.answers[field]?.[1] ?? 0), 0);
  }

  /** Record what was typed in a panel, by field. */
  set(panel: string, texts: Record<string, string>): void {
    const changes = Object.entries({ ...this.numbersKept(texts), ...texts })
      .filter(([field, text]) => text !== this.text(field))
      .map(([field, text]) => [field, after(this.answers[field], text)] as const);
    this.edit(panel, Object.fromEntries(changes));
  }

  /** Record entries that have their times already, as those from a file do. */
  take(answers: Answers): void {
    this.edit(TOP, answers);
  }

  /** The name and text of the file to hand in, made here so that it needs no server. */
  handIn(): [name: string, text: string] {
    const held = { [KEY]: this.stored() };
    if (!this.notebook) {
      return [fileName(this.blank.worksheet, ".answers.json", this.answers), JSON.stringify(held)];
    }
    const content = this.notebook.asSaved();
    const text = JSON.stringify({ ...content, metadata: { ...content.metadata, ...held } }, null, 1);
    return [fileName(this.notebook.path().replace(/.*\/|\.ipynb$/g, ""), ".ipynb", this.answers), text];
  }

  /** Exchange all the answers with the kernel. */
  sync(panel = TOP): void {
    const { copy, answers, saver, notebook } = this;
    this.kernel.send(panel, {
      type: "sync",
      copy,
      answers,
      revision: saver.revision,
      in_notebook: !!notebook,
    });
    this.forms.outdated();
  }

  stored(): Stored {
    return { ...this.blank, ...(this.copy && { copy: this.copy }), answers: this.answers };
  }

  /** Personal numbers follow the id until there is work, and then hold still. */
  private numbersKept(texts: Record<string, string>): Record<string, string> {
    if (!this.blank.release?.personal) return {};
    if (Object.keys(texts).some(isWork) || hasWork(this.answers)) {
      return { [NUMBERS_FIELD]: numbersId(this.answers) };
    }
    return ID_FIELD in texts ? { [NUMBERS_FIELD]: "" } : {};
  }

  private edit(panel: string, answers: Answers): void {
    if (isEmpty(answers)) return;
    Object.assign(this.answers, answers);
    if (this.notebook) this.copy ||= randomId();
    this.kernel.send(panel, { type: "edit", copy: this.copy, answers, revision: this.saver.revision + 1 });
    this.keep();
    this.forms.outdated();
    this.notify(Object.keys(answers));
  }

  private keep(): void {
    this.writing = true;
    try {
      this.saver.edited(this.stored());
    } finally {
      this.writing = false;
    }
  }

  /** Take in what the notebook holds: on opening, and when its file has changed. */
  private readNotebook(): void {
    if (!this.notebook) return;
    const before = JSON.stringify(this.stored());
    const stored = this.ownAnswers(this.notebook.read());
    const copy = stored?.copy ?? "";
    const mayCarryOn = stored && !clash(this.stored(), stored);
    if (!mayCarryOn || (copy !== this.copy && (copy || this.saver.isSaved))) {
      this.answers = {};
      this.copy = copy;
    }
    const held = stored?.answers ?? {};
    Object.assign(this.answers, newer(this.answers, held));
    if (!this.saver.isSaved && !isEmpty(newer(held, this.answers))) this.keep();
    if (JSON.stringify(this.stored()) === before) return;
    this.sync();
    this.notify();
  }

  private ownAnswers(value: unknown): Stored | undefined {
    try {
      const stored = readStored(value);
      return stored.worksheet === this.blank.worksheet ? stored : undefined;
    } catch {
      return undefined;
    }
  }

  private opened(model: Model): void {
    this.blank = model.get("sheet").blank;
    this.readNotebook();
    const left = this.notebook && this.saver.leftInTab();
    if (left && !clash(this.stored(), left)) this.recover(left.copy ?? "", left.answers);
    this.sync(model.get("spec").id);
  }

  private received(message: Synced | BackedUp | Failure): void {
    if (message.type === "backed_up") return this.saver.backedUp(message);
    this.failure = message.type === "failure" ? message.problem : "";
    if (message.type === "synced") this.recover(message.copy, message.answers);
    this.notify([]);
  }

  /** Take in answers that were held elsewhere, if they belong to this copy of the worksheet. */
  private recover(copy: string, answers: Answers): void {
    const missing = newer(this.answers, answers);
    if (isEmpty(missing) || (this.copy && copy !== this.copy)) return;
    Object.assign(this.answers, missing);
    if (this.notebook) {
      this.copy = copy;
      this.keep();
    }
    this.forms.outdated();
    this.notify();
  }

  private notify(fields?: string[]): void {
    for (const listener of this.listeners) listener(fields);
  }
}
