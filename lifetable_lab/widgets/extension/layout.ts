// Makes a worksheet read as a page of a book: no code of ours, and no key that acts on its cells.
import type { NotebookPanel } from "@jupyterlab/notebook";
import type { ServiceManager } from "@jupyterlab/services";

import { ownCells } from "./runner.js";

const BEGIN = "**To begin, choose Run"; // how every edition starts the line that the extension makes needless
const TYPED_IN = "input, textarea, select, [contenteditable], .jp-OutputArea-output [tabindex], .ltl-panel";
const REMINDER_INTERVAL = 6000;

/** Cells that are not locked are an author's or the student's own, and look and act as usual. */
export function dress(panel: NotebookPanel): void {
  const { content } = panel;
  const update = () => {
    const own = ownCells(panel);
    const startsItself = own[0]?.call === "opening";
    for (const cell of content.widgets) {
      const isLocked = cell.model.getMetadata("editable") === false;
      const call = own.find((other) => other.cell === cell)?.call;
      const isText = cell.model.type === "markdown";
      cell.toggleClass("ltl-locked", isLocked && (isText || !!call));
      cell.toggleClass("ltl-call", isLocked && !!call && call !== "lesson");
      cell.toggleClass("ltl-opening", call === "opening");
      cell.toggleClass(
        "ltl-begin",
        startsItself && isText && cell.model.sharedModel.getSource().startsWith(BEGIN),
      );
    }
    panel.toggleClass(
      "ltl-worksheet",
      content.widgets.some((cell) => cell.hasClass("ltl-locked")),
    );
    // Before 4.5, the default lays out only the cells near the window, and Tab cannot reach the others.
    if (content.notebookConfig.windowingMode === "full") {
      content.notebookConfig = { ...content.notebookConfig, windowingMode: "none" };
    }
  };
  panel.context.model.cells.changed.connect(update, panel);
  update();
}

/** Outside a box, JupyterLab takes each letter for a command: b adds a cell, and 0 0 restarts the kernel. */
export function guard(panel: NotebookPanel, remind: () => void): void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  let reminded = -Infinity;
  const missedBox = ({ target }: Event): boolean =>
    panel.hasClass("ltl-worksheet") &&
    target instanceof Element &&
    panel.content.node.contains(target) &&
    !target.closest(TYPED_IN);
  const onKey = (event: KeyboardEvent) => {
    if (!missedBox(event)) return;
    const isCharacter = event.key.length === 1 && !event.metaKey && (!event.ctrlKey || event.altKey);
    const isOnText = panel.content.activeCell?.hasClass("ltl-locked");
    if (isCharacter || (event.key === "Enter" && isOnText)) event.stopImmediatePropagation();
    if (isCharacter && event.key !== " " && event.timeStamp > reminded + REMINDER_INTERVAL) {
      reminded = event.timeStamp;
      remind();
    }
  };
  const onDoubleClick = (event: MouseEvent) => {
    if (missedBox(event) && (event.target as Element).closest(".ltl-locked"))
      event.stopImmediatePropagation();
  };
  addEventListener("keydown", onKey, options);
  addEventListener("dblclick", onDoubleClick, options);
  panel.disposed.connect(() => listening.abort());
}

/**
 * JupyterLab opens a dialog each time that a poll of the server fails, and the dialog swallows what is being
 * typed. So it waits for a poll that finds the keyboard outside our panels, which report the loss themselves.
 */
export function holdBackDialog(services: ServiceManager.IManager): void {
  // The signal is public only to listen to. If it ever has no `emit`, the dialog comes as it usually does.
  const failure = services.connectionFailure as unknown as { emit?(error: Error): void } | undefined;
  if (typeof failure?.emit !== "function" || Object.isFrozen(failure)) return;
  const emit = failure.emit.bind(failure);
  failure.emit = (error) => {
    if (!document.activeElement?.closest(".ltl-panel")) emit(error);
  };
}
