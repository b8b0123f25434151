// Where the browser holds the only copy of the answers: says so, and reminds the student to download.
import { hasWork, KEY } from "./answers.js";
import { h, setHidden, setText } from "./dom.js";
import type { Panel } from "./panel.js";
import type { Store } from "./store.js";

const PATIENCE = 15 * 60_000; // of work that has not been downloaded, before a reminder comes up
const HOME =
  "Your answers live in this browser only, and are lost if its data are cleared. Before you stop, press " +
  "Download my work.";
const UNPROMISED =
  "A browser may also erase them by itself, as Safari does after seven days without a visit.";
const BEHIND = "You have answers that are in no downloaded file yet.";

let isPromised: Promise<boolean> | undefined;

const keyFor = ({ notebook }: Store) => `${KEY}:downloaded:${location.pathname}:${notebook?.path()}`;

/** The times of the entries that came after the last download. */
function sinceDownload(store: Store): number[] {
  let last = 0;
  try {
    last = Number(localStorage.getItem(keyFor(store)));
  } catch {
    // With no storage, every entry counts as new.
  }
  const times = Object.values(store.answers).map(([, time]) => time);
  return hasWork(store.answers) ? times.filter((time) => time > last) : [];
}

export function noteDownload(store: Store): void {
  try {
    const times = Object.values(store.answers).map(([, time]) => time);
    localStorage.setItem(keyFor(store), String(Math.max(0, ...times)));
  } catch {
    // The reminder stays up, which does no harm.
  }
  store.listeners.forEach((listener) => listener([]));
}

/** Asks the browser to keep the answers. With `interrupts`, it also speaks up after a long stretch of work. */
export function reminder(panel: Panel, interrupts: boolean): HTMLElement | string {
  const { store } = panel;
  if (!store.notebook?.remind) return "";
  const behind = h("p.notice");
  const unpromised = h("span");
  let reminded = Date.now();
  panel.painters.push(() => {
    const times = sinceDownload(store);
    setText(behind, BEHIND);
    setHidden(behind, !times.length);
    if (!times.length) return;
    isPromised ??= Promise.resolve(navigator.storage?.persist?.()).then(Boolean, () => false);
    void isPromised.then((yes) => setText(unpromised, yes ? "" : ` ${UNPROMISED}`));
    if (!interrupts) return;
    if (Date.now() - Math.max(reminded, Math.min(...times)) > PATIENCE) {
      reminded = Date.now();
      store.notebook?.remind?.(`${BEHIND} Download my work is at the top of the worksheet.`);
    }
  });
  return h("div", {}, h("p", {}, HOME, unpromised), behind);
}
