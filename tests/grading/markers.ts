// The marking page's book, worked by test_events.py: a line of JSON in, and a line out.
import { createInterface } from "node:readline";
import { Book, type Change } from "../../lifetable_lab/grading/marks/script/book.js";
import type { Data } from "../../lifetable_lab/grading/marks/script/data.js";
import { Shelf } from "../../lifetable_lab/grading/marks/script/shelf.js";

interface Request {
  browser: string;
  marker: string;
  open?: Data;
  mark?: [string, Change];
  undo?: boolean;
  reweigh?: number[];
  save?: boolean;
}

class Memory extends Shelf {
  private readonly held = new Map<string, string>();

  override get<Value>(key: string): Value | undefined {
    return (JSON.parse(this.held.get(key) ?? "null") as Value | null) ?? undefined;
  }

  override set(key: string, value: unknown): void {
    if (value === undefined) this.held.delete(key);
    else this.held.set(key, JSON.stringify(value));
  }

  override keys(): string[] {
    return [...this.held.keys()];
  }
}

const pages = new Map<string, { data: Data; book: Book; undo?: () => void }>();

for await (const line of createInterface({ input: process.stdin })) {
  const { browser, marker, open, mark, undo, reweigh, save } = JSON.parse(line) as Request;
  const shelf = pages.get(browser)?.book.shelf ?? new Memory();
  if (open) pages.set(browser, { data: open, book: new Book(open, marker, shelf) });
  const page = pages.get(browser)!;
  const { book } = page;
  const question = page.data.questions[0]!;
  if (mark)
    page.undo = book.mark(
      question,
      question.answers.find(({ text }) => text === mark[0])!,
      mark[1],
    );
  if (undo) page.undo!();
  if (reweigh) book.reweigh(question, reweigh);
  const states = Object.fromEntries(question.answers.map((one) => [one.text, book.state(question, one)]));
  console.log(JSON.stringify({ states, file: save && book.save() }));
}
