// Shows a notebook's outputs with VS Code's own widget manager, in a frame that has nothing of JupyterLab.
/* global document, window, jupyterapp */
window.runInVsCode = async ({ path, file, cells }) => {
  const WIDGET = "application/vnd.jupyter.widget-view+json";
  const { sessions } = jupyterapp.serviceManager;
  await window.session?.shutdown();
  // The session's name tells a kernel nothing here. VS Code sets a variable instead.
  window.session = await sessions.startNew({ path: `${path}.vscode`, name: "", type: "file", kernel: {} });
  const { kernel } = window.session;
  await kernel.requestExecute({ code: `__vsc_ipynb_file__ = ${JSON.stringify(file)}` }).done;

  document.querySelector("#vscode")?.remove();
  const frame = Object.assign(document.createElement("iframe"), { id: "vscode", src: "/vscode/frame.html" });
  frame.style.cssText = "position: fixed; inset: 0; width: 100%; height: 100%; z-index: 99999; background: white";
  await new Promise((done) => document.body.appendChild(frame).addEventListener("load", done));
  const view = frame.contentWindow;
  const scripts = {
    widgetsRegisteredInRequireJs: new Set(),
    loadWidgetScript: async (name) => view.requirejs.config({ paths: { [name]: `/vscode/${name}` } }),
  };
  const manager = new view.vscIPyWidgets.WidgetManager(kernel, view.document.body, scripts, () => {});
  for (const code of cells) {
    const ids = [];
    const future = kernel.requestExecute({ code });
    future.onIOPub = ({ content }) => content.data?.[WIDGET] && ids.push(content.data[WIDGET].model_id);
    await future.done;
    for (const id of ids) {
      const node = view.document.body.appendChild(view.document.createElement("div"));
      await manager.display_view({}, await manager.create_view(await manager.get_model(id)), { node });
    }
  }
};
