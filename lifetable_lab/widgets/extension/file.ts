// Keeps an open worksheet and its file in step. It takes the place of JupyterLab's save, which writes
// whether or not anyone has changed anything, and offers only Overwrite or Revert if the file has changed.
import type { ICell, INotebookContent } from "@jupyterlab/nbformat";
import type { Contents } from "@jupyterlab/services";

import {
  clash,
  isEmpty,
  isOfAnother,
  KEY,
  merge,
  newer,
  readStored,
  type Stored,
} from "../static/answers.js";
import { type Context, NO_SERVER, type Notebook, notebookIn } from "../static/notebook.js";
import { cellChanges, isOwnCall } from "./cells.js";

const LOOK_INTERVAL = 4000;
const TIME_LIMIT = 30_000;
// Jupyter writes these by itself, to the notebook's metadata or to a cell's.
const AUTOMATIC = ["kernelspec", "language_info", "widgets", "trusted", "execution", "collapsed", "jupyter"];

export class WorksheetFile {
  readonly notebook: Notebook;
  private base: ICell[] = []; // the cells of the file, when it was last read or written
  private unchanged = ""; // the page's substance, when the file last held all of it
  private modified: string | undefined;
  private hasWritten = false;
  private outputs = ""; // as they were last written
  private heldKey = false; // whether the file had a place for answers; one written by hand may not
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private context: Context,
    private contents: Contents.IManager,
    private notify: (message: string) => void,
  ) {
    this.notebook = notebookIn(context, () => this.save());
    this.takeAsSaved();
  }

  /** Take over Ctrl+S, autosave and the dialog on closing, and look out for changes to the file. */
  start(): void {
    const { context, contents } = this;
    context.save = () =>
      this.save().catch((error: Error) => {
        this.notify(`Not saved: ${error.message}.`);
        throw error;
      });
    const tidy = () => {
      if (!context.isDisposed && context.model.dirty && !this.hasChanged()) context.model.dirty = false;
    };
    context.model.stateChanged.connect(() => context.model.dirty && setTimeout(tidy, 50));
    tidy();

    const look = () => void this.look().catch(() => {}); // the next save says what is wrong
    const uploaded = (_: unknown, { type, newValue }: Contents.IChangedArgs) => {
      if (type === "save" && newValue?.path === context.path) look();
    };
    const timer = setInterval(() => document.hidden || look(), LOOK_INTERVAL);
    contents.fileChanged.connect(uploaded);
    context.disposed.connect(() => {
      clearInterval(timer);
      contents.fileChanged.disconnect(uploaded);
    });
  }

  /** Merge in what the file has gained, and write it if the page has anything that it lacks. */
  save(): Promise<void> {
    return this.inTurn(async () => {
      const lacksAnswers = await this.read();
      const hasNewForms = () => this.hasWritten && outputsOf(this.notebook.asSaved()) !== this.outputs;
      if (lacksAnswers || this.hasChanged() || hasNewForms()) await this.write();
    });
  }

  /** If the file has changed, merge it in, and put back any answers that it has lost. */
  look(): Promise<void> {
    return this.inTurn(async () => {
      // Looking is not activity: it must not keep a hub or Binder from ending an idle session.
      const options = { content: false, no_track_activity: 1 };
      const { last_modified } = await this.contents.get(this.context.path, options);
      if (last_modified !== this.modified && (await this.read())) await this.write();
    });
  }

  /** One at a time, also among the tabs of this browser. */
  private inTurn(work: () => Promise<void>): Promise<void> {
    const limited = () =>
      new Promise<void>((done, fail) => {
        const timer = setTimeout(() => fail(new Error(NO_SERVER)), TIME_LIMIT);
        void (this.context.isDisposed ? Promise.resolve() : work())
          .then(done, (error: unknown) => fail(new Error(causeOf(error))))
          .finally(() => clearTimeout(timer));
      });
    const locks = globalThis.navigator?.locks as LockManager | undefined; // only on https and localhost
    const turn = this.queue.then(async () => {
      await (locks ? locks.request(`${KEY}:${this.context.path}`, limited) : limited());
    });
    this.queue = turn.catch(() => {});
    return turn;
  }

  /** Bring the file into the page. Says whether it lacks answers that were given here. */
  private async read(): Promise<boolean> {
    const file = await fetchFile(this.contents, this.context.path, true);
    if (!file) return this.hasWritten;
    const disk = file.content as INotebookContent;
    const hadChanged = this.hasChanged();
    const isWorkedOn = hadChanged || this.hasWritten;
    const [ours, theirs] = [storedIn(this.notebook.read()), storedIn(disk.metadata[KEY])];
    const lacksAnswers = !!ours && !isEmpty(newer(theirs?.answers ?? {}, ours.answers));
    if (file.last_modified !== this.modified) {
      const isSameWork =
        ours && theirs
          ? !clash(ours, theirs) && !isOfAnother(ours, theirs)
          : !(KEY in disk.metadata) && !this.heldKey;
      const isSameRelease = ours?.release?.id === theirs?.release?.id;
      if (!isSameWork || (!isWorkedOn && (lacksAnswers || !isSameRelease))) {
        await this.giveWay(isWorkedOn);
        return false;
      }
    }
    if (ours && theirs) this.mergeAnswers(ours, theirs);
    this.mergeCells(disk.cells);
    this.modified = file.last_modified;
    if (!hadChanged) this.unchanged = substance(this.notebook.content());
    return lacksAnswers;
  }

  private mergeAnswers(ours: Stored, theirs: Stored): void {
    const merged = { ...ours, ...(theirs.copy && { copy: theirs.copy }), answers: merge(ours, theirs) };
    if (merged.copy !== ours.copy || !isEmpty(newer(ours.answers, merged.answers)))
      this.notebook.write(merged);
  }

  private mergeCells(theirs: ICell[]): void {
    const { sharedModel } = this.context.model;
    for (const { index, cell, replaces } of cellChanges(this.base, this.notebook.content().cells, theirs)) {
      if (replaces) sharedModel.deleteCell(index);
      sharedModel.insertCell(index, cell);
    }
    this.base = theirs;
  }

  private async write(): Promise<void> {
    const [onPage, content] = [this.notebook.content(), this.notebook.asSaved()];
    const saved = await this.contents.save(this.context.path, { type: "notebook", format: "json", content });
    this.hasWritten = true;
    this.outputs = outputsOf(content);
    this.remember(onPage, saved.last_modified);
  }

  /** The file is now some other notebook. Show that, after putting any work done here in a file of its own. */
  private async giveWay(keepOurs: boolean): Promise<void> {
    const { context } = this;
    if (keepOurs) {
      const path = await keepAside(this.contents, context.path, this.notebook.asSaved());
      this.notify(
        `Another notebook has taken the name ${context.path}. What you did here is safe in ${path}.`,
      );
    }
    await context.revert();
    this.hasWritten = false;
    this.takeAsSaved();
    // The kernel holds answers too. Without one there is nothing to clear.
    context.sessionContext.restartKernel().catch(() => {});
  }

  private takeAsSaved(): void {
    this.remember(this.notebook.content(), this.context.contentsModel?.last_modified);
  }

  private remember(content: INotebookContent, modified: string | undefined): void {
    this.base = content.cells;
    this.unchanged = substance(content);
    this.heldKey = KEY in content.metadata;
    this.modified = modified;
    this.context.model.dirty = this.hasChanged();
  }

  private hasChanged(): boolean {
    return substance(this.notebook.content()) !== this.unchanged;
  }
}

