// The page at work: one answer, its rubric and comments, and the keys.
import { Bank, COMMENT_KEYS, linesOf } from "./bank.js";
import type { Book, Change } from "./book.js";
import { type Answer, type Data, type Question, rounded } from "./data.js";
import { byId, counted, make, pointsIn, say } from "./elements.js";
import { type Choice, chosen, Pile } from "./pile.js";
import { ownTables } from "./tables.js";

/** All that is typed in one visit to a box is one step. */
interface Step {
  answer: Answer;
  undo: () => void;
  box?: HTMLElement;
}

export class Desk {
  private pile!: Pile;
  private shown?: Answer;
  private bank!: Bank;
  private marked: Answer[] = []; // the last marked comes last, for "same"
  private steps: Step[] = [];

  constructor(
    private readonly data: Data,
    private readonly book: Book,
    readonly choice: Choice,
    private readonly changed: () => void,
  ) {
    const comment = byId<HTMLTextAreaElement>("comment");
    comment.oninput = () => this.mark({ comment: comment.value }, comment);
    const own = byId<HTMLInputElement>("own");
    comment.onblur = own.onblur = () => {
      delete this.steps.at(-1)?.box;
      this.paintComments();
    };
    own.oninput = () => {
      const points = pointsIn(own.value);
      const isMark = points !== undefined && points <= this.question.out_of;
      this.mark({ ticks: [], points: isMark ? rounded(points) : null }, own);
      if (own.value.trim() && !isMark)
        say("message", `A mark is a number from 0 to ${this.question.out_of}.`);
    };
    for (const button of document.querySelectorAll<HTMLElement>("[data-key]")) {
      button.onclick = () => {
        this.press(button.dataset.key!);
        if (this.pile.answer) byId("answer").focus({ preventScroll: true });
      };
    }
    this.deal();
  }

  private get question(): Question {
    return this.pile.question;
  }

  /** Take up the pile that `choice` describes. */
  deal(): void {
    const question = this.data.questions[this.choice.question]!;
    this.pile = new Pile(this.book, question, this.choice);
    this.shown = undefined;
    this.bank = new Bank(this.book, question);
    this.marked = [];
    this.forgetSteps();
    byId("lines").replaceChildren(...question.lines.map(({ html }, place) => this.rubricLine(html, place)));
    this.paint();
  }

  forgetSteps(): void {
    this.steps = [];
  }

  /** Returns whether the key meant anything. */
  press(key: string): boolean {
    const { answer } = this.pile;
    const all = (isTicked: boolean) => this.question.lines.map(() => isTicked);
    if (key === "ArrowLeft" || key === "ArrowRight") this.pile.step(key === "ArrowLeft" ? -1 : 1);
    else if (key === "Enter") return this.onward();
    else if (key === "z") return this.undo();
    else if (!answer) return false;
    else if (/^[1-9]$/.test(key) && Number(key) <= this.question.lines.length) this.toggle(Number(key) - 1);
    else if (key === "0") this.mark({ ticks: all(false), points: 0 });
    else if (key === "a") this.mark({ ticks: all(true), points: this.question.out_of });
    else if (key === "s") this.markTheSame(answer);
    else if (key === "x") this.mark({ ticks: [], points: null });
    else if (key === "c") this.writeComment();
    else if (key === "m") byId<HTMLInputElement>("own").select();
    else if (key.length === 1 && this.bank.comments[COMMENT_KEYS.indexOf(key)]) {
      this.toggleComment(this.bank.comments[COMMENT_KEYS.indexOf(key)]!);
    } else return false;
    this.paint();
    return true;
  }

  paint(): void {
    const { answer, answers, place } = this.pile;
    const marked = answers.filter(this.pile.isMarked).length;
    say(
      "progress",
      `${answer ? `Answer ${place + 1} of ${answers.length}. ` : ""}${marked} marked, ${answers.length - marked} to go.`,
    );
    Object.assign(byId("bar"), { max: answers.length || 1, value: marked });
    say("message", "");
    byId("work").hidden = !answer;
    byId("end").hidden = Boolean(answer);
    if (answer) this.paintAnswer(answer);
    else this.paintEnd(marked);
    this.shown = answer;
    this.changed();
  }

