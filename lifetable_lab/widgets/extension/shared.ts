// With real-time collaboration, the server merges and saves by itself, and writes the notebook just as it is on
// the page. So each static form goes into the notebook after its panel, where the page hides it.
import type { IOutput } from "@jupyterlab/nbformat";
import type { YCodeCell } from "@jupyter/ydoc";

import { type Context, type Notebook, notebookIn } from "../static/notebook.js";
import { isOwnCall } from "./cells.js";
import { WIDGET } from "./runner.js";

export function sharedNotebook(context: Context): Notebook {
  const written = new WeakMap<YCodeCell, string>();
  const notebook = notebookIn(context, () => {
    for (const [index, { outputs }] of notebook.asSaved().cells.entries()) {
      const cell = context.model.sharedModel.getCell(index) as YCodeCell;
      if (!isOwnCall(cell.toJSON()) || !isWidget(cell.outputs[0]) || isWidget((outputs as IOutput[])[0]))
        continue;
      const form = JSON.stringify(outputs);
      if (cell.outputs.length > 1 && written.get(cell) === form) continue;
      written.set(cell, form);
      cell.updateOutputs(1, cell.outputs.length, outputs as IOutput[]);
    }
    return context.save();
  });
  // What the store dresses is the panel alone, and not an earlier form that stands after it.
  const content = notebook.content.bind(notebook);
  notebook.content = () => {
    const now = content();
    for (const cell of now.cells.filter(isOwnCall)) {
      const [first] = cell.outputs as IOutput[];
      if (isWidget(first)) cell.outputs = [first];
    }
    return now;
  };
  return notebook;
}

const isWidget = (output?: IOutput): output is IOutput =>
  WIDGET in ((output?.data as object | undefined) ?? {});
