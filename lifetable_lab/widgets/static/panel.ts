// What all panels share: the box, its link to the store and the kernel, and its usual buttons.
import { Dialogue } from "./dialogue.js";
import { button, h, setAttribute, setHidden, setHtml, setText, uniqueId } from "./dom.js";
import { guard } from "./gestures.js";
import { History, type Texts } from "./history.js";
import { downloadButton } from "./keeping.js";
import type { Outcome } from "./kernel.js";
import type { Model, Requests, Spec, View } from "./messages.js";
import type { Store } from "./store.js";

const PATIENCE = 5000;
const TYPING_PAUSE = 1000; // ends a step that can be undone
const RECORD = /!(reveals|hints|first)$/;
export const PAUSED =
  "Python is not answering yet. What you type is still kept. If this lasts, choose Run ▸ Run All Cells.";

/** Fills `panel.box`, and returns a function that repaints it. */
export type Draw = (panel: Panel) => () => void;

export class Panel {
  spec!: Spec;
  box!: HTMLElement;
  painters: (() => void)[] = [];
  /** A panel that is slow to paint may set this, to be spared the changes to other fields. */
  concerns?: (field: string) => boolean;
  cleanUp?: () => void;
  /** Whether a box holds text that has not been entered yet. */
  editing = false;
  /** Whether the keyboard is to go to the first box when the panel is next built. */
  refocus = false;
  /** Ends any typing that is under way. */
  settle?: () => void;
  dialogue!: Dialogue;
  private history!: History;
  private lastTyped = { field: "", time: 0 };
  private readonly id: string;
  private paintSaved = () => {};
  private readonly unwatch: () => void;

  constructor(
    private firstModel: Model,
    readonly store: Store,
    readonly el: HTMLElement,
    private draw: Draw,
  ) {
    this.id = firstModel.get("spec").id;
    this.rebuild();
    store.listeners.add(this.answersChanged);
    this.unwatch = store.kernel.watch((id) => id === this.id && this.stateChanged());
  }

  private get model(): Model {
    return this.store.kernel.model(this.id) ?? this.firstModel;
  }

  get view(): View {
    return this.model.get("view");
  }

  repaint = (): void => this.painters.forEach((paint) => paint());

  close(): void {
    this.cleanUp?.();
    this.unwatch();
    this.store.listeners.delete(this.answersChanged);
  }

  private answersChanged = (fields?: string[]): void => {
    if (fields && this.concerns && !fields.some(this.concerns)) this.paintSaved();
    else this.repaint();
  };

  private stateChanged(): void {
    const spec = this.model.get("spec");
    if (spec !== this.spec && JSON.stringify(spec) !== JSON.stringify(this.spec)) return this.rebuild();
    // The kernel has answers that this page lacks: another tab is typing.
    if ((this.view.stamp ?? 0) > this.store.stamp(this.id)) this.store.sync(this.id);
    this.repaint();
  }

  rebuild(): void {
    this.cleanUp?.();
    this.spec = this.model.get("spec");
    this.painters = [];
    this.concerns = this.cleanUp = this.settle = undefined;
    this.dialogue = new Dialogue();
    this.history = new History((field) => this.store.text(field));
    this.box = h("div.panel", {
      "data-question": this.id,
      role: "group",
      "data-lm-suppress-shortcuts": "true",
    });
    guard(this);
    // JupyterLab's shortcuts would act on the notebook's cells (Ctrl+Z undoes one), but saving must work.
    this.box.addEventListener("keydown", (event) => {
      if ((event.ctrlKey || event.metaKey) && event.key === "s" && this.store.notebook) {
        event.preventDefault();
        void this.store.saver.save(true);
      }
      event.stopPropagation();
    });
    if (this.spec.locked) {
      this.box.append(
        h(
          "p",
          {},
          "Type your student id at the top of the worksheet and press Enter, to get your own numbers.",
        ),
      );
    } else {
      this.painters.unshift(this.draw(this));
      if (this.spec.points !== undefined) this.box.append(this.verdicts());
    }
    this.el.replaceChildren(this.box);
    this.repaint();
    if (this.refocus) this.box.querySelector("input")?.focus();
    this.refocus = false;
  }

