// Load my work: says what a file would do to the answers on the page, asks, and can take it back.
import {
  after,
  type Answers,
  clash,
  hasWork,
  ID_FIELD,
  isOfAnother,
  isWork,
  merge,
  NAME_FIELD,
  newer,
  NUMBERS_FIELD,
  numbersId,
  questionOf,
  readFile,
  type Stored,
  textOf,
  whose,
} from "./answers.js";
import { counted } from "./dialogue.js";
import { filePicker } from "./dom.js";
import type { Panel } from "./panel.js";

const MAX_MEGABYTES = 50;

/** What loading would change. With `overrule`, the file's entries also replace later ones. */
export function changesFrom(ours: Stored, file: Stored, overrule: boolean): Answers {
  const problem = clash(ours, file);
  if (problem) throw new Error(`${problem} Load it into a fresh copy of its own worksheet.`);
  if (Object.values(file.answers).every(([text]) => !text)) throw new Error("It holds no answers.");
  const theirs = { ...file.answers };
  if (ours.release?.personal && hasWork(theirs)) theirs[NUMBERS_FIELD] ??= [numbersId(theirs), 1];
  const filled = new Set(
    Object.keys(ours.answers)
      .filter((field) => isWork(field) && textOf(ours.answers, field))
      .map(questionOf),
  );
  for (const [field, [text, time]] of Object.entries(theirs)) {
    const entry = ours.answers[field];
    if ((field === NAME_FIELD || field === ID_FIELD) && entry?.[0].trim()) delete theirs[field];
    else if (text && entry && entry[0] !== text && entry[1] >= time) {
      // A question that is empty here was reset later, but to load a file is to ask for what it holds.
      const isErased = !entry[0] && !filled.has(questionOf(field));
      if (isErased || (overrule && isWork(field))) theirs[field] = after(entry, text);
    }
  }
  return newer(ours.answers, merge(ours, { ...file, answers: theirs }));
}

/** What takes a load back. An entry that has been changed since then stays. */
export function reversal(before: Answers, loaded: Answers, now: Answers): Answers {
  const back: Answers = {};
  for (const [field, [text]] of Object.entries(loaded)) {
    const earlier = textOf(before, field);
    if (text !== earlier && text === textOf(now, field)) back[field] = after(now[field], earlier);
  }
  if (hasWork({ ...now, ...back })) delete back[NUMBERS_FIELD]; // that work was done with these numbers
  return back;
}

/** Accounts for each entry of the file. `heading` names a question, if the page has it. */
export function account(
  ours: Stored,
  file: Stored,
  heading: (question: string) => string | undefined,
): { words: string; hasNew: boolean; hasOlder: boolean } {
  const changes = changesFrom(ours, file, false);
  const mine = (field: string) => textOf(ours.answers, field);
  const differing = Object.keys(file.answers).filter((f) => isWork(f) && textOf(file.answers, f) !== mine(f));
  const onPage = differing.filter((field) => heading(questionOf(field)) !== undefined);
  const older = onPage.filter((field) => !changes[field] && textOf(file.answers, field));
  const entries = (fields: string[]) => counted(fields.length, "entry", "entries");
  const places = (fields: string[]) => [...new Set(fields.map((f) => heading(questionOf(f))))].join(", ");
  const about = (fields: string[], words: (fields: string[]) => string) => fields.length && words(fields);
  const lines = [
    whose(file.answers) ? `It holds the work of ${whose(file.answers)}.` : "It has no name in it.",
    isOfAnother(ours, file) &&
      `That is not who is named on this page. Your name and id will stay as they are.`,
    about(
      onPage.filter((field) => changes[field] && !mine(field)),
      (added) => `It adds ${entries(added)}.`,
    ),
    about(
      onPage.filter((field) => changes[field] && mine(field)),
      (replaced) => `It replaces ${replaced.length} of your entries, in ${places(replaced)}.`,
    ),
    about(
      older,
      () =>
        `It differs from ${older.length} of your later entries, in ${places(older)}. Loading all of it replaces those too.`,
    ),
    about(
      differing.filter((field) => !onPage.includes(field)),
      (others) =>
        `It has ${entries(others)} for questions that are not on this page, to be kept but not shown.`,
    ),
  ];
  const hasNew = Object.entries(changes).some(([field, [text]]) => text !== mine(field));
  return { words: lines.filter(Boolean).join(" "), hasNew, hasOlder: older.length > 0 };
}

export function loadButton({ store, dialogue }: Panel): HTMLElement {
  const heading = (question: string) => {
    const spec = store.kernel.model(question)?.get("spec");
    return spec && (spec.heading ?? question);
  };
  const refuse = (name: string, error: unknown) =>
    dialogue.tell(`⚠ ${name} was not loaded. ${(error as Error).message}`);

  function load(name: string, file: Stored, overrule: boolean): void {
    try {
      const before = { ...store.answers };
      const loaded = changesFrom(store.stored(), file, overrule);
      store.take(loaded);
      dialogue.tell(`✓ Loaded ${name}.`, () => {
        store.take(reversal(before, loaded, store.answers));
        dialogue.tell("✓ Your answers are as they were before.");
      });
    } catch (error) {
      refuse(name, error); // the page has changed since the question was put
    }
  }

  return filePicker("Load my work", ".ipynb,.json", async (chosen: File) => {
    const { name } = chosen;
    try {
      if (chosen.size > MAX_MEGABYTES * 1e6) throw new Error(`It is over ${MAX_MEGABYTES} MB.`);
      const file = readFile(await chosen.text());
      const { words, hasNew, hasOlder } = account(store.stored(), file, heading);
      if (!hasNew && !hasOlder) return dialogue.tell(`✓ This page already has all the answers in ${name}.`);
      const choices = {
        ...(hasNew && {
          [hasOlder ? "Load it, but keep my later entries" : "Load it"]: () => load(name, file, false),
        }),
        ...(hasOlder && { "Load all of it": () => load(name, file, true) }),
      };
      dialogue.ask(`Load ${name}? ${words}`, choices, "Do not load it");
    } catch (error) {
      refuse(name, error);
    }
  });
}
