// One marker's marks, laid over those that the page came with. log.py and rulings.py have the same rules:
// tests/grading/test_events.py holds both to one model.
import {
  type Answer,
  type Data,
  type Mark,
  type Origin,
  type Question,
  rounded,
  type Weights,
} from "./data.js";
import type { Shelf } from "./shelf.js";

type Entry = Mark | Weights;
type Kept = Entry & { isInFile?: boolean };
export type Change = Partial<Pick<Mark, "points" | "ticks" | "comment">>;

/**
 * How an answer stands. `points` is undefined until it is marked, and while markers disagree.
 * While they do, `comment` is this marker's alone.
 */
export interface State {
  marks: Mark[];
  points?: number;
  isDisputed: boolean;
  ticks: boolean[];
  comment: string;
}

const ENTRY = "entry:";
const randomId = () => [...crypto.getRandomValues(new Uint32Array(2))].map((n) => n.toString(36)).join("");
const rubricOf = (worksheet: string, release: string, id: string) => JSON.stringify([worksheet, release, id]);
const subjectOf = (entry: Entry) =>
  "token" in entry ? entry.token : rubricOf(entry.worksheet, entry.release, entry.question);
const authorOf = ({ origin }: Entry) => JSON.stringify([origin.marker, origin.browser]);
const counts = (mark: Mark) => mark.earlier === undefined && !mark.partly;
const commentsOf = (marks: Mark[]) => [...new Set(marks.flatMap(({ comment }) => comment || []))].join("\n");

export class Book {
  /** By answer or rubric, and then by author: what `grade` has not read yet. */
  private readonly fresh = new Map<string, Map<string, Kept>>();
  /** By answer or rubric: what it has. */
  private readonly logged = new Map<string, Entry[]>();
  private readonly states = new Map<string, Map<Question, State>>();
  /** By answer: the marks that differed, until this marker writes a comment of their own. */
  private readonly settling = new Map<string, Mark[]>();
  private readonly browser: string;
  private lastTime = 0;

  constructor(
    private readonly data: Data,
    readonly marker: string,
    readonly shelf: Shelf,
  ) {
    this.browser = shelf.get<string>("browser") ?? randomId();
    shelf.set("browser", this.browser);
    for (const question of data.questions) {
      this.logged.set(rubricOf(question.worksheet, question.release, question.id), question.weights);
      for (const { token, marks } of question.answers)
        this.logged.set(token, [...(this.logged.get(token) ?? []), ...marks]);
      for (const { origin } of [...question.weights, ...question.answers.flatMap(({ marks }) => marks)]) {
        if (origin.browser === this.browser) this.lastTime = Math.max(this.lastTime, origin.time);
      }
    }
    shelf.keys().forEach((key) => this.recall(key));
  }

  /** Take in an entry from the browser's storage, if it is this marker's. */
  recall(key: string): void {
    const entry = key.startsWith(ENTRY) && this.shelf.get<Kept>(key);
    if (!entry || entry.origin.marker !== this.marker) return;
    if (this.isLogged(entry)) this.shelf.set(key, undefined);
    else this.take(entry);
  }

  /** The points of each line. There are several such lists while markers disagree about them. */
  rubrics(question: Question): number[][] {
    const changed = this.weights(question)
      .filter(({ points }) => points.length === question.lines.length)
      .map(({ points, out_of }) => points.map((line) => (line * question.out_of) / out_of));
    const distinct = [...new Map(changed.map((lines) => [String(lines), lines])).values()];
    return distinct.length ? distinct : [question.lines.map(({ points }) => points)];
  }

  worth(question: Question, mark: Mark): number[] {
    if (mark.points === null) return [];
    const isTicked = mark.ticks.length > 0 && mark.ticks.length === question.lines.length;
    const values = isTicked
      ? this.rubrics(question).map((lines) => lines.reduce((sum, p, i) => sum + (mark.ticks[i] ? p : 0), 0))
      : [(mark.points * question.out_of) / mark.out_of];
    return values.map((value) => rounded(Math.min(value, question.out_of)));
  }