  /** How a prediction turned out, under it and under the question that settles it. */
  private verdicts(): HTMLElement {
    const holder = h("div.verdicts", { "aria-live": "polite" });
    this.painters.push(() => {
      const { verdicts = [], promise, final } = this.view;
      // On record, it outlasts a reset of the question that gave it. To open a file must not change it.
      if (final && this.store.saver.revision > 0 && this.isCurrent()) this.set({ [`${this.id}!shown`]: "1" });
      const lines = verdicts.map((html) => `<p class="ltl-outcome-of">${html}</p>`);
      if (!this.editing) setHtml(holder, promise ? `<p class="ltl-quiet">${promise}</p>` : lines.join(""));
    });
    return holder;
  }

  /** Store something that is not to be undone. */
  set(texts: Texts): void {
    this.store.set(this.id, texts);
  }

  /** Store a change that the student has made. One that `joins` the last is undone with it. */
  answer(texts: Texts, joins = false): void {
    this.history.note(Object.fromEntries(Object.entries(texts).filter(([f]) => !RECORD.test(f))), joins);
    this.lastTyped.time = 0;
    this.dialogue.clear();
    this.set(texts);
  }

  /** Store a key's worth of free text. */
  type(texts: Texts): void {
    const [field = "", time] = [Object.keys(texts).at(-1), Date.now()];
    this.answer(texts, field === this.lastTyped.field && time - this.lastTyped.time < TYPING_PAUSE);
    this.lastTyped = { field, time };
  }

  /** Store a change to several answers at once, say so, and offer to undo it. */
  replace(texts: Texts, said: string): void {
    this.answer(texts);
    this.dialogue.tell(said, () => this.undo());
  }

  undo(isRedo = false): void {
    if (this.isLocked) return;
    this.settle?.();
    this.lastTyped.time = 0;
    this.dialogue.clear();
    const texts = isRedo ? this.history.redo() : this.history.undo();
    this.set({ ...this.misses(), ...texts });
    const boxes = [...this.box.querySelectorAll<HTMLElement>("[data-field]")];
    const changed = boxes.filter(({ dataset }) => (dataset.field ?? "") in texts);
    if (!changed.some((box) => box === document.activeElement)) changed[0]?.focus();
    this.repaint();
  }

  /** A prediction that has had its verdict, or a written answer that has been compared with the model. */
  get isLocked(): boolean {
    return this.view.final ?? this.store.text(`${this.id}!shown`).startsWith("=");
  }

  /** Resolves with the kernel's result, or with a `problem`. `late` is called if that is slow to come. */
  async ask<Name extends keyof Requests>(
    name: Name,
    given: Requests[Name],
    late: () => void,
  ): Promise<Outcome> {
    const timer = setTimeout(late, PATIENCE);
    const outcome = await this.store.kernel.ask(this.id, name, given);
    clearTimeout(timer);
    return outcome;
  }

  /** Whether the kernel's view has taken in everything typed here. */
  isCurrent(): boolean {
    return this.view.stamp === this.store.stamp(this.id);
  }

  /** The heading and the prompt. Returns the prompt's id, to label a control with. */
  title(): string {
    const { heading, points, prompt } = this.spec;
    const [headingId, promptId] = [uniqueId(), uniqueId()];
    const tally = h("span.tally");
    const worth = points ? h("span.quiet", {}, `${points} point${points === 1 ? "" : "s"}`) : "";
    this.box.setAttribute("aria-labelledby", headingId);
    this.box.append(
      h("div.title", {}, h("strong", { id: headingId }, heading), worth, tally),
      h("p.prompt", { id: promptId, html: prompt }),
    );
    this.painters.push(() => {
      if (!this.editing) setText(tally, this.view.tally ?? "");
    });
    return promptId;
  }

