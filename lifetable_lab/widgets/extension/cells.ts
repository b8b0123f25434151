// What the extension needs to know about a notebook's cells.
import type { ICell } from "@jupyterlab/nbformat";

import { callIn } from "./calls.js";

export const sourceOf = ({ source }: ICell): string => (Array.isArray(source) ? source.join("") : source);

/** A locked cell is the worksheet's. Any other is the student's own, or an author's. */
export const isLocked = (cell: ICell): boolean => cell.metadata.editable === false;

export const isOwnCall = (cell: ICell): boolean => cell.cell_type === "code" && !!callIn(sourceOf(cell));

export interface Change {
  index: number;
  cell: ICell;
  replaces: boolean;
}

/**
 * The changes, in order, that bring into `ours` the cells that were written in `theirs` since `base`.
 * Where both have changed a cell, both versions are kept. Nothing is ever taken out.
 */
export function cellChanges(base: ICell[], ours: ICell[], theirs: ICell[]): Change[] {
  const cells = [...ours];
  const changes: Change[] = [];
  let index = 0;
  for (const cell of theirs) {
    const source = sourceOf(cell);
    const isTwin = (other: ICell) => cell.id !== undefined && other.id === cell.id;
    const [before, twin] = [base.find(isTwin), cells.find(isTwin)];
    const same = cells.find((other) => sourceOf(other) === source);
    const known = twin ?? same;
    if (known) index = cells.indexOf(known) + 1;
    if (same || isLocked(cell) || !source.trim() || (before && sourceOf(before) === source)) continue;
    const replaces = !!twin && !!before && !isLocked(twin) && sourceOf(twin) === sourceOf(before);
    if (replaces) index -= 1;
    const taken = structuredClone(cell);
    if (twin && !replaces) delete taken.id;
    changes.push({ index, cell: taken, replaces });
    cells.splice(index, replaces ? 1 : 0, taken);
    index += 1;
  }
  return changes;
}