  state(question: Question, answer: Answer): State {
    const states = this.states.get(answer.token) ?? new Map<Question, State>();
    let state = states.get(question);
    if (!state) {
      const marks = this.standing(answer.token, answer.marks).filter((m) => m.points !== null || m.comment);
      const current = marks.filter(counts);
      const values = new Set(current.flatMap((mark) => this.worth(question, mark)));
      const isDisputed = values.size > 1;
      const ticked = isDisputed ? undefined : current.findLast(({ ticks }) => ticks.length);
      const comment = commentsOf(current.filter((mark) => !isDisputed || this.isOwn(mark)));
      const points = isDisputed ? undefined : [...values][0];
      state = { marks, points, isDisputed, ticks: ticked?.ticks ?? [], comment };
      this.states.set(answer.token, states.set(question, state));
    }
    return state;
  }

  /** With ticks, `points` is worked out from them. Returns what undoes it, until the next save. */
  mark(question: Question, answer: Answer, change: Change): () => void {
    const { token } = answer;
    const state = this.state(question, answer);
    const own = state.marks.find((mark) => this.isOwn(mark));
    const before = this.origin(token, []).replaces;
    const blank = { token, points: null, out_of: question.out_of, ticks: [], comment: "" };
    const isComment = change.points === undefined && !change.ticks;
    if (state.isDisputed && isComment) {
      this.keep({ ...blank, ...(own && counts(own) && own), ...change, origin: this.origin(token, []) });
    } else {
      const { ticks, comment, points = null } = state;
      const origin = this.origin(token, this.standing(token, answer.marks));
      const mark: Mark = { ...blank, points, ticks, comment, ...change, origin };
      if (mark.ticks.length) mark.points = this.worth(question, { ...mark, points: 0 })[0] ?? 0;
      if (state.isDisputed) this.settling.set(token, state.marks.filter(counts));
      if (change.comment !== undefined) this.settling.delete(token);
      const rivals = this.settling.get(token);
      if (rivals) mark.comment = commentsOf(rivals.filter((rival) => this.upholds(question, mark, rival)));
      this.keep(mark);
    }
    return () => {
      this.settling.delete(token);
      this.keep({
        ...blank,
        ...own,
        isInFile: false,
        origin: { ...this.origin(token, []), replaces: before },
      });
    };
  }

  reweigh(question: Question, points: number[]): void {
    const { worksheet, release, id, out_of } = question;
    const origin = this.origin(rubricOf(worksheet, release, id), this.weights(question));
    this.keep({ worksheet, release, question: id, points, out_of, origin });
  }

  /** How many of this marker's entries are in no file yet. */
  get unsaved(): number {
    return this.own().filter((entry) => !entry.isInFile).length;
  }

  /** The text of this marker's file: all that they have entered, so it can replace an earlier file. */
  save(): string {
    const own = this.own();
    for (const entry of own.filter(({ isInFile }) => !isInFile)) this.keep({ ...entry, isInFile: true });
    const logged = [...this.logged.values()]
      .flat()
      .filter(({ origin }) => origin.marker === this.marker && origin.browser);
    const entries = [...new Map([...logged, ...own].map((entry) => [entry.origin.id, entry])).values()].map(
      (entry) => ({ ...entry, isInFile: undefined, earlier: undefined }),
    );
    const { kind, format } = this.data;
    const [marks, rubrics] = [true, false].map((isMark) => entries.filter((e) => "token" in e === isMark));
    return JSON.stringify({ kind, format, marker: this.marker, marks, rubrics }, null, 1);
  }

  /** Bring in a marker's file, and say how many of its entries are new here. Throws if it is not one. */
  load(text: string): number {
    let file: { kind?: unknown; format?: unknown; marks?: unknown; rubrics?: unknown } | null = null;
    try {
      file = JSON.parse(text) as typeof file;
    } catch {
      // refused below
    }
    const { kind, format, marks, rubrics } = Object(file) as Record<string, unknown>;
    if (kind !== this.data.kind) throw new Error("That is not a file from Save my marks.");
    if (format !== this.data.format) throw new Error("That file is from another version of this page.");
    if (
      !Array.isArray(marks) ||
      !Array.isArray(rubrics) ||
      !marks.every(isMark) ||
      !rubrics.every(isWeights)
    ) {
      throw new Error("That file is damaged.");
    }
    const taken = [...marks, ...rubrics].filter((entry) => this.take({ ...entry, isInFile: true }));
    for (const entry of taken)
      if (entry.origin.marker === this.marker) this.keep({ ...entry, isInFile: true });
    return taken.length;
  }

