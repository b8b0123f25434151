// Made from site/watch.ts by `python run.py bundle`. Do not edit.
"use strict";
(() => {
  // site/news.ts
  var NEWS = "lifetable-lab-site";

  // site/watch.ts
  var PATIENCE = 9e4;
  var RELOAD = "Check your connection, and reload the page. Any answers that you gave in this browser are kept. If it fails again, try another browser, and send your instructor this message.";
  var SLOW = "On a slow connection the first visit can take several minutes, and this message goes when it is ready. If nothing changes, reload the page, or try another browser.";
  var STYLE = "position:fixed;z-index:99999;left:0;right:0;bottom:0;padding:12px 16px;border-top:4px solid #d55e00;background:#fff4e8;color:#1a1a1a;font:15px/1.5 system-ui,sans-serif;overflow-wrap:anywhere";
  var reached = "";
  var hasFailed = false;
  var banner = document.createElement("div");
  function say(headline, advice, cause = "") {
    if (hasFailed) return;
    const part = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
    const close = Object.assign(part("button", "Close"), { onclick: () => banner.remove() });
    banner.id = "ltl-trouble";
    banner.setAttribute("role", "alert");
    banner.style.cssText = STYLE;
    banner.replaceChildren(
      part("strong", headline),
      part("div", advice),
      part("small", cause.slice(0, 400)),
      " ",
      close
    );
    document.documentElement.append(banner);
  }
  function fail(cause, advice = RELOAD) {
    say("The worksheets could not start.", advice, cause && `Cause: ${cause}`);
    hasFailed = true;
  }
  function suspect(cause) {
    if (!reached) say("The worksheets could not start.", RELOAD, `Cause: ${String(cause)}`);
  }
  if (location.protocol === "file:") {
    fail("", "This page was opened as a file. Put its folder on a web host, and open it by that address.");
  } else if (!("WebAssembly" in globalThis && "Worker" in globalThis)) {
    fail("no WebAssembly", "This browser cannot run Python. Use a current Chrome, Edge, Firefox or Safari.");
  } else {
    globalThis.Worker = class extends Worker {
      constructor(...given) {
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
    true
  );
  addEventListener("unhandledrejection", ({ reason }) => {
    if (typeof reason === "string" && reached !== "python") fail(reason.trim().split("\n").pop() ?? "");
    else suspect(reason);
  });
  addEventListener(NEWS, (event) => {
    const news = event.detail;
    if ("failure" in news) return fail(news.failure);
    if (reached !== "python") reached = news.reached;
    if (!hasFailed) banner.remove();
  });
  setTimeout(
    () => reached === "python" || banner.isConnected || say("Starting is taking longer than usual.", SLOW),
    PATIENCE
  );
})();
