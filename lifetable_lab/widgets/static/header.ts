// The top of a worksheet: who is working, how far they are, and where the work is kept.
import { hasWork, ID_FIELD, NAME_FIELD, numbersId, sameId } from "./answers.js";
import { button, h, setHidden, setText } from "./dom.js";
import { downloadButton, printButton } from "./keeping.js";
import { loadButton } from "./loading.js";
import type { Panel } from "./panel.js";
import { progressBar } from "./progress.js";
import { reminder } from "./reminder.js";

const PERSONAL = "Your numbers come from your student id, so type it with care and press Enter.";
const ASSESSED =
  "This worksheet is assessed. It tells you whether an entry can be read, not whether it is right. " +
  "Give at least three significant figures.";
const NO_NOTEBOOK =
  "This program cannot save your answers inside the notebook. Before you leave, press Download my work, " +
  "and hand in that file, not the notebook. To carry on later, press Load my work.";

/** A box for the name or the id. With `holdsBack`, what is typed stays in the box and is not stored. */
function identityBox(panel: Panel, field: string, holdsBack = false): HTMLInputElement {
  const input = h("input.text", {
    type: "text",
    "data-field": field,
    autocomplete: "off",
  }) as HTMLInputElement;
  let shown = "";
  input.addEventListener("input", () => (holdsBack ? panel.repaint() : panel.type({ [field]: input.value })));
  panel.painters.push(() => {
    const text = panel.store.text(field);
    if (text !== shown && text !== input.value) input.value = text;
    shown = text;
  });
  return input;
}

/**
 * Takes the id of personal work once it is complete. When there is work, it asks first, and afterwards says
 * whose numbers these are.
 */
function idWarning(panel: Panel, input: HTMLInputElement): HTMLElement {
  const { store } = panel;
  const complete = () => hasWork(store.answers) || panel.set({ [ID_FIELD]: input.value });
  input.addEventListener("keydown", ({ key }) => key === "Enter" && complete());
  input.addEventListener("blur", () => document.hasFocus() && complete()); // not for a look at another window
  const words = h("span", { role: "alert" });
  const decide = (id: () => string) => () => {
    input.value = id();
    panel.set({ [ID_FIELD]: input.value });
    panel.repaint();
    input.focus();
  };
  const choices = h(
    "span.row",
    {},
    button(
      "Change my id",
      decide(() => input.value),
    ),
    button(
      "Leave it as it was",
      decide(() => store.text(ID_FIELD)),
    ),
  );
  const notice = h("p.notice", {}, words, choices);
  panel.painters.push(() => {
    const [id, began] = [store.text(ID_FIELD), numbersId(store.answers)];
    const isAsking = input.value !== id && hasWork(store.answers);
    const kept = `Your numbers and answers stay those of ${began}, the id that you began with`;
    setText(
      words,
      isAsking
        ? `Your id is not changed yet. ${kept}. If you change it, your instructor sees both ids.`
        : `${kept}. Your instructor sees both ids.`,
    );
    setHidden(choices, !isAsking);
    setHidden(notice, !isAsking && sameId(id, began));
  });
  return notice;
}

/** Run All drags the page to its last cell. Hold it at the top until the run is over or the student moves. */
function returnToTop({ el, store }: Panel): void {
  const watching = new AbortController();
  let quietTicks = 0;
  const timer = setInterval(() => {
    if (el.closest(".ltl-started")) return watching.abort(); // the extension ran it, and that scrolls nothing
    el.scrollIntoView({ block: "end" });
    quietTicks = store.notebook?.isBusy() ? 0 : quietTicks + 1;
    if (quietTicks > 20) watching.abort();
  }, 100);
  watching.signal.addEventListener("abort", () => clearInterval(timer));
  const takeOver = ({ type, target }: Event) => {
    if (type !== "focusin" || (target as Element).closest(".ltl-panel")) watching.abort();
  };
  for (const name of ["wheel", "keydown", "pointerdown", "touchstart", "focusin"]) {
    addEventListener(name, takeOver, { capture: true, signal: watching.signal });
  }
}

export default function header(panel: Panel): () => void {
  const { spec, box, store } = panel;
  box.setAttribute("aria-label", "Your worksheet");
  returnToTop(panel);
  const name = identityBox(panel, NAME_FIELD);
  const id = identityBox(panel, ID_FIELD, spec.personal);
  const outcome = h("p.outcome", { role: "status" });
  const alert = h("span.unseen", { role: "alert" });
  box.append(
    h("div.row", {}, h("label.identity", {}, "Your name", name), h("label.identity", {}, "Student id", id)),
    spec.personal ? h("div", {}, idWarning(panel, id), h("p", {}, PERSONAL)) : "",
    spec.practice ? "" : h("p", {}, ASSESSED),
    store.notebook ? "" : h("p.notice", {}, NO_NOTEBOOK),
    reminder(panel, true),
    spec.unmarked ? "" : progressBar(panel),
    panel.footer(downloadButton(panel), loadButton(panel), printButton(panel, outcome)),
    outcome,
    alert,
  );
  return () => setText(alert, store.saver.problem && `Your work is not saved: ${store.saver.problem}.`);
}