  private weights({ worksheet, release, id, weights }: Question): Weights[] {
    return this.standing(rubricOf(worksheet, release, id), weights);
  }

  private standing<Kind extends Entry>(subject: string, given: Kind[]): Kind[] {
    const fresh = [...(this.fresh.get(subject)?.values() ?? [])] as Kind[];
    const all = [...given, ...fresh].sort((one, other) => one.origin.time - other.origin.time);
    const replaced = new Set(all.flatMap(({ origin }) => origin.replaces));
    const latest = new Map(all.map((entry) => [authorOf(entry), entry]));
    return [...latest.values()].filter(({ origin }) => !replaced.has(origin.id));
  }

  /** A comment that came with no mark is upheld by any. */
  private upholds(question: Question, mark: Mark, rival: Mark): boolean {
    return rival.points === null || this.worth(question, rival)[0] === mark.points;
  }

  /** A fresh entry takes the place of its author's last, so it goes on overruling whatever that did. */
  private origin(subject: string, overruled: Entry[]): Origin {
    const { marker, browser } = this;
    const earlier = this.fresh.get(subject)?.get(JSON.stringify([marker, browser]))?.origin.replaces ?? [];
    const others = overruled.filter((entry) => !this.isOwn(entry));
    const replaces = [...new Set([...earlier, ...others.map(({ origin }) => origin.id)])];
    this.lastTime = Math.max(Date.now(), this.lastTime + 1); // later, whatever the clock says
    return { id: randomId(), marker, browser, time: this.lastTime, replaces };
  }

  private isLogged(entry: Entry): boolean {
    return Boolean(this.logged.get(subjectOf(entry))?.some(({ origin }) => origin.id === entry.origin.id));
  }

  private isOwn({ origin }: Entry): boolean {
    return origin.marker === this.marker && origin.browser === this.browser;
  }

  /** This marker's, in any browser, that `grade` has not read. */
  private own(): Kept[] {
    const all = [...this.fresh.values()].flatMap((byAuthor) => [...byAuthor.values()]);
    return all.filter(({ origin }) => origin.marker === this.marker);
  }

  private keep(entry: Kept): void {
    this.take(entry, true);
    this.shelf.set(ENTRY + subjectOf(entry) + authorOf(entry), entry);
  }

  private take(entry: Kept, evenIfHeld = false): boolean {
    const subject = subjectOf(entry);
    const byAuthor = this.fresh.get(subject) ?? new Map<string, Kept>();
    const held = byAuthor.get(authorOf(entry))?.origin.time ?? -1;
    const isNew = this.logged.has(subject) && !this.isLogged(entry);
    if (!isNew || (held >= entry.origin.time && !evenIfHeld)) return false;
    this.fresh.set(subject, byAuthor.set(authorOf(entry), entry));
    if (entry.origin.browser === this.browser) this.lastTime = Math.max(this.lastTime, entry.origin.time);
    if ("token" in entry) this.states.delete(subject);
    else this.states.clear();
    return true;
  }
}

const isPoints = (value: unknown) => typeof value === "number" && value >= 0 && value < 1e6;

function isEntry(value: unknown): boolean {
  const { out_of, origin } = Object(value) as Partial<Entry>;
  const texts = [origin?.id, origin?.marker, origin?.browser];
  const isOrigin = texts.every((text) => typeof text === "string") && Array.isArray(origin?.replaces);
  return isOrigin && typeof origin?.time === "number" && isPoints(out_of) && out_of !== 0;
}

function isMark(value: unknown): value is Mark {
  const { token, points, ticks, comment } = Object(value) as Partial<Mark>;
  const hasTexts = typeof token === "string" && typeof comment === "string";
  return isEntry(value) && hasTexts && (points === null || isPoints(points)) && Array.isArray(ticks);
}

function isWeights(value: unknown): value is Weights {
  const { points } = Object(value) as Partial<Weights>;
  return isEntry(value) && Array.isArray(points) && points.every(isPoints);
}
