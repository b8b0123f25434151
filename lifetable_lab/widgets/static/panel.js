// What all panels share: the box, its link to the store and the kernel, and the saved indicator.
import { button, download, h, setAttribute, setHidden, setText, uniqueId } from "./dom.js";
import { keepListening } from "./host.js";
import { send, storeFor } from "./store.js";
import { tabOnward } from "./tabbing.js";

const PATIENCE = 5000;
export const PAUSED = "Python is not answering. Choose Run ▸ Run All Cells to wake it. What you type is still kept.";

// A sign and words for each status, so that colour is never the only clue.
export const STATUS = {
  right: ["✓", "Right."],
  follows: ["✓*", "Right, from your own numbers."],
  digits: ["≈", "More digits, please."],
  mistake: ["✗", "Not yet."],
  wrong: ["✗", "Not yet."],
  unreadable: ["?", "This cannot be read yet."],
  revealed: ["○", "Answer shown."],
  read: ["•", "Entered."],
  noted: ["•", "Noted."],
  pending: ["•", ""],
};

/** An anywidget module from `draw(panel)`, which fills `panel.box` and returns a function that repaints it. */
export function widget(draw) {
  return {
    initialize({ model }) {
      keepListening(model);
      storeFor(model).join(model);
    },
    render({ model, el }) {
      addStyle();
      const panel = new Panel(model, el, draw);
      return () => panel.close();
    },
  };
}

function addStyle() {
  const style = document.getElementById("ltl-style") ?? document.head.appendChild(h("style", { id: "ltl-style" }));
  setText(style, STYLE); // STYLE is style.css, put in by panel.py
}

class Panel {
  requests = new Map();

  constructor(model, el, draw) {
    Object.assign(this, { model, el, draw, store: storeFor(model) });
    this.repaint = () => this.painters.forEach((paint) => paint());
    // A panel that is slow to paint may set `concerns`, to be spared the changes to other fields.
    this.listener = (fields) => (fields && this.concerns && !fields.some(this.concerns) ? this.paintSaved() : this.repaint());
    this.rebuild();
    this.store.listeners.add(this.listener);
    model.on("change:view", this.repaint);
    model.on("change:spec", () => this.rebuild());
    model.on("msg:custom", (reply) => this.requests.get(reply.ticket)?.(reply));
  }

  get view() {
    return this.model.get("view");
  }

  rebuild() {
    this.cleanUp?.();
    this.spec = this.model.get("spec");
    this.painters = [];
    this.concerns = null;
    this.box = h("div.panel", { "data-question": this.spec.id, role: "group", "data-lm-suppress-shortcuts": "true" });
    // JupyterLab's shortcuts would act on the notebook's cells (Ctrl+Z undoes one), but saving must work.
    this.box.addEventListener("keydown", (event) => {
      if ((event.ctrlKey || event.metaKey) && event.key === "s" && this.store.notebook) {
        event.preventDefault();
        this.store.save();
      }
      if (event.key === "Tab" && !event.defaultPrevented && this.store.notebook) {
        tabOnward(event, this.box, this.store.notebook.cellCount());
      }
      event.stopPropagation();
    });
    if (this.spec.locked) {
      this.box.append(h("p", {}, "Type your student id at the top of the worksheet to get your own numbers."));
    } else {
      this.painters.unshift(this.draw(this));
    }
    this.el.replaceChildren(this.box);
    this.repaint();
  }

  close() {
    this.cleanUp?.();
    this.store.listeners.delete(this.listener);
  }

  set(texts) {
    this.store.set(this.model, texts);
  }

  /** Put a request to the kernel. Resolves with its reply; `late` is called if that is slow to come. */
  ask(request, late) {
    const ticket = uniqueId();
    const timer = setTimeout(late, PATIENCE);
    return new Promise((resolve) => {
      this.requests.set(ticket, (reply) => {
        clearTimeout(timer);
        this.requests.delete(ticket);
        resolve(reply);
      });
      send(this.model, { ...request, ticket });
    });
  }

