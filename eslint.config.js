import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  // The plain scripts in static/ are checked once they are rewritten as TypeScript.
  { ignores: [".node", ".pyodide", ".venv", "my_work", "**/bundled", "lifetable_lab/widgets/static/*.js"] },
  js.configs.recommended,
  { files: ["tests/**/*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["lifetable_lab/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
);
