import { readFileSync } from "node:fs";

import { expect, test } from "vitest";

import {
  type Answers,
  clash,
  merge,
  numbersId,
  readFile,
} from "../../lifetable_lab/widgets/static/answers.js";
import { PERSONAL, stored, texts } from "./samples.js";

test("the later entry wins, field by field, and an erasure is an entry", () => {
  const ours = stored({ "a.x": ["1", 5], "b.x": ["2", 1], "c.x": ["3", 1] });
  const theirs = stored({ "a.x": ["9", 4], "c.x": ["", 2], "d.x": ["4", 1] });
  expect(texts(merge(ours, theirs))).toEqual({ "a.x": "1", "b.x": "2", "c.x": "", "d.x": "4" });
});

test("three copies come to the same in any order", () => {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647);
  const copy = (): Answers =>
    Object.fromEntries([1, 2, 3, 4].map(random).map((time) => [`q.${time % 6}`, [`at ${time}`, time]]));
  const both = (one: Answers, other: Answers) => merge(stored(one), stored(other));
  for (let round = 0; round < 200; round += 1) {
    const [a, b, c] = [copy(), copy(), copy()];
    const all = both(both(a, b), c);
    expect(both(c, both(b, a))).toEqual(all);
    expect(both(all, b)).toEqual(all);
    expect(Object.keys(all).sort()).toEqual(Object.keys({ ...a, ...b, ...c }).sort());
  }
});

test("an id typed later in a blank copy does not change the numbers of the work", () => {
  const worked = stored({ "student.id": ["s1", 1], "a.x": ["1", 2] }, PERSONAL);
  const blank = stored({ "student.id": ["s2", 9] }, PERSONAL);
  expect([merge(worked, blank), merge(blank, worked)].map(numbersId)).toEqual(["s1", "s1"]);
});

test("work done with other numbers is not merged", () => {
  const by = (id: string, more = PERSONAL) => stored({ "student.id": [id, 1], "a.x": ["1", 2] }, more);
  expect(clash(by("s1"), by(" S1"))).toBe("");
  expect(clash(by("s1"), by("s2"))).toContain("numbers of id s2");
  expect(clash(by("s1"), by("s1", { release: { id: "other", personal: true } }))).toContain("other numbers");
  expect(clash(stored(), stored({}, { worksheet: "02" }))).toContain("another worksheet");
  expect(clash(stored({}, { release: { id: "week" } }), stored())).toBe("");
});

test("a notebook of format 1 is read whole", () => {
  const text = readFileSync("tests/formats/answers-1.ipynb", "utf8");
  expect(readFile(text)).toEqual(JSON.parse(text).metadata.lifetable_lab);
});

test.each([
  ['{"cells": [', "cut short"],
  ["[]", "no answers"],
  [JSON.stringify({ lifetable_lab: stored({}, { format: 2 }) }), "newer release"],
  [JSON.stringify({ lifetable_lab: { ...stored(), answers: { a: [1, 2] } } }), "damaged"],
])("%s is refused", (text, reason) => expect(() => readFile(text)).toThrow(reason));
