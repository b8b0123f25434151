// The open notebook, as the store sees it. The extension and the panels are bundled apart, and meet here.
import type { DocumentRegistry } from "@jupyterlab/docregistry";
import type { ICell, INotebookContent } from "@jupyterlab/nbformat";
import type { INotebookModel } from "@jupyterlab/notebook";

import { KEY, type Stored } from "./answers.js";

export type Context = DocumentRegistry.IContext<INotebookModel>;

export const NO_SERVER = "the server does not answer";

export interface Notebook {
  path(): string;
  isOpen(): boolean;
  isBusy(): boolean;
  isConnected(): boolean;
  read(): unknown;
  write(stored: Stored): void;
  watch(changed: () => void): void;
  /** As it is on the page. */
  content(): INotebookContent;
  /** As it is saved, once `dress` has put static forms in place of the panels. */
  asSaved(): INotebookContent;
  dress?(cells: ICell[]): ICell[];
  /** Rejects with an Error whose message ends the sentence "Not saved: …". */
  save(byHand: boolean): Promise<void>;
  /** Start Python again if it has gone. Only the extension can. */
  wake?(): void;
  /** Put up a reminder. Only a notebook that is kept by the browser has this. */
  remind?(message: string): void;
}

declare global {
  /** Set by the extension: the notebook whose kernel has this comm. */
  var lifetableLabNotebook: ((commId: string) => Notebook | undefined) | undefined;
}

export function notebookIn(context: Context, save: Notebook["save"]): Notebook {
  const { model } = context;
  const content = model.toJSON.bind(model) as () => INotebookContent;
  const kernel = () => context.sessionContext.session?.kernel;
  const notebook: Notebook = {
    path: () => context.path,
    isOpen: () => !context.isDisposed,
    isBusy: () => kernel()?.status === "busy",
    isConnected: () => kernel()?.connectionStatus === "connected" && kernel()?.status !== "dead",
    read: (): unknown => model.getMetadata(KEY),
    write: (stored) => model.setMetadata(KEY, structuredClone(stored)),
    watch: (changed) => model.metadataChanged.connect(changed),
    content,
    asSaved() {
      const now = notebook.content();
      return { ...now, cells: notebook.dress?.(now.cells) ?? now.cells };
    },
    save,
  };
  model.toJSON = () => notebook.asSaved(); // whichever way JupyterLab saves it
  return notebook;
}
