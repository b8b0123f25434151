// Fetches an explorer's pictures from the kernel, keeps them, and gets the likely next ones ahead of time.
// A round trip takes longer than drawing does, above all on Binder.

const BATCH = 6; // pictures in one request: few enough not to hold up anything else
const PAUSE = 80; // milliseconds without a move before drawing ahead
const MOST_KEPT = 500;

export class Drawings {
  kept = new Map(); // by settings
  backgrounds = new Map(); // by frame
  busy = false;

  /** `page` has `wanted()`, `likely()`, `show(picture)`, `fail(problem)` and `late()`. */
  constructor(panel, page) {
    Object.assign(this, { panel, page });
  }

  /** The student's entries have changed, so nothing drawn so far holds. */
  forget() {
    this.kept = new Map();
    this.shown = null;
  }

  /** Show the picture for the present settings, now if it is at hand. One request is out at a time. */
  update() {
    clearTimeout(this.timer);
    const settings = this.page.wanted();
    if (!settings) return;
    const picture = this.kept.get(JSON.stringify(settings));
    if (!picture) return this.fetch([settings], true);
    this.show(picture);
    this.timer = setTimeout(() => {
      const missing = this.page.likely().filter((other) => !this.kept.has(JSON.stringify(other)));
      if (missing.length) this.fetch(missing.slice(0, BATCH), false);
    }, PAUSE);
  }

  show(picture) {
    if (picture === this.shown) return;
    this.shown = picture;
    if (picture.problem) return this.page.fail(picture.problem);
    const background = picture.frame !== this.frame && (this.backgrounds.get(picture.frame) ?? " ");
    this.page.show({ ...picture, background });
    this.frame = picture.frame;
  }

  async fetch(batch, needed) {
    if (this.busy) return;
    this.busy = true;
    if (this.kept.size > MOST_KEPT) this.forget();
    const { kept } = this;
    const { problem, pictures = batch.map(() => ({ problem })) } = await this.panel.ask("pictures", { batch, frame: this.frame }, () => {
      this.busy = false;
      this.shown = null;
      if (!kept.has(JSON.stringify(this.page.wanted()))) this.page.late();
    });
    this.busy = false;
    pictures.forEach(({ background, ...picture }, i) => {
      if (background) this.backgrounds.set(picture.frame, background);
      kept.set(JSON.stringify(batch[i]), picture);
    });
    // In a fast drag the slider has already moved on, and a picture just behind it is better than none.
    if (needed && kept === this.kept) this.show(kept.get(JSON.stringify(batch[0])));
    this.update();
  }
}
