// Placing a point or a bar by its number: how that is read, and the box and buttons under a drawing.
import { button, h, setHtml, setText, uniqueId } from "./dom.js";

export interface Axis {
  label: string;
  low: number;
  high: number;
}

const NUMBER = String.raw`-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
const TYPED = new RegExp(`^${NUMBER}(?:[*/]${NUMBER})*%?$`, "i");
const FACTOR = new RegExp(`([*/]?)(${NUMBER})`, "gi");

/** The value that a text stands for on this axis, or why it has no place there. A blank has neither. */
export function readOn({ label, low, high }: Axis, typed: string): { value?: number; problem?: string } {
  const text = typed.trim().replaceAll("−", "-");
  if (!text) return {};
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) {
    return {
      problem: `${text} could be ${text.replace(",", "")} or ${text.replace(",", ".")}. Type one of those.`,
    };
  }
  const plain = text
    .replaceAll(",", ".")
    .replace(/[×x]/g, "*")
    .replace(/ *([*/%]) */g, "$1");
  const scale = plain.endsWith("%") && !/%|per ?cent/i.test(label) ? 0.01 : 1;
  const product = [...plain.matchAll(FACTOR)].reduce(
    (sofar, [, sign, number]) => (sign === "/" ? sofar / Number(number) : sofar * Number(number)),
    TYPED.test(plain) ? scale : NaN,
  );
  const value = Number(product.toPrecision(10));
  if (!Number.isFinite(value))
    return { problem: `${text} cannot be read here. Type a number, a product or a fraction.` };
  if (value >= low && value <= high) return { value };
  return { problem: `${text} is off this axis, which runs from ${low} to ${high}.` };
}

export interface Actions {
  type(text: string): void;
  /** The typing is over. With `goesOn`, the student wants the next point. */
  enter(goesOn: boolean): void;
  nudge(steps: number): void;
  go(places: number): void;
}

/** For a finger or a mouse. The keyboard does all this at the point itself, so Tab passes it by. */
export class PlacingBar {
  readonly element: HTMLElement;
  private readonly label: HTMLElement;
  private readonly box: HTMLInputElement;
  private readonly nudges: HTMLElement[];
  private readonly problem = h("p.notice", { role: "alert" });

  constructor(on: Actions) {
    const id = uniqueId();
    const press = (sign: string, words: string, act: () => void) =>
      button(sign, act, { "aria-label": words, title: words, tabindex: -1 });
    this.label = h("label", { for: id });
    this.box = h("input.text", {
      id,
      type: "text",
      inputmode: "decimal",
      enterkeyhint: "next",
      autocomplete: "off",
      tabindex: -1,
      oninput: () => on.type(this.box.value),
      onfocus: () => this.box.select(),
      onblur: () => on.enter(false),
      onkeydown: ({ key }: KeyboardEvent) => {
        if (key !== "Enter") return;
        on.enter(true);
        this.box.select();
      },
    }) as HTMLInputElement;
    const less = press("−", "A little less", () => on.nudge(-1));
    const more = press("+", "A little more", () => on.nudge(1));
    this.nudges = [less, more];
    const controls = [
      press("Back", "Back to the one before", () => on.go(-1)),
      less,
      this.box,
      more,
      press("Next", "Next one", () => on.go(1)),
    ];
    this.element = h("div", {}, h("div.placing", {}, this.label, h("span", {}, controls)), this.problem);
  }

  /** `label` is HTML from the kernel. */
  paint(label: string, text: string, problem: string, isLocked: boolean): void {
    setHtml(this.label, label);
    if (this.box.value !== text) this.box.value = text;
    for (const nudge of this.nudges) nudge.toggleAttribute("disabled", !text);
    setText(this.problem, problem);
    this.element.hidden = isLocked;
  }
}
