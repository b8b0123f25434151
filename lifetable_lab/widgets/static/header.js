// The top of a worksheet: who is working, how far they are, and where the work is kept.
import { filePicker, h, setText } from "./dom.js";
import { widget } from "./panel.js";
import { progressBar } from "./progress.js";

function identityField(panel, label, field) {
  const input = h("input.text", { type: "text", "data-field": field, autocomplete: "off" });
  input.addEventListener("input", () => panel.set({ [field]: input.value }));
  panel.painters.push(() => {
    if (input.value !== panel.store.text(field)) input.value = panel.store.text(field);
  });
  return h("label.identity", {}, label, input);
}

function fallbackNotice(panel) {
  const outcome = h("span", { role: "status" });
  const load = filePicker("Load my work", ".json,.ipynb", async (file) => {
    try {
      panel.store.restore(panel.model, await file.text());
      setText(outcome, " Loaded.");
    } catch (error) {
      setText(outcome, ` ${error.message}`);
    }
  });
  const cause = panel.store.foreign
    ? "This notebook holds answers from another worksheet, or from a newer release of the course, which you need to " +
      "install to see them. They are untouched, so what you type now cannot be saved inside the notebook. "
    : "This program cannot save your answers inside the notebook. ";
  const advice =
    "Before you leave, press Download my work, and hand in that file, not the notebook. To carry on later, load it here: ";
  return h("p.notice", {}, cause + advice, load, outcome);
}

/** Run All drags the page to its last cell. Hold it at the top until the run is over or the student moves. */
function returnToTop({ el, store }) {
  const events = ["wheel", "keydown", "pointerdown", "touchstart", "focusin"];
  const takeOver = (event) => (event.type !== "focusin" || event.target.closest?.(".ltl-panel")) && stop();
  let quietTicks = 0;
  const timer = setInterval(() => {
    el.closest(".jp-WindowedPanel-outer")?.scrollTo({ top: 0 });
    quietTicks = store.notebook?.isBusy() ? 0 : quietTicks + 1;
    if (quietTicks > 20) stop();
  }, 100);
  const stop = () => {
    clearInterval(timer);
    events.forEach((name) => removeEventListener(name, takeOver, true));
  };
  events.forEach((name) => addEventListener(name, takeOver, true));
}

export default widget((panel) => {
  const { spec, box, store } = panel;
  box.setAttribute("aria-label", "Your worksheet");
  if (store.returnedFor !== store.run) returnToTop(panel);
  store.returnedFor = store.run;
  const notes = [
    spec.personal && "Your numbers come from your student id. Type it with care before you begin: changing it changes them.",
    !spec.practice &&
      "This worksheet is assessed. It tells you whether an entry can be read, not whether it is right. " +
        "Give at least three significant figures.",
  ];
  box.append(
    h("div.row", {}, identityField(panel, "Your name", "student.name"), identityField(panel, "Student id", "student.id")),
    ...notes.filter(Boolean).map((note) => h("p", {}, note)),
    store.notebook ? "" : fallbackNotice(panel),
    spec.unmarked ? "" : progressBar(panel),
    panel.footer(panel.downloadButton()),
  );
  const alert = box.appendChild(h("span.unseen", { role: "alert" }));
  return () => setText(alert, store.problem && `Your work is not saved: ${store.problem}.`);
});
