// Finds a panel's notebook. This is the only file that uses anything that Jupyter does not make public.
import type { Model } from "./messages.js";
import { type Context, NO_SERVER, type Notebook, notebookIn } from "./notebook.js";

const withoutExtension = new WeakMap<Context, Notebook>();

/** The open notebook that shows this panel, or undefined where it cannot be reached. */
export function findNotebook(model: Model): Notebook | undefined {
  if (globalThis.lifetableLabNotebook) return globalThis.lifetableLabNotebook(model.get("own_id"));
  // The package may be installed beside the kernel alone, as on some hubs. JupyterLab's widget manager
  // then has the only way to the notebook. VS Code's has a stand-in, which has no path.
  const context = (model.widget_manager as { context?: Context } | undefined)?.context;
  if (typeof context?.path !== "string") return undefined;
  if (!withoutExtension.has(context)) withoutExtension.set(context, notebookIn(context, plainSave(context)));
  return withoutExtension.get(context);
}

/** JupyterLab's own save opens a dialog when it fails, and that takes the keyboard from the student. */
function plainSave(context: Context): Notebook["save"] {
  let refused = false;
  return async (byHand) => {
    const baseUrl = context.sessionContext.sessionManager.serverSettings?.baseUrl ?? "/";
    const reply = await fetch(`${baseUrl}api`, { cache: "no-store" }).catch(() => null);
    if (!reply?.ok) throw new Error(NO_SERVER);
    if (byHand || !refused) {
      refused = await context.save().then(
        () => false,
        () => true,
      );
    }
    if (refused) throw new Error("the notebook could not be written");
  };
}

interface WidgetModel {
  comm: { on_msg(handler: (message: unknown) => void): void };
  _handle_comm_msg(message: unknown): void;
}

/**
 * anywidget drops every message to a widget whose script took over two seconds to load, as it can on a
 * slow laptop. By now the script has loaded, so let messages pass straight to ipywidgets' own handler.
 */
export async function keepListening(model: Model): Promise<void> {
  try {
    const manager = model.widget_manager as { get_model(id: string): Promise<WidgetModel> };
    const widget = await manager.get_model(model.get("own_id"));
    const base = Object.getPrototypeOf(Object.getPrototypeOf(widget)) as WidgetModel;
    widget.comm.on_msg(base._handle_comm_msg.bind(widget));
  } catch {
    // Another front end: its own handler stays.
  }
}
