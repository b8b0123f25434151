// A notebook is saved with a static form in place of each panel, so that it can be read with no kernel.
// The kernel draws the forms ahead of time, because a save or a download must work after it has gone.
import type { ICell, IOutput } from "@jupyterlab/nbformat";

import { KEY } from "./answers.js";
import type { Store } from "./store.js";

const TOP = "student";
const AFTER_EDIT = 1000; // longer than the gap between keys, and shorter than the wait to save
const QUIET = 2500; // marking waits while the kernel draws, so drawing waits for a lull
const PATIENCE = 15_000;
const LONGEST = { CODE: 300, PRE: 10_000 }; // as in forms/elements.py
const BEHIND = "Python had not seen the latest entries when this was saved.";

/** `stamp` is that of the answers that it was drawn from. */
interface Form {
  panel: string;
  stamp: number;
  digest: number;
  outputs: IOutput[];
}

type Wanted = "forms" | "draw_form"; // the second also draws one picture
type Reply = { forms?: (Omit<Form, "outputs"> & Partial<Form>)[]; isComplete?: boolean };

export class Forms {
  private held: Form[] = [];
  private isComplete = false;
  private changes = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private store: Store) {}

  /** The answers have changed, or the kernel has. */
  outdated(): void {
    this.isComplete = false;
    this.changes += 1;
    this.after(AFTER_EDIT, "forms");
  }

  /** Resolves once every form is current, or Python has stopped answering. */
  async completed(): Promise<void> {
    for (let name: Wanted = "forms"; !this.isComplete; name = "draw_form") {
      if (!(await this.fetch(name))) return;
    }
  }

  /** These cells, as they are to be saved. */
  dress(cells: ICell[]): ICell[] {
    const byPanel = new Map<unknown, IOutput[]>();
    let isBehind = false; // a changed entry may change the marks and graphs below it
    for (const { panel, stamp, outputs } of this.held) {
      const hasChanged = stamp !== this.store.stamp(panel);
      if (panel !== TOP) isBehind ||= hasChanged;
      const mended = () =>
        outputs.map((output, i) => this.mend(output, panel !== TOP && i === outputs.length - 1));
      byPanel.set(panel, hasChanged || isBehind ? mended() : outputs);
    }
    const formOf = (output: IOutput) => {
      const metadata = output.metadata as Record<string, { panel?: string } | undefined> | undefined;
      return byPanel.get(metadata?.[KEY]?.panel) ?? output;
    };
    return cells.map((cell) =>
      cell.cell_type === "code" ? { ...cell, outputs: (cell.outputs as IOutput[]).flatMap(formOf) } : cell,
    );
  }

  /** Put today's entries in an older form, and take out all that was worked out from the old ones. */
  private mend(output: IOutput, saySo: boolean): IOutput {
    const html = (output.data as Record<string, string>)["text/html"];
    if (!html) return output;
    const page = Object.assign(document.createElement("template"), { innerHTML: html });
    page.content.querySelectorAll(".ltl-derived").forEach((element) => element.remove());
    for (const slot of page.content.querySelectorAll<HTMLElement>("[data-typed]")) {
      const text = this.store.text(slot.dataset.typed ?? "");
      const longest = LONGEST[slot.tagName as keyof typeof LONGEST];
      if (!longest) slot.textContent = slot.dataset.option === text ? "◉" : "○";
      else slot.innerText = text.slice(0, longest) + (text.length > longest ? "…" : "");
      if (text) slot.closest("[hidden]")?.removeAttribute("hidden");
    }
    if (saySo) page.content.firstElementChild?.insertAdjacentHTML("beforeend", `<p><em>${BEHIND}</em></p>`);
    const mended = page.innerHTML;
    page.innerHTML = mended.replaceAll("<sup>", "^").replaceAll("<br>", "\n");
    return { ...output, data: { "text/html": mended, "text/plain": page.content.textContent.trim() } };
  }

  private after(delay: number, name: Wanted): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.step(name), delay);
  }

  private async step(name: Wanted): Promise<void> {
    const { kernel, notebook, answers } = this.store;
    if (!notebook?.isOpen() || this.isComplete) return;
    if (name === "draw_form") {
      if (!Object.keys(answers).length) return; // nothing will be saved
      const wait = kernel.lastUsed + QUIET - Date.now();
      if (wait > 0 || notebook.isBusy()) return this.after(Math.max(wait, AFTER_EDIT), name);
    }
    const { changes } = this;
    if ((await this.fetch(name)) && changes === this.changes) this.after(50, "draw_form");
  }

  /** Says whether the kernel answered. One request is out at a time, so that `held` is what it was told. */
  private fetch(name: Wanted): Promise<boolean> {
    const fetched = this.turn.then(async () => {
      const { changes } = this;
      const { forms, isComplete } = await this.ask(name);
      if (!forms) return false;
      const before = new Map(this.held.map((form) => [form.panel, form.outputs]));
      this.held = forms.map((form) => ({ outputs: before.get(form.panel) ?? [], ...form }));
      this.isComplete = !!isComplete && changes === this.changes;
      if (name === "forms" || isComplete) this.store.saver.saveAgain();
      return true;
    });
    this.turn = fetched;
    return fetched;
  }

  private ask(name: Wanted): Promise<Reply> {
    const { kernel, notebook } = this.store;
    if (!notebook?.isConnected()) return Promise.resolve({});
    const held = Object.fromEntries(this.held.map(({ panel, digest }) => [panel, digest]));
    const deadline = Date.now() + PATIENCE;
    return new Promise((done) => {
      const end = (reply: Reply) => {
        clearInterval(watch);
        done(reply);
      };
      const watch = setInterval(() => (Date.now() > deadline || !notebook.isConnected()) && end({}), 200);
      void kernel.ask(TOP, name, { held }, true).then((outcome) => end(outcome as Reply));
    });
  }
}
