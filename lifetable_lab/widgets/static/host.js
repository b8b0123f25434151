// The only file that reaches into JupyterLab. `widget_manager.context` is not public API, so it is
// detected here, and everything else works without it.

/** The open notebook that shows this widget, or null where it cannot be reached. */
export function findNotebook(model) {
  const context = model.widget_manager?.context;
  const notebook = context?.model;
  const needed = [context?.save, notebook?.getMetadata, notebook?.setMetadata, notebook?.toJSON];
  if (!needed.every((part) => typeof part === "function")) return null;
  return {
    identity: context,
    path: () => context.path,
    read: (key) => notebook.getMetadata(key),
    write: (key, value) => notebook.setMetadata(key, value),
    watch: (callback) => notebook.metadataChanged?.connect(callback),
    text: () => JSON.stringify(notebook.toJSON(), null, 1),
    save: () => context.save(),
    cellCount: () => notebook.cells?.length ?? 0,
    isOpen: () => !context.isDisposed,
    isBusy: () => context.sessionContext?.session?.kernel?.status === "busy",
    // A failed save opens a dialog that takes the keyboard, so ask quietly first.
    async serverIsUp() {
      const base = context.sessionContext?.sessionManager?.serverSettings?.baseUrl;
      if (!base) return true;
      const options = { cache: "no-store", signal: AbortSignal.timeout(8000) };
      return fetch(`${base}api`, options).then((reply) => reply.ok, () => false);
    },
  };
}

/**
 * anywidget drops every message to a widget whose script took over two seconds to load, as it can on a
 * slow laptop. By now the script has loaded, so let messages pass straight to ipywidgets' own handler.
 */
export async function keepListening(model) {
  try {
    const real = await model.widget_manager.get_model(model.get("own_id"));
    const handler = Object.getPrototypeOf(Object.getPrototypeOf(real))._handle_comm_msg;
    if (handler) real.comm.on_msg(handler.bind(real));
  } catch {
    // Another front end: its own handler stays.
  }
}