/** Save a notebook beside `path`, under a name that is free, and return that. */
export async function keepAside(
  contents: Contents.IManager,
  path: string,
  content: INotebookContent,
): Promise<string> {
  for (let number = 1; ; number += 1) {
    const free = `${path.replace(/\.ipynb$/, "")} (kept ${number}).ipynb`;
    if (!(await fetchFile(contents, free, false))) {
      await contents.save(free, { type: "notebook", format: "json", content });
      return free;
    }
  }
}

async function fetchFile(
  contents: Contents.IManager,
  path: string,
  content: boolean,
): Promise<Contents.IModel | undefined> {
  try {
    return await contents.get(path, { type: "notebook", content });
  } catch (error) {
    // JupyterLite has no status to give.
    if (statusOf(error) === 404 || String(error).includes("Could not find")) return undefined;
    throw error;
  }
}

/** All that a person has put in a notebook. Starting a worksheet changes none of it. */
function substance({ cells, metadata }: INotebookContent): string {
  const chosen = (all: object) =>
    Object.entries(all)
      .filter(([key]) => !AUTOMATIC.includes(key))
      .sort();
  const parts = cells.map((cell) => [
    cell.cell_type,
    cell.source,
    chosen(cell.metadata),
    !isOwnCall(cell) && cell.outputs,
  ]);
  return JSON.stringify([chosen(metadata), parts]);
}

const outputsOf = ({ cells }: INotebookContent): string => JSON.stringify(cells.map((cell) => cell.outputs));

function storedIn(value: unknown): Stored | undefined {
  try {
    return readStored(value);
  } catch {
    return undefined;
  }
}

const statusOf = (error: unknown): number | undefined => (error as { response?: Response }).response?.status;

function causeOf(error: unknown): string {
  const status = statusOf(error);
  if (status === undefined || status === 424 || status > 500) return NO_SERVER;
  return `the server says "${(error as Error).message.slice(0, 200)}"`;
}
