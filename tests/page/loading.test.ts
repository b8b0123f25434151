import { expect, test } from "vitest";

import {
  type Answers,
  fileName,
  numbersId,
  type Stored,
} from "../../lifetable_lab/widgets/static/answers.js";
import { account, changesFrom, reversal } from "../../lifetable_lab/widgets/static/loading.js";
import { PERSONAL, stored, texts } from "./samples.js";

const loaded = (ours: Stored, file: Stored, overrule = false) => ({
  ...ours.answers,
  ...changesFrom(ours, file, overrule),
});
const heading = (id: string) => (id === "gone" ? undefined : id.toUpperCase());

test("loading keeps later work unless it is told not to, and brings back a question that was reset", () => {
  const ours = stored({ "a.x": ["later", 9], "b.x": ["", 9] });
  const file = stored({ "a.x": ["1", 1], "b.x": ["2", 1], "c.x": ["3", 1] });
  expect(texts(loaded(ours, file))).toEqual({ "a.x": "later", "b.x": "2", "c.x": "3" });
  expect(texts(loaded(ours, file, true))).toEqual({ "a.x": "1", "b.x": "2", "c.x": "3" });
  expect(() => loaded(ours, stored())).toThrow("no answers");
});

test("every entry of a file is accounted for, and the name on the page stays", () => {
  const ours = stored({ "student.id": ["s1", 1], "a.x": ["1", 5], "b.x": ["1", 5], "e.x": ["same", 5] });
  const file = stored({
    "student.id": ["s2", 9],
    "a.x": ["2", 9],
    "b.x": ["2", 1],
    "c.x": ["2", 1],
    "c.y": ["2", 1],
    "e.x": ["same", 9],
    "gone.x": ["2", 1],
  });
  expect(account(ours, file, heading).words.split(/(?<=\.) /)).toEqual([
    "It holds the work of s2.",
    "That is not who is named on this page.",
    "Your name and id will stay as they are.",
    "It adds 2 entries.",
    "It replaces 1 of your entries, in A.",
    "It differs from 1 of your later entries, in B.",
    "Loading all of it replaces those too.",
    "It has 1 entry for questions that are not on this page, to be kept but not shown.",
  ]);
  expect(texts(loaded(ours, file, true))["student.id"]).toBe("s1");
  expect(account(ours, ours, heading)).toMatchObject({ hasNew: false, hasOlder: false });
});

test("undoing a load spares what was typed since, and beats the file's times", () => {
  const ours = stored({ "a.x": ["mine", 1] });
  const changes = changesFrom(ours, stored({ "a.x": ["2", 9e15], "b.x": ["2", 9], "c.x": ["2", 9] }), false);
  const now: Answers = { ...changes, "c.x": ["typed since", 10] };
  const back = reversal(ours.answers, changes, now);
  expect(texts(back)).toEqual({ "a.x": "mine", "b.x": "" });
  expect(back["a.x"]?.[1]).toBeGreaterThan(9e15);
});

test("loaded work brings its own numbers, and they go with it", () => {
  const ours = stored({ "student.id": ["s1", 5] }, PERSONAL);
  const changes = changesFrom(ours, stored({ "student.id": ["s2", 1], "a.x": ["2", 1] }, PERSONAL), false);
  const now = { ...ours.answers, ...changes };
  expect([numbersId(now), texts(now)["student.id"]]).toEqual(["s2", "s1"]);
  expect(numbersId({ ...now, ...reversal(ours.answers, changes, now) })).toBe("s1");
});

test.each([
  ["lab", "", "", "lab.ipynb"],
  ["lab", "Zoë O'Neil", "s1", "lab-Zoë-O-Neil-s1.ipynb"],
  ["lab", "../..\\a:b*", "", "lab-a-b.ipynb"],
  ["lab-A-s1 (1)", "A", "s1", "lab-A-s1 (1).ipynb"],
])("a download of %s by %s is named for them", (stem, name, id, wanted) => {
  expect(fileName(stem, ".ipynb", { "student.name": [name, 1], "student.id": [id, 1] })).toBe(wanted);
});
