// Undo, for one panel. The browser's own has one list for the whole page, and so reaches into other questions.

export type Texts = Record<string, string>;

const MOST_STEPS = 200;

interface Step {
  from: Texts;
  to: Texts;
}

export class History {
  private done: Step[] = [];
  private undone: Step[] = [];

  constructor(private text: (field: string) => string) {}

  /** Note a change that is about to be made. One that `joins` the last is undone with it. */
  note(to: Texts, joins: boolean): void {
    const from = Object.fromEntries(Object.keys(to).map((field) => [field, this.text(field)]));
    const last = joins ? this.done.pop() : undefined;
    this.done.push({ from: { ...from, ...last?.from }, to: { ...last?.to, ...to } });
    this.done = this.done.slice(-MOST_STEPS);
    this.undone = [];
  }

  /** The texts that take the last step back. */
  undo(): Texts {
    return this.reverse(this.done, this.undone);
  }

  redo(): Texts {
    return this.reverse(this.undone, this.done);
  }

  /** A field that has changed since the step, as it can in another tab, is left as it is. */
  private reverse(source: Step[], target: Step[]): Texts {
    for (let step; (step = source.pop());) {
      const { from, to } = step;
      const back = Object.entries(from).filter(
        ([field, text]) => text !== to[field] && this.text(field) === to[field],
      );
      if (!back.length) continue;
      target.push({ from: to, to: from });
      return Object.fromEntries(back);
    }
    return {};
  }
}
