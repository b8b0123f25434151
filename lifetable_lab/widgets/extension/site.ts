// What is different on a site with no server, where the notebooks are kept by the browser.
import type { JupyterFrontEnd, LabShell } from "@jupyterlab/application";
import type { ICell, INotebookContent } from "@jupyterlab/nbformat";
import type { Contents } from "@jupyterlab/services";

import { announce } from "../site/news.js";
import { hasWork, KEY, readStored, type Stored } from "../static/answers.js";
import type { Context } from "../static/notebook.js";
import { isLocked, sourceOf } from "./cells.js";
import { keepAside } from "./file.js";

const START_PAGE = "00_start_here.ipynb";
const STAMP = "lifetable_lab_site"; // see publishing/site/pages.py
const TIME_LIMIT = 5000;

interface PageConfig {
  baseUrl: string;
  lifetableLabSite?: boolean;
}

const config = (): PageConfig =>
  JSON.parse(document.getElementById("jupyter-config-data")?.textContent ?? "{}") as PageConfig;

export const isSite = (): boolean => config().lifetableLabSite === true;

/** The link opens on the start page, unless it names a notebook. A reload stays where the student was. */
export async function welcome(app: JupyterFrontEnd): Promise<void> {
  const named = new URLSearchParams(location.search).get("path");
  const place = `${KEY}:place:${location.pathname}`;
  const last = sessionStorage.getItem(place);
  document.body.classList.add("ltl-site");
  await app.restored;
  announce({ reached: "page" });
  const shell = app.shell as LabShell;
  shell.collapseLeft();
  fitScreen(shell);
  if (!named) {
    const isThere = last && (await app.serviceManager.contents.get(last, { content: false }).catch(() => {}));
    await app.commands.execute("docmanager:open", { path: isThere ? last : START_PAGE });
  }
  const remember = () => {
    const { context } = (shell.currentWidget ?? {}) as { context?: Context };
    if (context) sessionStorage.setItem(place, context.path);
  };
  shell.currentChanged.connect(remember);
  remember();
}

/** A phone has no room for the bars at the sides. */
function fitScreen(shell: LabShell): void {
  const narrow = matchMedia("(max-width: 600px)");
  const fit = () => {
    for (const side of ["left", "right"] as const) {
      if (shell.isSideTabBarVisible(side) === narrow.matches) shell.toggleSideTabBarVisibility(side);
    }
  };
  narrow.addEventListener("change", fit);
  fit();
}

/** The published notebook with the student's answers and own cells; or nothing, if they do not fit it. */
export function carriedOver(
  ours: INotebookContent,
  published: INotebookContent,
): INotebookContent | undefined {
  const [before, now] = [ours, published].map(({ metadata }) => metadata[KEY] && readStored(metadata[KEY]));
  const metadata = { ...published.metadata };
  if (before && now) {
    const terms = ({ worksheet, release }: Stored) =>
      JSON.stringify([worksheet, release?.mode, release?.personal && release.id]);
    if (terms(before) !== terms(now) && hasWork(before.answers)) return undefined;
    metadata[KEY] = { ...now, ...(before.copy && { copy: before.copy }), answers: before.answers } as never;
  }
  const cells: ICell[] = [...published.cells];
  let place = 0;
  for (const cell of ours.cells) {
    const twin = cells.findIndex((other) => sourceOf(other) === sourceOf(cell));
    if (twin >= 0) place = twin + 1;
    else if (!isLocked(cell) && sourceOf(cell).trim()) cells.splice(place++, 0, { ...cell, id: undefined });
  }
  return { ...published, metadata, cells };
}

/** The browser's copy hides the site's. If the site's has changed, bring the copy up to date. */
export async function catchUp(
  context: Context,
  contents: Contents.IManager,
  notify: (message: string) => void,
): Promise<void> {
  const stamp: unknown = context.model.getMetadata(STAMP);
  const address = `${config().baseUrl}files/${encodeURIComponent(context.path)}`;
  const reply =
    stamp && (await fetch(address, { cache: "no-cache", signal: AbortSignal.timeout(TIME_LIMIT) }));
  if (!(reply instanceof Response && reply.ok)) return;
  const published = (await reply.json()) as INotebookContent;
  if (published.metadata[STAMP] === stamp) return;
  const ours = (await contents.get(context.path, { type: "notebook", content: true }))
    .content as INotebookContent;
  const content = carriedOver(ours, published);
  const kept = content ? "" : await keepAside(contents, context.path, ours);
  await contents.save(context.path, { type: "notebook", format: "json", content: content ?? published });
  await context.revert();
  if (kept)
    notify(`This worksheet has been set anew, with other terms or numbers. Your earlier work is in ${kept}.`);
  else if (KEY in ours.metadata) notify("Your instructor has updated this worksheet. Your answers are kept.");
}
