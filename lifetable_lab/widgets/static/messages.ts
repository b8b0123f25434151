// All that passes between the page and the kernel. messages.py is the other side.
import type { Answers, Stored } from "./answers.js";

/** The page's whole copy: sent to each new sheet, and whenever the two may have drifted apart. */
export interface Sync {
  type: "sync";
  copy: string;
  answers: Answers;
  revision: number;
  in_notebook: boolean;
}

export interface Edit {
  type: "edit";
  copy: string;
  answers: Answers;
  revision: number;
}

/** What a panel may ask for, with the arguments of each. */
export interface Requests {
  calculation: { field: string };
  pictures: { batch: Record<string, number | string>[]; frame?: number };
  forms: { held: Record<string, number> };
  draw_form: { held: Record<string, number> };
  print: { cells: object[] | null };
  contents: { which?: string | null };
  download: { form: string; which: string | null };
  open_file: { content: string; sheet?: string; encoding?: string | null };
  set_role: { column: number; role: string };
}

export interface Request<Name extends keyof Requests = keyof Requests> {
  type: "request";
  id: string;
  name: Name;
  arguments: Requests[Name];
}

/** The answer to a Sync: the kernel's whole copy. */
export interface Synced {
  type: "synced";
  copy: string;
  answers: Answers;
}

export interface BackedUp {
  type: "backed_up";
  revision: number;
  file: string;
  problem: string;
}

export interface Reply {
  type: "reply";
  id: string;
  result: Record<string, unknown>;
}

/** `id` is the request's, or empty if it was a Sync or an Edit that failed. */
export interface Failure {
  type: "failure";
  id: string;
  problem: string;
}

export type ToKernel = Sync | Edit | Request;
export type ToPage = Synced | BackedUp | Reply | Failure;

/** What to draw. Each kind of panel has more: see specs.py. */
export interface Spec {
  id: string;
  locked?: boolean;
  heading?: string;
  points?: number;
  prompt?: string;
  practice?: boolean;
  personal?: boolean;
  unmarked?: boolean;
}

/** How it stands. `stamp` is the sum of the times of the answers that it was made from. See views.py. */
export interface View {
  stamp?: number;
  marks?: Record<string, { status: string; text?: string }>;
  tally?: string;
  verdicts?: string[];
  promise?: string;
  final?: boolean;
}

/** A panel's synchronised state: see panel.py. */
export interface State {
  own_id: string;
  kind: string;
  sheet: { run: string; place: string; blank: Stored };
  spec: Spec;
  view: View;
}

/** The part of anywidget's model that is used here. */
export interface Model {
  get<Name extends keyof State>(name: Name): State[Name];
  on(event: `change:${keyof State}`, callback: () => void): void;
  on(event: "msg:custom", callback: (message: ToPage) => void): void;
  send(message: ToKernel): void;
  widget_manager?: unknown;
}
