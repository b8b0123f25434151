// How a mark is put to the student.
import verdicts from "../../forms/verdicts.json";

// A sign and words for each status, so that colour is never the only clue. The static forms have the same.
export const STATUS = verdicts;

/** `note`, `mistake` and `reading` are HTML, which the kernel has escaped. */
export interface Mark {
  status: keyof typeof STATUS;
  note?: string;
  mistake?: string;
  reading?: string; // how an entry with two meanings was taken
}

/** A mark as HTML: its sign, its words, the misconception's name and the explanation. */
export function verdict(mark: Mark, subject = ""): string {
  const { sign, sentence } = STATUS[mark.status];
  const named = mark.mistake ? `A common mistake: ${mark.mistake}.` : sentence;
  const lead = `<span aria-hidden="true">${sign}</span> ${subject && `${subject}: `}${named}`;
  const said = [mark.reading && `Read as ${mark.reading}.`, mark.note].filter(Boolean).join(" ");
  return `<strong class="ltl-verdict" data-status="${mark.status}">${lead}</strong> ${said}`;
}
