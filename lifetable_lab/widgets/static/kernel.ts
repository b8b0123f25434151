// The page's line to Python. Panels talk through it by name, so one that is on the page carries on with
// the widget that a new kernel makes for it, and the student's cursor stays where it was.
import type { BackedUp, Failure, Model, Request, Requests, Synced, ToKernel } from "./messages.js";

/** A request's result, or what went wrong. */
export type Outcome = Record<string, unknown> & { problem?: string };

export interface Listener {
  /** A sheet has been opened in the kernel, and this is the first of its panels to arrive. */
  opened(model: Model): void;
  received(message: Synced | BackedUp | Failure): void;
}

export class Kernel {
  /** When something was last sent that a person is waiting for. */
  lastUsed = 0;
  private models = new Map<string, Model>();
  private watchers = new Set<(panel: string) => void>();
  private waiting = new Map<string, { panel: string; request: Request; done(outcome: Outcome): void }>();
  private run = "";

  constructor(private listener: Listener) {}

  attach(model: Model): void {
    const panel = model.get("spec").id;
    const changed = () => this.watchers.forEach((watcher) => watcher(panel));
    const joined = () => {
      const isNew = model.get("sheet").run !== this.run;
      this.run = model.get("sheet").run;
      if (isNew) this.listener.opened(model);
    };
    this.models.set(panel, model);
    model.on("change:sheet", joined);
    model.on("change:spec", changed);
    model.on("change:view", changed);
    model.on("msg:custom", (message) => {
      if (message.type === "reply") this.settle(message.id, message.result);
      else if (message.type === "failure" && message.id)
        this.settle(message.id, { problem: message.problem });
      else this.listener.received(message);
    });
    joined();
    changed();
    for (const asked of this.waiting.values()) {
      if (asked.panel === panel) this.send(panel, asked.request);
    }
  }

  model(panel: string): Model | undefined {
    return this.models.get(panel);
  }

  /** Hear of each change to a panel's spec or view. Returns a function that ends this. */
  watch(watcher: (panel: string) => void): () => void {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  send(panel: string, message: ToKernel, inBackground = false): void {
    if (!inBackground) this.lastUsed = Date.now();
    try {
      this.models.get(panel)?.send(message);
    } catch {
      // No kernel. The next one is sent all the answers, and the requests that still wait.
    }
  }

  ask<Name extends keyof Requests>(
    panel: string,
    name: Name,
    given: Requests[Name],
    inBackground = false,
  ): Promise<Outcome> {
    const request: Request = { type: "request", id: randomId(), name, arguments: given };
    return new Promise((done) => {
      this.waiting.set(request.id, { panel, request, done });
      this.send(panel, request, inBackground);
    });
  }

  private settle(id: string, outcome: Outcome): void {
    this.waiting.get(id)?.done(outcome);
    this.waiting.delete(id);
  }
}

export const randomId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join("");
