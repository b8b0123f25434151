// What the extension tells watch.ts, which is bundled apart from it.

export const NEWS = "lifetable-lab-site";

/** JupyterLab is up; or Python is; or Python is not, for this reason. */
export type News = { reached: "page" | "python" } | { failure: string };

export const announce = (detail: News): void => void dispatchEvent(new CustomEvent(NEWS, { detail }));
