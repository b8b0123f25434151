// Runs a worksheet's own calls: when it is opened, for each new kernel, and whenever a question has gone
// from the page, as when a stray cell stops Run All.
import type { ISessionContext } from "@jupyterlab/apputils";
import type { CodeCell } from "@jupyterlab/cells";
import type { IOutput } from "@jupyterlab/nbformat";
import type { NotebookPanel } from "@jupyterlab/notebook";
import type { Kernel } from "@jupyterlab/services";

import { KEY } from "../static/answers.js";
import { type Call, callIn } from "./calls.js";
import prelude from "./prelude.py";

export const WIDGET = "application/vnd.jupyter.widget-view+json";
const CHECK_DELAY = 300;
// Parts are shown a few at a time, so that the first can be drawn and used while the rest are to come.
const [BATCH, BATCH_PAUSE] = [4, 100];

/** `source` is the text that was checked. That is what runs, whatever the cell holds by then. */
export interface OwnCell {
  cell: CodeCell;
  source: string;
  call: Call;
}

/** The cell that opens the worksheet, and then those that show its parts. Empty if none opens it. */
export function ownCells(panel: NotebookPanel): OwnCell[] {
  const found = panel.content.widgets.flatMap((cell) => {
    const source = cell.model.sharedModel.getSource();
    const call = cell.model.type === "code" ? callIn(source) : undefined;
    return call ? [{ cell: cell as CodeCell, source, call }] : [];
  });
  const opening = found.find(({ call }) => call !== "showing");
  return opening ? [opening, ...found.filter(({ call }) => call === "showing")] : [];
}

/** Python that keeps the notebook's folder off the path for as long as only these cells are run. */
export function withoutFolder(sources: string[]): string {
  const script = JSON.stringify(`${prelude}\nhide_folder(shell, own_cells)`);
  return `exec(${script}, {"shell": get_ipython(), "own_cells": ${JSON.stringify(sources)}})`;
}

export class Runner {
  private session: ISessionContext;
  private needsOpening = true; // the kernel has not run the worksheet for this page
  private running = false;
  private timer?: ReturnType<typeof setTimeout>;
  private met = new WeakSet<CodeCell>();
  private failed = new WeakSet<CodeCell>(); // not tried again until there is a new kernel
  private failedOnce = new WeakSet<CodeCell>(); // perhaps only because a stray cell ran just ahead of it

  constructor(private panel: NotebookPanel) {
    this.session = panel.sessionContext;
    const renew = () => {
      this.needsOpening = true;
      this.failed = new WeakSet();
    };
    this.session.kernelChanged.connect(() => {
      renew();
      this.check();
    }, panel);
    this.session.statusChanged.connect((_, status) => {
      if (status.endsWith("restarting")) renew();
      else if (status === "idle" && this.needsOpening) this.check();
    }, panel);
    panel.context.model.contentChanged.connect(() => this.checkSoon(), panel);
    panel.context.model.cells.changed.connect(() => this.clearStale(), panel);
    this.clearStale();
    this.check();
  }

  /** A saved output names a widget of a kernel that has gone, and would show as an error. */
  private clearStale(): void {
    for (const { cell } of ownCells(this.panel)) {
      if (!this.met.has(cell) && hasWidget(cell)) cell.model.outputs.clear();
      this.met.add(cell);
    }
  }

