// Bundles the page's scripts into bundled/, which is committed so that installing needs no Node.
// With --check it writes nothing, and fails if that folder is out of date.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

import { buildSync, type Format } from "esbuild";

const OUT = join(import.meta.dirname, "bundled");

function bundle(entry: string, format: Format): string {
  const { outputFiles } = buildSync({
    absWorkingDir: import.meta.dirname,
    entryPoints: [entry],
    banner: { js: `// Made from ${entry} by \`python run.py bundle\`. Do not edit.` },
    bundle: true,
    charset: "utf8",
    format,
    loader: { ".css": "text", ".py": "text" },
    target: "es2022",
    write: false,
  });
  return outputFiles.map(({ text }) => text).join("");
}

const extension = bundle("extension/plugin.ts", "iife");
// Browsers keep an extension's script, so each version of it needs a name of its own.
const load = `static/remoteEntry.${createHash("sha256").update(extension).digest("hex").slice(0, 12)}.js`;
const [, version] = /^version = "(.*)"/m.exec(readFileSync("pyproject.toml", "utf8")) ?? [];
const manifest = {
  name: "lifetable-lab",
  version,
  jupyterlab: { _build: { load, extension: "./extension" } },
};
const files: Record<string, string> = {
  "panels.js": bundle("static/panels.ts", "esm"),
  "labextension/package.json": `${JSON.stringify(manifest, null, 2)}\n`,
  [`labextension/${load}`]: extension,
};

if (process.argv.includes("--check")) {
  const found = readdirSync(OUT, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const isCurrent = ({ parentPath, name }: (typeof found)[number]) =>
    Object.entries(files).some(
      ([file, text]) =>
        join(OUT, file) === join(parentPath, name) && readFileSync(join(OUT, file), "utf8") === text,
    );
  if (found.length !== Object.keys(files).length || !found.every(isCurrent)) {
    console.error("The bundled scripts are out of date. Run: python run.py bundle");
    process.exitCode = 1;
  }
} else {
  rmSync(OUT, { recursive: true, force: true });
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(OUT, file)), { recursive: true });
    writeFileSync(join(OUT, file), text);
  }
}
