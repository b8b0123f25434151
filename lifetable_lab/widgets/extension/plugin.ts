// The JupyterLab extension. It leaves a notebook alone unless that is one of the course's.
import type { JupyterFrontEnd, JupyterFrontEndPlugin } from "@jupyterlab/application";
import type { NotebookPanel } from "@jupyterlab/notebook";

import { KEY } from "../static/answers.js";
import { type Context, type Notebook } from "../static/notebook.js";
import { showProgress } from "./contents.js";
import { WorksheetFile } from "./file.js";
import { endIdleKernels, waker } from "./kernels.js";
import { dress, guard, holdBackDialog } from "./layout.js";
import { OnePython } from "./python.js";
import { ownCells, Runner } from "./runner.js";
import { sharedNotebook } from "./shared.js";
import { catchUp, isSite, welcome } from "./site.js";
import style from "./style.css";

const CLOSING_DELAY = 1000; // for the server to see that the page's connection has closed

function activate(app: JupyterFrontEnd): void {
  const services = app.serviceManager;
  const open = new Map<Context, Notebook | undefined>();
  const notify = (message: string, autoClose: number | false = false) =>
    void app.commands.execute("apputils:notify", { message, type: "info", options: { autoClose } });

  const python = isSite() ? new OnePython(app, (message) => notify(message, 4000)) : undefined;
  const worksheets = new Set<Context["sessionContext"]>();
  const tidy = () =>
    void endIdleKernels(services, () => [...worksheets].flatMap(({ session }) => session?.kernel?.id ?? []));

  function notebookFor(context: Context): Notebook {
    let notebook = open.get(context);
    if (notebook) return notebook;
    if (context.model.collaborative) {
      notebook = sharedNotebook(context);
    } else {
      const file = new WorksheetFile(context, services.contents, notify);
      file.start();
      notebook = file.notebook;
    }
    notebook.wake = waker(context.sessionContext, services);
    if (isSite()) notebook.remind = (message) => notify(message, 20_000);
    open.set(context, notebook);
    return notebook;
  }

  async function adopt(panel: NotebookPanel, context: Context): Promise<void> {
    const givePython = python?.hold(panel);
    await context.ready;
    // Without a connection, the browser's copy will do.
    if (isSite()) await catchUp(context, services.contents, notify).catch(() => {});
    if (panel.isDisposed) return;
    showProgress(panel, services.contents);
    givePython?.();
    if (!ownCells(panel).length && !context.model.getMetadata(KEY)) return;
    const notebook = notebookFor(context);
    dress(panel);
    panel.toggleClass("ltl-shared", !!context.model.collaborative);
    guard(panel, () => notify("That was not typed in a box. Click a box first, then type.", 5000));
    new Runner(panel);
    if (!panel.hasClass("ltl-worksheet")) return; // an author's notebook, whose kernel is theirs to manage
    for (const name of ["pointerdown", "keydown", "wheel"]) {
      panel.content.node.addEventListener(name, () => notebook.wake?.(), { capture: true, passive: true });
    }
    if (python) return;
    const session = context.sessionContext;
    worksheets.add(session);
    session.kernelChanged.connect(tidy);
    if (session.session) tidy();
    context.disposed.connect(() => {
      worksheets.delete(session);
      setTimeout(tidy, CLOSING_DELAY);
    });
  }

  document.head.append(Object.assign(document.createElement("style"), { textContent: style }));
  if (python) void welcome(app).then(() => python.start());
  else holdBackDialog(services);
  globalThis.lifetableLabNotebook = (commId) => {
    const context = [...open.keys()].find((one) => one.sessionContext.session?.kernel?.hasComm(commId));
    return context && notebookFor(context);
  };
  app.docRegistry.addWidgetExtension("Notebook", {
    createNew(widget, given) {
      const context = given as Context;
      if (!open.has(context)) open.set(context, undefined);
      context.disposed.connect(() => open.delete(context));
      void adopt(widget as NotebookPanel, context);
    },
  });
}

const plugin: JupyterFrontEndPlugin<void> = {
  id: "lifetable-lab:worksheets",
  description: "Starts the worksheets of lifetable_lab, and keeps their answers.",
  autoStart: true,
  activate,
};

// JupyterLab loads a prebuilt extension as a module federation container. This one imports only types from
// JupyterLab, so it has no modules to share.
const scope = globalThis as { _JUPYTERLAB?: Record<string, unknown> };
(scope._JUPYTERLAB ??= {})["lifetable-lab"] = {
  init() {},
  get: () => Promise.resolve(() => ({ __esModule: true, default: plugin })),
};
