// Keeps a key or a click from acting on something that the student is not at.
import type { Panel } from "./panel.js";

const STEERED = "[role=slider], input[type=radio], select"; // an arrow key changes these, and also scrolls a page
const HARMLESS = ["Tab", "Shift", "Control", "Alt", "Meta", "Escape"];

const panels = new WeakMap<Element, Panel>();
let isGuarding = false;

function panelAt(target: EventTarget | null): Panel | undefined {
  const box = target instanceof Element && target.closest(".ltl-panel");
  return box ? panels.get(box) : undefined;
}

function isInSight(element: Element, { box }: Panel): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  const { left, right } = box.getBoundingClientRect();
  const middle = (from: number, to: number, end: number) => (Math.max(from, 0) + Math.min(to, end)) / 2;
  const there = document.elementFromPoint(middle(left, right, innerWidth), middle(top, bottom, innerHeight));
  return bottom > 0 && top < innerHeight && box.contains(there);
}

function onKey(event: KeyboardEvent): void {
  const panel = panelAt(event.target);
  if (!panel || HARMLESS.includes(event.key)) return;
  const target = event.target as Element;
  const command = event.ctrlKey || event.metaKey;
  const letter = command && !event.altKey ? event.key.toLowerCase() : "";
  const isHistory = letter === "z" || (letter === "y" && !event.metaKey);
  if (!isHistory && (command || !target.matches(STEERED))) return;
  if (!isInSight(target, panel)) target.scrollIntoView({ block: "center" });
  else if (isHistory) panel.undo(letter === "y" || event.shiftKey);
  else return;
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** The browser's undo also comes from its menu, from a shake of a phone, and from keys outside any panel. */
function onUndo(event: Event): void {
  const { inputType = "", target, type } = event as InputEvent;
  const panel = panelAt(target);
  if (!panel || !inputType.startsWith("history")) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  const isHere = target === document.activeElement && isInSight(target as Element, panel);
  if (type === "beforeinput" && isHere) panel.undo(inputType === "historyRedo");
  if (type === "input") {
    // There was no asking, so the box has changed already.
    const box = target as HTMLInputElement;
    box.value = panel.store.text(box.dataset.field ?? "");
    panel.repaint();
  }
}

const buttonAt = ({ target }: Event) => (target as Element).closest<HTMLElement>(".ltl-button");

export function guard(panel: Panel): void {
  panels.set(panel.box, panel);
  // Leaving a box brings its feedback, which moves the buttons. So the keyboard leaves only once a click is whole.
  panel.box.addEventListener("mousedown", (event) => buttonAt(event) && event.preventDefault());
  panel.box.addEventListener(
    "click",
    (event) => buttonAt(event)?.tabIndex === 0 && buttonAt(event)?.focus({ preventScroll: true }),
    true,
  );
  if (isGuarding) return;
  isGuarding = true;
  addEventListener("keydown", onKey, true);
  addEventListener("beforeinput", onUndo, true);
  addEventListener("input", onUndo, true);
}
