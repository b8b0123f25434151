// Each panel is sent only this. The bundle of panels.ts comes with its layout, and is compiled once for the page.
function load(model) {
  const script = model.get("layout").get("script");
  const modules = (globalThis.lifetableLabScripts ??= new Map());
  if (!modules.has(script)) {
    modules.set(script, import(URL.createObjectURL(new Blob([script], { type: "text/javascript" }))));
  }
  return modules.get(script);
}

/** Panels are drawn one to a task, so that the first can be used while the last are on their way. */
function myTurn() {
  const pause = () => globalThis.scheduler?.postTask(() => {});
  return (globalThis.lifetableLabQueue = Promise.resolve(globalThis.lifetableLabQueue).then(pause));
}

export default {
  initialize: async (context) => (await load(context.model)).default.initialize(context),
  async render(context) {
    const module = await load(context.model);
    await myTurn();
    return module.default.render(context);
  },
};
