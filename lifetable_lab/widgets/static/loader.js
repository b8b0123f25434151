// Each panel is sent only this. Its real script comes with its layout, and is compiled once for the page.
function load(model) {
  const script = model.get("layout").get("script");
  const modules = (globalThis.lifetableLabScripts ??= new Map());
  if (!modules.has(script)) {
    modules.set(script, import(URL.createObjectURL(new Blob([script], { type: "text/javascript" }))));
  }
  return modules.get(script);
}

export default {
  initialize: async (context) => (await load(context.model)).default.initialize(context),
  render: async (context) => (await load(context.model)).default.render(context),
};
