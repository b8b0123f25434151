// A picture from canvas.py: a background of axes, and the data over it.
import { button, dataTable, h, setHtml, setText } from "./dom.js";

const WIDTH = 7.4; // inches, as in forms/drawing.py

export class Figure {
  constructor(height, width = WIDTH) {
    this.background = h("div", { "aria-hidden": "true" });
    this.data = h("div.layer", { "aria-hidden": "true" });
    const style = `aspect-ratio: ${width} / ${height}; max-width: ${Math.round(width * 97.3)}px`;
    this.image = h("div.image", { role: "img", "aria-label": "Picture, not drawn yet", style }, this.background, this.data);
    this.caption = h("p.caption", { "aria-live": "polite" });
    this.table = h("div");
    const frame = h("div.figure", { style: `--ltl-full: ${Math.round(width * 97.3)}px` }, this.image);
    // For a phone, where the whole of a picture has small type.
    const enlarge = button("Enlarge", () => {
      const isLarge = frame.toggleAttribute("tabindex");
      if (isLarge) frame.tabIndex = 0;
      setText(enlarge, isLarge ? "Show it whole" : "Enlarge");
    }, { class: "ltl-button ltl-enlarge" });
    this.element = h("div", {}, frame, enlarge, this.caption, this.table);
  }

  show({ background, data, caption, alt, table }) {
    if (background) this.background.innerHTML = background;
    this.data.innerHTML = data;
    this.image.setAttribute("aria-label", alt);
    this.image.dataset.stale = false;
    setHtml(this.caption, caption);
    if (table.length || this.table.firstChild) {
      this.table.replaceChildren(table.length ? dataTable(table, "The numbers in the picture") : "");
    }
  }
}