  /** Whether the kernel's view has taken in everything typed here. */
  isCurrent() {
    return this.view.stamp === this.store.stamp(this.spec.id);
  }

  /** The heading and the prompt. Returns the prompt's id, to label a control with. */
  title() {
    const { heading, points, prompt } = this.spec;
    const [headingId, promptId] = [uniqueId(), uniqueId()];
    const tally = h("span.tally");
    const worth = points ? h("span.quiet", {}, `${points} point${points === 1 ? "" : "s"}`) : "";
    this.box.setAttribute("aria-labelledby", headingId);
    this.box.append(
      h("div.title", {}, h("strong", { id: headingId }, heading), worth, tally),
      h("p.prompt", { id: promptId, html: prompt }),
    );
    this.painters.push(() => this.editing || setText(tally, this.view.tally ?? ""));
    return promptId;
  }

  /** A warning that shows when what was typed has gone unmarked for too long. */
  pausedNotice() {
    const notice = h("p.notice", { role: "status" });
    let timer = null;
    this.painters.push(() => {
      if (this.isCurrent()) {
        clearTimeout(timer);
        timer = null;
        setText(notice, "");
      } else {
        timer ??= setTimeout(() => {
          timer = null;
          setText(notice, PAUSED);
          this.store.hello(this.model); // in case a message was lost while the connection was down
        }, PATIENCE);
      }
    });
    return notice;
  }

  /** Empties the question, after asking. The count of reveals stays. */
  resetButton(after = () => {}) {
    const holder = h("span.reset");
    const close = () => {
      holder.replaceChildren(open);
      open.focus();
    };
    const clear = () => {
      const fields = this.store.fieldsOf(this.spec.id).filter((field) => !field.endsWith("!reveals"));
      after();
      this.set(Object.fromEntries(fields.map((field) => [field, ""])));
      close();
    };
    const open = button("Reset", () => {
      const keep = button("Keep it", close);
      holder.replaceChildren("Erase this question's answers? ", button("Yes, erase", clear), keep);
      keep.focus();
    });
    holder.append(open);
    return holder;
  }

  /** Put on record that a field's answer is shown. */
  reveal(field, flag = "1") {
    const count = Number(this.store.text(`${field}!reveals`)) + 1;
    this.set({ [`${field}!shown`]: flag, [`${field}!reveals`]: String(count) });
  }

  downloadButton() {
    return button("Download my work", () => download(...this.store.handIn()));
  }

  savedIndicator() {
    const { store } = this;
    const words = h("span");
    const retry = button("Save again", () => store.save());
    const rescue = h("span", {}, this.downloadButton(), retry);
    const indicator = h("span.saved", {}, words, rescue);
    this.paintSaved = () => {
      const state = store.kept === store.revision ? "saved" : store.problem ? "failed" : "waiting";
      const text = {
        saved: store.notebook ? "✓ Saved" : `✓ Backed up in ${store.backupFile}`,
        waiting: "Not saved yet…",
        failed: `⚠ Not saved: ${store.problem}. `,
      };
      setAttribute(indicator, "data-state", state);
      setText(words, text[state]);
      setHidden(rescue, state !== "failed");
      setHidden(retry, !store.notebook);
    };
    this.painters.push(this.paintSaved);
    return indicator;
  }

  footer(...controls) {
    return h("div.footer", {}, controls, this.savedIndicator());
  }
}

/** A mark as HTML: its sign, its words, the misconception's name and the explanation. */
export function verdict(mark, subject = "") {
  const [sign, words] = STATUS[mark.status];
  const named = mark.mistake ? `A common mistake: ${mark.mistake}.` : words;
  const lead = `<span aria-hidden="true">${sign}</span> ${subject && `${subject}: `}${named}`;
  return `<strong class="ltl-verdict" data-status="${mark.status}">${lead}</strong> ${mark.note ?? ""}`;
}