  private onward(): boolean {
    const { answer } = this.pile;
    if (answer && !this.pile.isMarked(answer)) {
      say("message", "This has no mark yet. Tick a line, press 0 for no points, or press → to skip it.");
      return true;
    }
    const next = answer ? undefined : this.questionWithWork();
    if (next !== undefined && next !== this.choice.question) {
      this.choice.question = next;
      this.deal();
    } else {
      this.pile.toNextUnmarked();
      this.paint();
    }
    byId(this.pile.answer ? "answer" : "end").focus({ preventScroll: true });
    return true;
  }

  private questionWithWork(): number | undefined {
    const hasWork = (question: Question) =>
      chosen(question, this.choice).some((answer) => {
        const { points, isDisputed } = this.book.state(question, answer);
        return this.choice.onlyDisputed ? isDisputed : points === undefined;
      });
    const places = [this.choice.question, ...this.data.questions.keys()];
    return places.find((place) => hasWork(this.data.questions[place]!));
  }

  private mark(change: Change, box?: HTMLElement): void {
    const { answer } = this.pile;
    if (answer) {
      const undo = this.book.mark(this.question, answer, change);
      if (!box || this.steps.at(-1)?.box !== box) this.steps.push({ answer, undo, box });
      if (change.ticks) this.marked = [...this.marked.filter((other) => other !== answer), answer];
    }
    this.paint();
  }

  /** Any comment that the answer has already is kept. */
  private markTheSame(answer: Answer): void {
    const last = this.marked.findLast((other) => other !== answer && this.pile.isMarked(other));
    if (!last) return;
    const { ticks, points = null, comment } = this.book.state(this.question, last);
    const lines = [this.book.state(this.question, answer).comment, comment].flatMap(linesOf);
    this.mark({ ticks, points, ...(comment && { comment: [...new Set(lines)].join("\n") }) });
  }

  /** Goes back to the answer that it changes. */
  private undo(): boolean {
    const step = this.steps.pop();
    if (step) {
      step.undo();
      this.pile.place = this.pile.answers.indexOf(step.answer);
    }
    this.paint();
    say("message", step ? "Undone." : "There is nothing to undo since you last saved or changed the pile.");
    byId(this.pile.answer ? "answer" : "end").focus({ preventScroll: true });
    return true;
  }

  private toggle(line: number): void {
    const { ticks } = this.book.state(this.question, this.pile.answer!);
    this.mark({ ticks: this.question.lines.map((_, place) => Boolean(ticks[place]) !== (place === line)) });
  }

  private toggleComment(text: string): void {
    const lines = linesOf(this.book.state(this.question, this.pile.answer!).comment);
    const others = lines.filter((line) => line !== text);
    this.mark({ comment: (others.length < lines.length ? others : [...lines, text]).join("\n") });
  }

  /** On a line of its own, so that it can be used again by itself. */
  private writeComment(): void {
    const comment = byId<HTMLTextAreaElement>("comment");
    comment.focus();
    if (comment.value.trim()) comment.value = `${comment.value.trimEnd()}\n`;
  }

  private rubricLine(innerHTML: string, place: number): HTMLElement {
    const tick = make("input", { type: "checkbox", onchange: () => this.toggle(place) });
    const points = make("input", {
      type: "text",
      inputMode: "decimal",
      ariaLabel: `Points for line ${place + 1}`,
    });
    points.onchange = () => {
      const value = pointsIn(points.value);
      const isPoints = value !== undefined && value <= this.question.out_of;
      if (isPoints) this.book.reweigh(this.question, this.book.rubrics(this.question)[0]!.with(place, value));
      points.blur();
      this.paint();
      const refusal = `A line is worth from 0 to ${this.question.out_of} points, so it is unchanged.`;
      say("message", isPoints ? "Every answer with that line ticked is rescored." : refusal);
    };
    const key = make("kbd", {}, place < 9 ? String(place + 1) : "");
    return make("li", {}, make("label", {}, key, tick, make("span", { innerHTML })), points);
  }

