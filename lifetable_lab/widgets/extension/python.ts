// On a site, Python takes many seconds to start. So there is one for all the worksheets: it starts with the
// page, and passes from each worksheet to the next. ipywidgets can show a kernel's widgets in one notebook
// only, so the worksheet that had it is saved and closed first.
import type { JupyterFrontEnd } from "@jupyterlab/application";
import type { ISessionContext } from "@jupyterlab/apputils";
import type { NotebookPanel } from "@jupyterlab/notebook";
import type { Session } from "@jupyterlab/services";

import { announce } from "../site/news.js";
import { ownCells, withoutFolder } from "./runner.js";

const IDLE = "Python for the worksheets"; // its session's path while no worksheet has it
const PATIENCE = 40_000; // milliseconds
const FORGET = "import lifetable_lab.widgets.page as _page; _page.forget_pages()";
const WARM_UP = "import lifetable_lab.widgets.browser as _browser; _browser.warm_up()";

export class OnePython {
  private holder?: NotebookPanel;
  private wanted?: NotebookPanel;
  private queue = Promise.resolve();

  constructor(
    private app: JupyterFrontEnd,
    private notify: (message: string) => void,
  ) {}

  /** Start it, and while no worksheet is waiting, fetch what draws the pictures. */
  start(): void {
    this.inTurn(async () => {
      if (this.wanted) return;
      const own = await this.recall();
      if (!this.wanted) await run(own, WARM_UP);
      own.dispose();
    });
  }

  /**
   * Keep a notebook that is being opened from starting a kernel. Returns what to call once it has been read:
   * a worksheet then gets this Python, any other notebook with code its own, and a page of text none.
   */
  hold(panel: NotebookPanel): () => void {
    const session = panel.sessionContext;
    const release = delayed(session);
    const giveOwn = () => panel.content.widgets.some(({ model }) => model.type === "code") && release();
    const lend = () => this.app.shell.currentWidget === panel && this.lend(panel, release);
    return () => {
      const [opening] = ownCells(panel);
      if (opening?.call === "opening" && opening.cell.model.getMetadata("editable") === false) {
        this.app.shell.currentChanged?.connect(lend, panel);
        lend();
      } else {
        panel.context.model.cells.changed.connect(giveOwn, panel);
        giveOwn();
      }
    };
  }

  private lend(panel: NotebookPanel, release: () => void): void {
    const session = panel.sessionContext;
    this.wanted = panel;
    this.inTurn(async () => {
      const isWanted = () => this.wanted === panel && !panel.isDisposed;
      if (!isWanted() || session.isReady) return;
      // One that cannot be saved stays open, and keeps its Python.
      if (await this.closeHolder()) {
        // A Python that a worksheet had, and that fails or is silent, is left. This one then starts its own.
        const givingUp = this.holder ? [new Promise<undefined>((done) => setTimeout(done, PATIENCE))] : [];
        const own = await Promise.race([this.recall(), ...givingUp]).catch((error: unknown) => {
          if (!givingUp.length) throw error;
        });
        if (own) {
          if (isWanted()) await own.setPath(session.path); // by which its notebook finds it
          own.dispose();
          if (own.path !== session.path) return;
        }
        session.kernelPreference = { ...session.kernelPreference, shutdownOnDispose: false };
        this.holder = panel;
      }
      release();
      await session.ready;
    });
  }

  /** Says whether no worksheet has Python now. */
  private async closeHolder(): Promise<boolean> {
    const { holder } = this;
    if (!holder || holder.isDisposed) return true;
    try {
      await holder.context.save();
    } catch {
      return false;
    }
    this.notify(`${holder.title.label} is saved and closed, since one worksheet is open at a time.`);
    const { context } = holder;
    for (const view of [...this.app.shell.widgets("main")]) {
      if ((view as NotebookPanel).context === context) view.dispose();
    }
    return true;
  }

  /** A connection to Python, which is started if need be, and holds no worksheet. */
  private async recall(): Promise<Session.ISessionConnection> {
    const { sessions } = this.app.serviceManager;
    await sessions.refreshRunning();
    const place = this.holder?.sessionContext.path ?? IDLE;
    const model = [...sessions.running()].find(({ path }) => path === place);
    const fresh = { path: IDLE, name: IDLE, type: "notebook", kernel: { name: "python" } };
    const quietly = { kernelConnectionOptions: { handleComms: false } };
    const own = model ? sessions.connectTo({ model, ...quietly }) : await sessions.startNew(fresh, quietly);
    this.holder = undefined;
    await own.setPath(IDLE);
    await run(own, withoutFolder([FORGET, WARM_UP]));
    await run(own, FORGET);
    announce({ reached: "python" });
    return own;
  }

  private inTurn(work: () => Promise<void>): void {
    this.queue = this.queue.then(work).catch((error: unknown) => announce({ failure: String(error) }));
  }
}

/** Returns what lets the session begin. To begin with no kernel instead would break the notebook's widgets. */
function delayed(session: ISessionContext): () => void {
  const initialize = session.initialize.bind(session);
  let release = () => {};
  const released = new Promise<void>((done) => (release = done));
  session.initialize = () => released.then(initialize);
  return release;
}

async function run({ kernel }: Session.ISessionConnection, code: string): Promise<void> {
  if (!kernel) throw new Error("There is no kernel.");
  const { content } = await kernel.requestExecute({ code, store_history: false }).done;
  if (content.status === "error") throw new Error(`${content.ename}: ${content.evalue}`);
}
