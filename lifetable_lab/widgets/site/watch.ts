// Says so when a site does not start. It is written into the pages themselves, so it needs no other file.
import { NEWS, type News } from "./news.js";

const PATIENCE = 90_000;
const RELOAD =
  "Check your connection, and reload the page. Any answers that you gave in this browser are kept. If it " +
  "fails again, try another browser, and send your instructor this message.";
const SLOW =
  "On a slow connection the first visit can take several minutes, and this message goes when it is ready. " +
  "If nothing changes, reload the page, or try another browser.";
const STYLE =
  "position:fixed;z-index:99999;left:0;right:0;bottom:0;padding:12px 16px;border-top:4px solid #d55e00;" +
  "background:#fff4e8;color:#1a1a1a;font:15px/1.5 system-ui,sans-serif;overflow-wrap:anywhere";

let reached = "";
let hasFailed = false; // for certain, so that later progress does not take the message away
const banner = document.createElement("div");

function say(headline: string, advice: string, cause = ""): void {
  if (hasFailed) return;
  const part = (tag: string, textContent: string) =>
    Object.assign(document.createElement(tag), { textContent });
  const close = Object.assign(part("button", "Close"), { onclick: () => banner.remove() });
  banner.id = "ltl-trouble";
  banner.setAttribute("role", "alert");
  banner.style.cssText = STYLE;
  banner.replaceChildren(
    part("strong", headline),
    part("div", advice),
    part("small", cause.slice(0, 400)),
    " ",
    close,
  );
  document.documentElement.append(banner);
}

function fail(cause: string, advice = RELOAD): void {
  say("The worksheets could not start.", advice, cause && `Cause: ${cause}`);
  hasFailed = true;
}

/** Before JupyterLab is up, an error is most likely the reason. It is taken back if JupyterLab comes. */
function suspect(cause: unknown): void {
  if (!reached) say("The worksheets could not start.", RELOAD, `Cause: ${String(cause)}`);
}

if (location.protocol === "file:") {
  fail("", "This page was opened as a file. Put its folder on a web host, and open it by that address.");
} else if (!("WebAssembly" in globalThis && "Worker" in globalThis)) {
  fail("no WebAssembly", "This browser cannot run Python. Use a current Chrome, Edge, Firefox or Safari.");
} else {
  globalThis.Worker = class extends Worker {
    constructor(...given: ConstructorParameters<typeof Worker>) {
      super(...given);
      this.addEventListener("error", () => reached === "python" || fail(`${String(given[0])} did not run`));
    }
  };
}
addEventListener(
  "error",
  ({ target, message }) => {
    if (target instanceof HTMLScriptElement && reached !== "python")
      fail(`${target.src} could not be fetched`);
    else if (message) suspect(message);
  },
  true,
);
addEventListener("unhandledrejection", ({ reason }) => {
  // This is all that JupyterLite tells of a kernel that fails to start, and the only reason that is a string.
  if (typeof reason === "string" && reached !== "python") fail(reason.trim().split("\n").pop() ?? "");
  else suspect(reason);
});
addEventListener(NEWS, (event) => {
  const news = (event as CustomEvent<News>).detail;
  if ("failure" in news) return fail(news.failure);
  if (reached !== "python") reached = news.reached;
  if (!hasFailed) banner.remove();
});
setTimeout(
  () => reached === "python" || banner.isConnected || say("Starting is taking longer than usual.", SLOW),
  PATIENCE,
);
