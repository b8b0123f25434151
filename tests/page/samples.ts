import type { Answers, Stored } from "../../lifetable_lab/widgets/static/answers.js";

export const stored = (answers: Answers = {}, more: Partial<Stored> = {}): Stored => ({
  format: 1,
  worksheet: "01",
  answers,
  ...more,
});

export const PERSONAL = { release: { id: "week", personal: true } };

export const texts = (answers: Answers) =>
  Object.fromEntries(Object.entries(answers).map(([field, [text]]) => [field, text]));