  private checkSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.check(), CHECK_DELAY);
  }

  private check(): void {
    const kernel = this.session.session?.kernel;
    if (this.running || this.panel.isDisposed || !kernel || /restarting|dead/.test(kernel.status)) return;
    this.running = true;
    void this.run(kernel)
      .catch(() => true) // the kernel went away; its successor starts afresh
      .then((hasRun) => {
        this.running = false;
        if (hasRun) this.checkSoon();
      });
  }

  private async run(kernel: Kernel.IKernelConnection): Promise<boolean> {
    await Promise.all(ownCells(this.panel).map(({ cell }) => finished(cell)));
    const cells = ownCells(this.panel);
    const [opening, ...parts] = cells;
    const isMissing = ({ cell }: OwnCell) =>
      cell.model.getMetadata("editable") === false && !hasWidget(cell) && !this.failed.has(cell);
    if (!opening || this.failed.has(opening.cell)) return false;
    if (isKey(opening.cell)) {
      this.panel.node.dataset.ltlStart = "waiting";
      return false;
    }
    if (opening.call === "lesson") {
      const missing = hasWidget(opening.cell) ? parts.filter(isMissing) : [];
      await Promise.all(missing.map((part) => this.show(kernel, part)));
      return missing.length > 0;
    }
    if (!this.needsOpening && !cells.some(isMissing)) return false;
    this.needsOpening = false;
    if (!(await this.prepare(kernel, cells))) {
      this.failed.add(opening.cell);
      this.panel.node.dataset.ltlStart = "failed";
      return false;
    }
    this.panel.node.dataset.ltlStage = "opening";
    // Always from the opening cell: a stray one may have given the name `sheet` to something else.
    const isOpen = await this.show(kernel, opening);
    this.panel.node.dataset.ltlStart = isOpen ? "done" : "failed";
    for (let i = 0; isOpen && !this.needsOpening && i < parts.length; i += BATCH) {
      await Promise.all(parts.slice(i, i + BATCH).map((part) => this.show(kernel, part)));
      await new Promise((done) => setTimeout(done, BATCH_PAUSE));
    }
    return true;
  }

  /** Says whether it is safe to go on. Throws if the request was dropped behind a cell that failed. */
  private async prepare(kernel: Kernel.IKernelConnection, cells: OwnCell[]): Promise<boolean> {
    if ((await kernel.spec)?.language !== "python") return false;
    const code = withoutFolder(cells.map(({ source }) => source));
    const { content } = await kernel.requestExecute({ code, silent: true, stop_on_error: false }).done;
    if (content.status === "ok" || content.status === "error") return content.status === "ok";
    this.needsOpening = true;
    throw new Error("The request was aborted.");
  }

  /** Run one cell, and say whether that gave a panel. A panel that is on the page stays, and carries on. */
  private async show(kernel: Kernel.IKernelConnection, { cell, source }: OwnCell): Promise<boolean> {
    const outputs: IOutput[] = [];
    const future = kernel.requestExecute({ code: source, stop_on_error: false, store_history: false });
    future.onIOPub = ({ header: { msg_type }, content }) => {
      if (msg_type === "display_data" || msg_type === "stream")
        outputs.push({ ...content, output_type: msg_type });
      if (msg_type === "error") outputs.push({ ...content, output_type: msg_type, traceback: [] });
    };
    const { status } = (await future.done).content;
    if (status !== "ok" && status !== "error") return false;
    await finished(cell);
    const isShown =
      status === "ok" && outputs.some(({ data }) => WIDGET in ((data as object | undefined) ?? {}));
    if (isShown) this.failedOnce.delete(cell);
    else (this.failedOnce.has(cell) ? this.failed : this.failedOnce).add(cell);
    if (cell.isDisposed || (isShown && hasWidget(cell) && cell.node.querySelector(".ltl-panel")))
      return isShown;
    const shown = cell.model.outputs;
    shown.clear(); // first, so that no output from the file is ever trusted
    cell.model.trusted = true;
    outputs.forEach((output) => shown.add(output));
    cell.addClass("ltl-started");
    const replaced = () => {
      cell.removeClass("ltl-started");
      shown.changed.disconnect(replaced);
    };
    shown.changed.connect(replaced);
    return isShown;
  }
}

/** A solution is left as the worked key that it is, until someone chooses Run All. */
function isKey({ model }: CodeCell): boolean {
  const marks = model.outputs.length ? (model.outputs.get(0).metadata[KEY] as { key?: boolean }) : undefined;
  return !!marks?.key && model.getMetadata("editable") !== false;
}

function hasWidget({ model: { outputs } }: CodeCell): boolean {
  return Array.from({ length: outputs.length }, (_, i) => outputs.get(i)).some(({ data }) => WIDGET in data);
}

/** Wait for any run of this cell that the user has asked for. */
async function finished(cell: CodeCell): Promise<void> {
  for (let seen; !cell.isDisposed && cell.outputArea.future !== seen;) {
    seen = cell.outputArea.future;
    await (seen as typeof seen | null)?.done.catch(() => {});
  }
}
