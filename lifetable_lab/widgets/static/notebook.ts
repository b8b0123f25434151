// The open notebook, as the store sees it. The extension and the panels are bundled apart, and meet here.
import type { DocumentRegistry } from "@jupyterlab/docregistry";
import type { INotebookContent } from "@jupyterlab/nbformat";
import type { INotebookModel } from "@jupyterlab/notebook";

import { KEY, type Stored } from "./answers.js";

export type Context = DocumentRegistry.IContext<INotebookModel>;

export const NO_SERVER = "the server does not answer";

export interface Notebook {
  path(): string;
  isOpen(): boolean;
  isBusy(): boolean;
  read(): unknown;
  write(stored: Stored): void;
  watch(changed: () => void): void;
  content(): INotebookContent;
  /** Rejects with an Error whose message ends the sentence "Not saved: …". */
  save(byHand: boolean): Promise<void>;
  /** Start Python again if it has gone. Only the extension can. */
  wake?(): void;
}

declare global {
  /** Set by the extension: the notebook whose kernel has this comm. */
  var lifetableLabNotebook: ((commId: string) => Notebook | undefined) | undefined;
}

export function notebookIn(context: Context, save: Notebook["save"]): Notebook {
  const { model } = context;
  return {
    path: () => context.path,
    isOpen: () => !context.isDisposed,
    isBusy: () => context.sessionContext.session?.kernel?.status === "busy",
    read: (): unknown => model.getMetadata(KEY),
    write: (stored) => model.setMetadata(KEY, structuredClone(stored)),
    watch: (changed) => model.metadataChanged.connect(changed),
    content: () => model.toJSON() as INotebookContent,
    save,
  };
}
