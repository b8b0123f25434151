// Made from site/loader.ts by `python run.py bundle`. Do not edit.

// site/loader.ts
var WASM = "application/wasm";
var NEEDED = ["pyodide.asm.wasm", "python_stdlib.zip"];
function watchCompiling() {
  const instantiate = WebAssembly.instantiateStreaming.bind(WebAssembly);
  return new Promise((_, fail) => {
    WebAssembly.instantiateStreaming = async (source, imports) => {
      try {
        const reply = await source;
        const isTyped = reply.headers.get("Content-Type") === WASM;
        const typed = isTyped ? reply : new Response(reply.body, { headers: { "Content-Type": WASM } });
        return await instantiate(typed, imports);
      } catch (error) {
        fail(new Error(String(error)));
        throw error;
      }
    };
  });
}
async function missing(folder) {
  const replies = await Promise.all(NEEDED.map((name) => fetch(folder + name).catch(() => {
  })));
  return NEEDED.filter((_, i) => replies[i]?.status === 404);
}
async function loadPyodide(options) {
  const [loader, runtime] = await Promise.all(
    ["pyodide.js", "pyodide.asm.js"].map((name) => import(options.indexURL + name))
  );
  try {
    const failure = watchCompiling();
    return await Promise.race([
      failure,
      loader.loadPyodide({ ...options, createPyodideModule: runtime.default })
    ]);
  } catch (error) {
    const lost = await missing(options.indexURL);
    throw new Error(lost.length ? `The site lacks ${lost.join(" and ")}` : String(error), { cause: error });
  }
}
export {
  loadPyodide
};