  /** A warning that shows when what was typed has gone unmarked for too long. */
  pausedNotice(): HTMLElement {
    const notice = h("p.notice", { role: "status" });
    let timer: ReturnType<typeof setTimeout> | undefined;
    const overdue = () => {
      timer = undefined;
      if (!this.box.isConnected) return;
      setText(notice, this.store.failure || PAUSED);
      this.store.notebook?.wake?.();
      this.store.sync(this.id); // in case a message was lost while the connection was down
      paint();
    };
    const paint = () => {
      if (this.isCurrent()) {
        clearTimeout(timer);
        timer = undefined;
        setText(notice, "");
      } else {
        timer ??= setTimeout(overdue, PATIENCE);
      }
    };
    this.painters.push(paint);
    return notice;
  }

  /** Empties the question, after asking. The record of reveals, hints and first tries stays. */
  resetButton(after = () => {}): HTMLElement {
    const erase = () => {
      const fields = this.store.fieldsOf(this.id).filter((field) => !RECORD.test(field));
      after();
      this.replace(
        { ...this.misses(), ...Object.fromEntries(fields.map((field) => [field, ""])) },
        "Erased.",
      );
    };
    const reset = button("Reset", () =>
      this.dialogue.ask("Erase this question's answers?", { "Yes, erase": erase }, "Keep them"),
    );
    this.painters.push(() => setHidden(reset, Boolean(this.view.final)));
    return reset;
  }

  /** In practice, the record of the entries that stand marked wrong, to be stored with any change to them. */
  misses(): Record<string, string> {
    if (!this.isRecorded) return {};
    const firsts = Object.entries(this.view.marks ?? {})
      .filter(([field, { status, text }]) => {
        const isShown = text === this.store.text(field).trim();
        return isShown && ["wrong", "mistake"].includes(status) && !this.store.text(`${field}!first`);
      })
      .map(([field, { text }]) => [`${field}!first`, text || "formula"] as const);
    return Object.fromEntries(firsts);
  }

  /** In practice, put on record how many steps of help a field has had. */
  noteHints(field: string, steps: number): void {
    const name = `${field}!hints`;
    if (this.isRecorded && steps > Number(this.store.text(name))) this.set({ [name]: String(steps) });
  }

  get isRecorded(): boolean {
    return Boolean(this.spec.practice && this.spec.points);
  }

  /** Put on record that a field's answer is shown. */
  reveal(field: string, flag = "1"): void {
    const count = Number(this.store.text(`${field}!reveals`)) + 1;
    this.set({ [`${field}!shown`]: flag, [`${field}!reveals`]: String(count) });
  }

  footer(...controls: (HTMLElement | string | false)[]): HTMLElement {
    return h("div", {}, h("div.footer", {}, controls, this.savedIndicator()), this.dialogue.element);
  }

  private savedIndicator(): HTMLElement {
    const { saver, notebook } = this.store;
    const words = h("span");
    const retry = button("Save again", () => saver.save(true));
    const rescue = h("span", {}, downloadButton(this), retry);
    const indicator = h("span.saved", {}, words, rescue);
    this.paintSaved = () => {
      const state = saver.isSaved ? "saved" : saver.problem ? "failed" : "waiting";
      const text = {
        saved: notebook
          ? `✓ Saved${notebook.remind ? " in this browser" : ""}`
          : saver.backupFile && `✓ Backed up in ${saver.backupFile}`,
        waiting: "Not saved yet…",
        failed: `⚠ Not saved: ${saver.problem}. `,
      };
      setAttribute(indicator, "data-state", state);
      setText(words, text[state]);
      setHidden(rescue, state !== "failed");
      setHidden(retry, !notebook);
    };
    this.painters.push(this.paintSaved);
    return indicator;
  }
}
