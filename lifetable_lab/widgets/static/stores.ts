// Which store a panel belongs to.
import { isEmpty, readStored, type Stored } from "./answers.js";
import { findNotebook } from "./host.js";
import type { Model } from "./messages.js";
import type { Notebook } from "./notebook.js";
import { Store } from "./store.js";

const byNotebook = new WeakMap<Notebook, Store>();
const byPlace = new Map<string, Store>(); // where the notebook cannot be reached
const byPanel = new Map<string, WeakRef<Store>>(); // a panel may be drawn again after its kernel has gone

export function storeFor(model: Model): Store {
  const known = byPanel.get(model.get("own_id"))?.deref();
  if (known) return known;
  const { place, blank } = model.get("sheet");
  const notebook = findNotebook(model);
  let store;
  if (notebook && mayWrite(notebook, blank)) {
    store = byNotebook.get(notebook) ?? new Store(notebook, blank);
    byNotebook.set(notebook, store);
  } else {
    store = byPlace.get(place) ?? new Store(undefined, blank);
    byPlace.set(place, store);
  }
  byPanel.set(model.get("own_id"), new WeakRef(store));
  return store;
}

/** Answers that are not ours to read are never written over. */
function mayWrite(notebook: Notebook, blank: Stored): boolean {
  if (notebook.read() === undefined) return true;
  try {
    const stored = readStored(notebook.read());
    return stored.worksheet === blank.worksheet || isEmpty(stored.answers);
  } catch {
    return false;
  }
}
