// How a mark is put to the student.

// A sign and words for each status, so that colour is never the only clue.
export const STATUS = {
  right: ["✓", "Right."],
  follows: ["✓*", "Right, from your own numbers."],
  digits: ["≈", "More digits, please."],
  mistake: ["✗", "Not yet."],
  wrong: ["✗", "Not yet."],
  unreadable: ["?", "This cannot be read yet."],
  revealed: ["○", "Answer shown."],
  read: ["•", "Entered."],
  noted: ["•", "Noted."],
  pending: ["•", ""],
} as const;

/** `note`, `mistake` and `reading` are HTML, which the kernel has escaped. */
export interface Mark {
  status: keyof typeof STATUS;
  note?: string;
  mistake?: string;
  reading?: string; // how an entry with two meanings was taken
}

/** A mark as HTML: its sign, its words, the misconception's name and the explanation. */
export function verdict(mark: Mark, subject = ""): string {
  const [sign, words] = STATUS[mark.status];
  const named = mark.mistake ? `A common mistake: ${mark.mistake}.` : words;
  const lead = `<span aria-hidden="true">${sign}</span> ${subject && `${subject}: `}${named}`;
  const said = [mark.reading && `Read as ${mark.reading}.`, mark.note].filter(Boolean).join(" ");
  return `<strong class="ltl-verdict" data-status="${mark.status}">${lead}</strong> ${said}`;
}