  private paintAnswer(answer: Answer): void {
    const { question } = this;
    const state = this.book.state(question, answer);
    const isNew = answer !== this.shown;
    if (isNew) {
      say("answer", answer.text);
      byId("prompt").innerHTML = answer.prompt ?? question.prompt;
      byId("model").innerHTML = answer.model ?? question.model;
      const layout = this.data.layouts[question.layout]!;
      byId("tables").replaceChildren(...ownTables(layout, this.data.tables[answer.tables]!, question.place));
      byId("answer").scrollTop = 0;
    }
    const rubrics = this.book.rubrics(question);
    const set = (box: HTMLInputElement | HTMLTextAreaElement, text: string) => {
      if (isNew || document.activeElement !== box) box.value = text;
    };
    [...byId("lines").children].forEach((line, place) => {
      const [tick, points] = line.querySelectorAll("input");
      tick!.checked = Boolean(state.ticks[place]);
      set(points!, String(rounded(rubrics[0]![place]!)));
    });
    set(byId<HTMLTextAreaElement>("comment"), state.comment);
    set(byId<HTMLInputElement>("own"), state.ticks.length ? "" : String(state.points ?? ""));
    const unmarked = state.isDisputed ? "Markers disagree" : "Not marked";
    say("score", state.points === undefined ? unmarked : `${state.points} of ${question.out_of}`);
    byId("remarks").replaceChildren(...this.remarks(answer, rubrics).map((text) => make("li", {}, text)));
    this.paintComments();
  }

  private remarks(answer: Answer, rubrics: number[][]): string[] {
    const { question } = this;
    const { marks, isDisputed } = this.book.state(question, answer);
    const sum = rounded(rubrics[0]!.reduce((total, points) => total + points, 0));
    const others = marks
      .filter(
        ({ origin, earlier }) => isDisputed || earlier !== undefined || origin.marker !== this.book.marker,
      )
      .map((mark) => {
        const lines = mark.ticks.flatMap((isTicked, place) => (isTicked ? place + 1 : [])).join(", ");
        const given = this.book.worth(question, mark).join(" or ") || "no mark";
        const was = mark.earlier === undefined ? "" : ` That was for an earlier answer: “${mark.earlier}”`;
        const whom = mark.partly ? ", but not to all who wrote this" : "";
        const wrote = isDisputed && mark.comment ? ` “${mark.comment}”` : "";
        return `${mark.origin.marker || "The workbook"} gave ${given}${lines && ` (ticked: ${lines})`}${whom}.${wrote}${was}`;
      });
    const remarks = [
      answer.students > 1 &&
        `${answer.students} students handed in these very words. One mark serves them all.`,
      answer.revealed &&
        "This was changed after the model answer was shown. It earns nothing unless you mark it.",
      ...others,
      isDisputed && "The mark that you give now settles it, and keeps the comment of whoever gave the same.",
      rubrics.length > 1 &&
        "Markers have set different points for the lines. Type any line's points to settle them.",
      question.lines.length > 0 &&
        sum < question.out_of &&
        `The lines add up to only ${sum} of ${question.out_of}.`,
      sum > question.out_of && `The lines add up to ${sum}, and a mark stops at ${question.out_of}.`,
    ];
    return remarks.filter((remark) => typeof remark === "string");
  }

  private paintComments(): void {
    const { answer } = this.pile;
    if (!answer || (answer === this.shown && document.activeElement === byId("comment"))) return;
    this.bank.refresh();
    const own = linesOf(this.book.state(this.question, answer).comment);
    const buttons = this.bank.comments.map((text, place) => {
      const key = COMMENT_KEYS[place] ? [make("kbd", {}, COMMENT_KEYS[place].toUpperCase())] : [];
      const onclick = () => {
        this.toggleComment(text);
        byId("answer").focus({ preventScroll: true });
      };
      return make(
        "button",
        { type: "button", ariaPressed: String(own.includes(text)), onclick },
        ...key,
        text,
      );
    });
    const signature = JSON.stringify([this.bank.comments, own]);
    if (byId("bank").dataset.signature !== signature) byId("bank").replaceChildren(...buttons);
    byId("bank").dataset.signature = signature;
  }

  private paintEnd(marked: number): void {
    const { length } = this.pile.answers;
    const next = this.questionWithWork();
    const done = length
      ? `You have marked ${marked} of ${counted(length, "answer")} here.`
      : "There is nothing to mark here.";
    const onward =
      next === this.choice.question ? "those that you skipped" : this.data.questions[next ?? -1]?.title;
    const advice = onward
      ? `Press Enter for ${onward}.`
      : "Press Save my marks, and give the file to whoever runs the grader.";
    say("end", `${done} ${advice}`);
  }
}
