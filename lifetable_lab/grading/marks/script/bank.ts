// The comments that can be given again with one key. A comment keeps its key, even when the page is reopened.
import type { Book } from "./book.js";
import type { Question } from "./data.js";

export const COMMENT_KEYS = "qwertyuiop";
export const linesOf = (comment: string): string[] =>
  comment.split("\n").flatMap((line) => line.trim() || []);

export class Bank {
  /** The first ten have the keys. */
  comments: string[];
  private readonly key: string;

  constructor(
    private readonly book: Book,
    private readonly question: Question,
  ) {
    this.key = `comments:${JSON.stringify([book.marker, question.worksheet, question.release, question.id])}`;
    this.comments = book.shelf.get<string[]>(this.key) ?? [];
  }

  /** Take in new comments. One that is no longer used gives up its key only when no other is free. */
  refresh(): void {
    const { book, question } = this;
    const given = new Set(question.answers.map((answer) => book.state(question, answer).comment));
    const inUse = new Set([...given].flatMap(linesOf));
    const comments = this.comments.filter((text, place) => place < COMMENT_KEYS.length || inUse.has(text));
    for (const text of inUse) {
      if (comments.includes(text)) continue;
      const unused =
        comments.length < COMMENT_KEYS.length ? -1 : comments.findIndex((old) => !inUse.has(old));
      comments[unused < 0 ? comments.length : unused] = text;
    }
    if (JSON.stringify(comments) !== JSON.stringify(this.comments)) book.shelf.set(this.key, comments);
    this.comments = comments;
  }
}
