// Before 4.5, JupyterLab lays out only the cells near the window, so Tab would leave the notebook part of the way
// down. Where the next panel is not laid out, scroll until it is.

const isShown = (element) => element.getClientRects().length > 0;

const tabStops = (root) =>
  [...root.querySelectorAll(".ltl-panel :is(input, textarea, select, button, summary, a[href], [tabindex])")].filter(
    (element) => element.tabIndex >= 0 && !element.disabled && isShown(element),
  );

export async function tabOnward(event, box, cellCount) {
  const step = event.shiftKey ? -1 : 1;
  const scroller = box.closest(".jp-WindowedPanel-outer");
  const edge = tabStops(box).at(step > 0 ? -1 : 0);
  const leaving = edge === event.target || (edge?.type === "radio" && edge.name === event.target.name);
  if (!scroller || !leaving) return;

  let index = Number(box.closest("[data-windowed-list-index]")?.dataset.windowedListIndex) + step;
  let stop = null;
  /** Look on for the next control. True if a cell that is not laid out is in the way. */
  const blocked = () => {
    for (; index >= 0 && index < cellCount; index += step) {
      const cell = scroller.querySelector(`[data-windowed-list-index="${index}"]`);
      if (!cell || !isShown(cell)) return true;
      stop = tabStops(cell).at(step > 0 ? 0 : -1);
      if (stop) break;
    }
    return false;
  };
  if (!blocked()) return;
  event.preventDefault();
  if (box.ariaBusy) return;
  box.ariaBusy = "true";
  for (let tries = 0; tries < 100 && blocked(); tries += 1) {
    scroller.scrollBy(0, (step * scroller.clientHeight) / 4);
    await new Promise((done) => setTimeout(done, 50));
  }
  stop?.focus();
  box.ariaBusy = null;
}
