// Saves the notebook soon after each edit, and knows whether the last edit is on disk.
import { KEY, readStored, type Stored } from "./answers.js";
import type { BackedUp } from "./messages.js";
import type { Notebook } from "./notebook.js";

export const SAVE_DELAY = 1500;
export const RETRY_DELAY = 10_000;
const SLOW = 8000;

export class Saver {
  revision = 0; // counts edits
  problem = "";
  backupFile = ""; // where the kernel keeps the answers, if the notebook cannot be reached
  private kept = 0; // the last revision known to be on disk
  private saving = false;
  private timer?: ReturnType<typeof setTimeout>;
  private tabKey = "";

  constructor(
    private notebook: Notebook | undefined,
    private changed: () => void,
  ) {}

  get isSaved(): boolean {
    return this.kept === this.revision;
  }

  edited(stored: Stored): void {
    this.revision += 1;
    if (!this.notebook) return;
    this.notebook.write(stored);
    this.keepInTab(stored);
    this.saveAfter(SAVE_DELAY);
  }

  /** What stands for the panels in the file has changed. That alone is no reason to touch it. */
  saveAgain(): void {
    if (this.revision > 0 && (this.isSaved || this.saving)) void this.save(); // else one is on its way
  }

  async save(byHand = false): Promise<void> {
    if (!this.notebook?.isOpen()) return;
    if (this.saving) return this.saveAfter(SAVE_DELAY);
    clearTimeout(this.timer);
    this.saving = true;
    const { revision } = this;
    const slow = setTimeout(() => this.report("the save has not come back"), SLOW);
    try {
      await this.notebook.save(byHand);
      this.kept = revision;
      if (this.isSaved) this.keepInTab(undefined);
      this.report("");
    } catch (error) {
      this.saveAfter(RETRY_DELAY);
      this.report((error as Error).message);
    } finally {
      clearTimeout(slow);
      this.saving = false;
    }
  }

  backedUp({ revision, file, problem }: BackedUp): void {
    if (this.notebook) return; // meant for another page on the same kernel
    this.backupFile = file;
    if (!problem) this.kept = Math.min(Math.max(this.kept, revision), this.revision);
    this.report(problem);
  }

  /** What this tab held when it was reloaded before a save was through. */
  leftInTab(): Stored | undefined {
    try {
      return readStored(JSON.parse(sessionStorage.getItem(`${KEY}:${this.notebook?.path()}`) ?? ""));
    } catch {
      return undefined;
    }
  }

  private keepInTab(stored: Stored | undefined): void {
    try {
      sessionStorage.removeItem(this.tabKey);
      this.tabKey = `${KEY}:${this.notebook?.path()}`;
      if (stored) sessionStorage.setItem(this.tabKey, JSON.stringify(stored));
    } catch {
      // Storage is full or switched off; the kernel has the same copy.
    }
  }

  private saveAfter(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.save(), delay);
  }

  private report(problem: string): void {
    this.problem = problem;
    this.changed();
  }
}
