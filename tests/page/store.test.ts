import { afterEach, beforeEach, expect, test, vi } from "vitest";

import { numbersId, type Stored } from "../../lifetable_lab/widgets/static/answers.js";
import type { Model, ToKernel, ToPage } from "../../lifetable_lab/widgets/static/messages.js";
import type { Notebook } from "../../lifetable_lab/widgets/static/notebook.js";
import { RETRY_DELAY, SAVE_DELAY } from "../../lifetable_lab/widgets/static/saver.js";
import { Store } from "../../lifetable_lab/widgets/static/store.js";
import { PERSONAL, stored, texts } from "./samples.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A store between a notebook and a kernel, both of which the test plays. */
function opened(held = stored()) {
  const blank = { ...held, answers: {} };
  const world = { held, disk: held, failure: "", sent: [] as ToKernel[] };
  const handlers: Record<string, (message?: ToPage) => void> = {};
  const notebook = {
    path: () => "a.ipynb",
    isOpen: () => true,
    isConnected: () => false, // so no static forms are asked for
    read: () => world.held,
    write: (value: Stored) => (world.held = structuredClone(value)),
    watch: (changed: () => void) => (handlers.notebook = changed),
    save: async () => {
      if (world.failure) throw new Error(world.failure);
      world.disk = world.held;
    },
  };
  const store = new Store(notebook as unknown as Notebook, blank);
  const join = (run: string) =>
    store.join({
      get: (name: string) => (name === "spec" ? { id: "student" } : { run, blank }),
      on: (event: string, handler: () => void) => (handlers[event] = handler),
      send: (message: ToKernel) => world.sent.push(structuredClone(message)),
    } as unknown as Model);
  join("first");
  return { store, world, join, reread: () => handlers.notebook(), tell: handlers["msg:custom"] };
}

test("opening writes nothing", async () => {
  const held = stored({ "a.x": ["1", 1] }, { copy: "c" });
  const { store, world } = opened(held);
  await vi.advanceTimersByTimeAsync(RETRY_DELAY);
  expect(store.text("a.x")).toBe("1");
  expect(world.held).toBe(held);
});

test("an edit is not called saved until it is on disk, and a failed save is tried again", async () => {
  const { store, world } = opened();
  world.failure = "the disk is full";
  store.set("student", { "a.x": "1" });
  await vi.advanceTimersByTimeAsync(SAVE_DELAY);
  expect([store.saver.isSaved, store.saver.problem]).toEqual([false, "the disk is full"]);
  world.failure = "";
  await vi.advanceTimersByTimeAsync(RETRY_DELAY);
  expect([store.saver.isSaved, texts(world.disk.answers)]).toEqual([true, { "a.x": "1" }]);
});

test("an edit beats an entry from a clock that was ahead", () => {
  const { store } = opened(stored({ "a.x": ["old", Date.now() + 1e9] }));
  store.set("student", { "a.x": "new" });
  expect(store.answers["a.x"]).toEqual(["new", Date.now() + 1e9 + 1]);
});

test("a notebook that is read again keeps what was not yet saved", async () => {
  const { store, world, reread } = opened(stored({}, { copy: "c" }));
  store.set("student", { "a.x": "1" });
  world.held = stored({ "b.x": ["2", 1] }, { copy: "c" });
  reread();
  await vi.advanceTimersByTimeAsync(SAVE_DELAY);
  expect(texts(world.disk.answers)).toEqual({ "a.x": "1", "b.x": "2" });
});

test("the kernel's answers are taken only if they are of this copy", () => {
  const { store, tell } = opened(stored({}, { copy: "c" }));
  tell({ type: "synced", copy: "another", answers: { "a.x": ["1", 1] } });
  tell({ type: "synced", copy: "c", answers: { "b.x": ["2", 1] } });
  expect(texts(store.answers)).toEqual({ "b.x": "2" });
});

test("a new kernel is sent every answer, and the requests that still wait", () => {
  const { store, world, join } = opened();
  store.set("student", { "a.x": "1" });
  void store.kernel.ask("student", "calculation", { field: "a.x" });
  world.sent.length = 0;
  join("second");
  expect(world.sent).toMatchObject([{ type: "sync", answers: store.answers }, { name: "calculation" }]);
});

test("a request that fails says what failed", async () => {
  const { store, world, tell } = opened();
  const outcome = store.kernel.ask("student", "calculation", { field: "a.x" });
  tell({ type: "failure", id: (world.sent.at(-1) as { id: string }).id, problem: "It broke." });
  expect(await outcome).toEqual({ problem: "It broke." });
});

test("personal numbers follow the id until there is work", () => {
  const { store } = opened(stored({}, PERSONAL));
  const after = (texts: Record<string, string>) => (store.set("student", texts), numbersId(store.answers));
  const steps = [{ "student.id": "s1" }, { "student.id": "s2" }, { "a.x": "1" }, { "student.id": "s3" }];
  expect(steps.map(after)).toEqual(["s1", "s2", "s2", "s2"]);
});
