// Small helpers for building the page.

/** An element. `html` must come from the kernel, which escapes it; any other text goes in as a child. */
export function h(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = document.createElement(name);
  if (classes.length) element.className = classes.map((c) => `ltl-${c}`).join(" ");
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    if (key === "html") element.innerHTML = value;
    else if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else element.setAttribute(key, value === true ? "" : value);
  }
  element.append(...children.flat().filter((child) => child || child === 0));
  return element;
}

export const button = (label, onclick, attributes = {}) =>
  h("button.button", { type: "button", onclick, ...attributes }, label);

export const uniqueId = () => `ltl-${Math.random().toString(36).slice(2)}`;

// Each of these writes only a change: a live region speaks whenever it is written to.
export function setHtml(element, html) {
  if (element.ltlHtml !== html) element.innerHTML = element.ltlHtml = html;
}

export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export function setAttribute(element, name, value) {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

export function setHidden(element, hidden) {
  if (element.hidden !== hidden) element.hidden = hidden;
}

export function download(name, text, type = "application/json") {
  const url = URL.createObjectURL(new Blob([text], { type }));
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60000);
}

/** A table of kernel-made HTML cells, heading first, that scrolls sideways when it must. */
export function dataTable(rows, label) {
  const [head, ...body] = rows;
  const line = (row) => h("tr", {}, row.map((html, i) => (i ? h("td", { html }) : h("th", { html, scope: "row" }))));
  const table = h(
    "table.data",
    {},
    h("thead", {}, h("tr", {}, head.map((html) => (html ? h("th", { html, scope: "col" }) : h("td"))))),
    h("tbody", {}, body.map(line)),
  );
  return h("div.scroll", { tabindex: 0, role: "group", "aria-label": label }, table);
}

/** A button that opens the file chooser and hands over the file. */
export function filePicker(label, accept, take) {
  const input = h("input", { type: "file", accept, hidden: true });
  input.addEventListener("change", async () => {
    if (input.files[0]) await take(input.files[0]);
    input.value = "";
  });
  return h("span", {}, button(label, () => input.click()), input);
}
