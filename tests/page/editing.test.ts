import { expect, test } from "vitest";

import { History, type Texts } from "../../lifetable_lab/widgets/static/history.js";
import { readOn } from "../../lifetable_lab/widgets/static/placing.js";

test("undo takes back whole steps, and leaves what another tab has changed", () => {
  const page: Texts = { a: "old" };
  const history = new History((field) => page[field] ?? "");
  const change = (texts: Texts, joins = false) => (history.note(texts, joins), Object.assign(page, texts));
  change({ a: "1" });
  change({ a: "12" }, true);
  change({ b: "3", c: "4" });
  page.c = "from another tab";
  expect(Object.assign(page, history.undo())).toEqual({ a: "12", b: "", c: "from another tab" });
  expect(Object.assign(page, history.undo()).a).toBe("old");
  expect(history.undo()).toEqual({});
  expect(Object.assign(page, history.redo()).a).toBe("12");
  change({ a: "5" });
  expect(history.redo()).toEqual({});
});

const PROPORTION = { label: "Survivorship", low: 0, high: 1 };

test.each([
  [PROPORTION, "59%", 0.59],
  [PROPORTION, "0,59", 0.59],
  [PROPORTION, "1/4", 0.25],
  [PROPORTION, "0.4 × 1.5", 0.6],
  [PROPORTION, "5e-2", 0.05],
  [PROPORTION, "", undefined],
  [{ label: "Adults (%)", low: 0, high: 100 }, "59 %", 59],
  [{ label: "r", low: -1, high: 1 }, "−0.5", -0.5],
])("on %o, %s is placed at %f", (axis, text, value) => {
  expect(readOn(axis, text)).toEqual({ value });
});

test.each([
  ["59", "off this axis"],
  ["-0.1", "off this axis"],
  ["0.1+0.2", "cannot be read"],
  ["1/0", "cannot be read"],
  ["0.5.1", "cannot be read"],
  ["1,980", "could be 1980 or 1.980"],
])("%s is not placed, since it is %s", (text, why) => {
  expect(readOn(PROPORTION, text)).toEqual({ problem: expect.stringContaining(why) });
});
