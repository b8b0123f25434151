// A choice or a prediction.
import { h, setHtml, uniqueId } from "./dom.js";
import { verdict } from "./verdict.js";

export default (panel) => {
  const { spec, store } = panel;
  const name = uniqueId();
  const first = `${spec.id}!first`;
  const choose = (key) => panel.answer({ ...(panel.isRecorded && { [first]: store.text(first) || store.text(spec.id) || key }), [spec.id]: key });
  const radios = spec.options.map(({ key }) =>
    h("input", { type: "radio", name, value: key, onchange: () => choose(key) }),
  );
  const labels = spec.options.map(({ html }, i) => h("label.option", {}, radios[i], h("span", { html })));
  const feedback = h("p.feedback", { role: "status" });
  const group = h("div", { role: "radiogroup", "aria-labelledby": panel.title() }, labels);
  panel.box.append(group, feedback, panel.pausedNotice(), panel.footer(panel.resetButton()));
  return () => {
    const chosen = store.text(spec.id);
    const mark = panel.view.marks?.[spec.id];
    // A prediction that has had its verdict stands as it was made.
    const { final } = panel.view;
    for (const radio of radios) Object.assign(radio, { checked: radio.value === chosen, disabled: Boolean(final && chosen && radio.value !== chosen) });
    setHtml(feedback, mark?.text === chosen && !final ? verdict(mark) : "");
  };
};
