// Starts Pyodide in the kernel's worker, on a host that may have no media type for .mjs or .wasm. JupyterLite
// is given this in place of Pyodide's own loader, whose two modules the site keeps as .js.

type Options = { indexURL: string } & Record<string, unknown>;

const WASM = "application/wasm";
const NEEDED = ["pyodide.asm.wasm", "python_stdlib.zip"]; // without either, Pyodide waits for ever or crashes

/** Compile whatever the host calls the file. Rejects if that fails, which Pyodide would only log. */
function watchCompiling(): Promise<never> {
  const instantiate = WebAssembly.instantiateStreaming.bind(WebAssembly);
  return new Promise((_, fail) => {
    WebAssembly.instantiateStreaming = async (source, imports) => {
      try {
        const reply = await source;
        const isTyped = reply.headers.get("Content-Type") === WASM; // then the browser can keep the code
        const typed = isTyped ? reply : new Response(reply.body, { headers: { "Content-Type": WASM } });
        return await instantiate(typed, imports);
      } catch (error) {
        fail(new Error(String(error)));
        throw error;
      }
    };
  });
}

/** Which of the files that Pyodide needs the host does not have. */
async function missing(folder: string): Promise<string[]> {
  const replies = await Promise.all(NEEDED.map((name) => fetch(folder + name).catch(() => {})));
  return NEEDED.filter((_, i) => replies[i]?.status === 404);
}

export async function loadPyodide(options: Options): Promise<unknown> {
  const [loader, runtime] = (await Promise.all(
    ["pyodide.js", "pyodide.asm.js"].map((name) => import(options.indexURL + name)),
  )) as [{ loadPyodide(options: Options): Promise<unknown> }, { default: unknown }];
  try {
    const failure = watchCompiling();
    return await Promise.race([
      failure,
      loader.loadPyodide({ ...options, createPyodideModule: runtime.default }),
    ]);
  } catch (error) {
    const lost = await missing(options.indexURL);
    throw new Error(lost.length ? `The site lacks ${lost.join(" and ")}` : String(error), { cause: error });
  }
}
