// Bundles the scripts into the bundled/ folders, which are committed so that installing needs no Node.
// With --check it writes nothing, and fails if one is out of date.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

import { buildSync, type Format } from "esbuild";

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
const folders: Record<string, Record<string, string>> = {
  bundled: {
    "panels.js": bundle("static/panels.ts", "esm"),
    "site/loader.js": bundle("site/loader.ts", "esm"),
    "site/watch.js": bundle("site/watch.ts", "iife"),
    "labextension/package.json": `${JSON.stringify(manifest, null, 2)}\n`,
    [`labextension/${load}`]: extension,
  },
  "../grading/marks/bundled": { "marking.js": bundle("../grading/marks/script/main.ts", "iife") },
};

function isCurrent(out: string, files: Record<string, string>): boolean {
  const found = readdirSync(out, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const isWanted = ({ parentPath, name }: (typeof found)[number]) =>
    Object.entries(files).some(
      ([file, text]) =>
        join(out, file) === join(parentPath, name) && readFileSync(join(out, file), "utf8") === text,
    );
  return found.length === Object.keys(files).length && found.every(isWanted);
}

for (const [folder, files] of Object.entries(folders)) {
  const out = join(import.meta.dirname, folder);
  if (!process.argv.includes("--check")) {
    rmSync(out, { recursive: true, force: true });
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(join(out, file)), { recursive: true });
      writeFileSync(join(out, file), text);
    }
  } else if (!isCurrent(out, files)) {
    console.error("The bundled scripts are out of date. Run: python run.py bundle");
    process.exitCode = 1;
  }
}
