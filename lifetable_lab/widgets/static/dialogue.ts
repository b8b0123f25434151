// The line under a panel's buttons: it asks before answers are replaced, and afterwards offers to undo that.
import { button, h } from "./dom.js";

export class Dialogue {
  readonly element = h("div.dialogue", { role: "status" });
  private opener: Element | null = null;

  /** The keyboard goes to `refusal`, so that a stray Enter does no harm. */
  ask(question: string, choices: Record<string, () => void>, refusal: string): void {
    if (!this.element.contains(document.activeElement)) this.opener = document.activeElement;
    const keep = this.button(refusal, () => {});
    const others = Object.entries(choices).map(([label, act]) => this.button(label, act));
    this.element.replaceChildren(h("p.notice", {}, question, h("span.row", {}, others, keep)));
    keep.focus();
  }

  tell(words: string, undo?: () => void): void {
    this.element.replaceChildren(h("p", {}, words, " ", undo && this.button("Undo", undo)));
  }

  clear(): void {
    if (this.element.firstChild) this.element.replaceChildren();
  }

  private button(label: string, act: () => void): HTMLElement {
    return button(label, () => {
      this.clear();
      (this.opener as HTMLElement | null)?.focus({ preventScroll: true });
      act();
    });
  }
}

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;
