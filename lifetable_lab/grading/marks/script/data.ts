// What page.py puts in the page, and what a marker's file holds. See docs/grading.md.

export interface Origin {
  id: string;
  marker: string;
  browser: string;
  time: number;
  /** The ids of the entries that the marker had before them, and so overruled. */
  replaces: string[];
}

/**
 * `ticks` is empty for a mark that was typed. `earlier` is the text that it was given for, if that differs.
 * It is `partly` if it is the workbook's, and others who wrote the same have none.
 */
export interface Mark {
  token: string;
  points: number | null;
  out_of: number;
  ticks: boolean[];
  comment: string;
  origin: Origin;
  earlier?: string;
  partly?: boolean;
}

/** The points of each line of a rubric. */
export interface Weights {
  worksheet: string;
  release: string;
  question: string;
  points: number[];
  out_of: number;
  origin: Origin;
}

/** `marks` are all the events that `grade` had logged. `prompt` and `model` are for personal numbers. */
export interface Answer {
  token: string;
  text: string;
  students: number;
  sections: string[];
  tables: number;
  marks: Mark[];
  prompt?: string;
  model?: string;
  revealed?: boolean;
}

/** `prompt`, `model` and each line are HTML, from the lesson. */
export interface Question {
  worksheet: string;
  release: string;
  id: string;
  title: string;
  place: number;
  prompt: string;
  model: string;
  out_of: number;
  lines: { html: string; points: number }[];
  weights: Weights[];
  layout: number;
  answers: Answer[];
}

/** See numbers.py. `words` are HTML: an opening, a label for each column, and one for each single number. */
export interface Table {
  title: string;
  after: number;
  is_asked: boolean;
  words: string[];
  columns: number;
  rows: number;
}

export interface Data {
  kind: string;
  format: number;
  questions: Question[];
  layouts: Table[][];
  tables: string[];
}

/** As `rounded` in files/tables.py. */
export const rounded = (points: number): number => Math.floor(100 * points + 0.5 + 1e-9) / 100;
