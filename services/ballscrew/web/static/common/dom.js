// Builds elements. Text only ever enters the document as text nodes and attribute values.

const SVG = "http://www.w3.org/2000/svg";

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...present(children));
  return element;
}

export const h = (tag, attributes = {}, ...children) =>
  build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS(SVG, tag), attributes, children);

export const fill = (element, ...children) => element.replaceChildren(...present(children));

export const button = (label, onclick, attributes = {}) =>
  h("button", { type: "button", onclick, ...attributes }, label);

/** Like `fill`, but elements with the same `data-key` keep their focus and stay unfolded. */
export function refill(element, ...children) {
  const keyed = () => [...element.querySelectorAll("[data-key]")];
  const active = element.getRootNode().activeElement;
  const focused = element.contains(active) && active.dataset.key;
  const unfolded = new Set(
    keyed()
      .filter((each) => each.open)
      .map((each) => each.dataset.key),
  );
  fill(element, ...children);
  for (const each of keyed()) if (unfolded.has(each.dataset.key)) each.open = true;
  keyed()
    .find((each) => each.dataset.key === focused)
    ?.focus({ preventScroll: true });
}

export const fold = (key, title, ...children) =>
  h("details", { "data-key": key }, h("summary", { "data-key": `${key}:summary` }, title), children);

let lastId = 0;
export const newId = () => `ballscrew-${++lastId}`;

/** Radio buttons drawn as one bar. `choices` maps values to labels. */
export function segments(label, choices, chosen, onChoose) {
  const name = newId();
  const choice = ([value, text]) => {
    const onchange = () => onChoose(value);
    const input = h("input", {
      type: "radio",
      name,
      checked: value === chosen,
      "data-key": `${label}:${value}`,
      onchange,
    });
    return h("label", {}, input, h("span", {}, text));
  };
  return h(
    "div",
    { class: "segments", role: "radiogroup", "aria-label": label },
    Object.entries(choices).map(choice),
  );
}

/** `choices` is a list of [value, label]. */
export const select = (choices, chosen, attributes) =>
  h(
    "select",
    attributes,
    choices.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
  );

export function labelled(label, control) {
  control.id = newId();
  return h("div", { class: "field" }, h("label", { for: control.id }, label), control);
}

/** `columns` is a list of [heading, row => cell, class]. The first cell heads its row. */
export function table(label, columns, rows) {
  const cell =
    (row) =>
    ([, content, kind], place) =>
      h(place ? "td" : "th", { class: kind, scope: !place && "row" }, content(row));
  const headings = columns.map(([heading, , kind]) => h("th", { scope: "col", class: kind }, heading));
  const body = rows.map((row) => h("tr", {}, columns.map(cell(row))));
  const whole = h("table", {}, h("thead", {}, h("tr", {}, headings)), h("tbody", {}, body));
  return h("div", { class: "table", role: "region", "aria-label": label, tabindex: 0 }, whole);
}

/** `pairs` is a list of [term, description]. */
export const facts = (pairs, kind = "facts") =>
  h(
    "dl",
    { class: kind },
    pairs.map(([term, text]) => h("div", {}, h("dt", {}, term), h("dd", {}, text))),
  );

export const notice = (kind, ...children) => h("div", { class: `notice ${kind}` }, children);

export function openDialog(parent, title, ...children) {
  const id = newId();
  const close = button("Close", () => dialog.close(), { class: "quiet" });
  const heading = h("header", {}, h("h2", { id }, title), close);
  const dialog = h("dialog", { "aria-labelledby": id, onclose: () => dialog.remove() }, heading, children);
  parent.append(dialog);
  dialog.showModal();
  return dialog;
}

export function copyButton(label, text, attributes) {
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text());
    } catch {
      // There is no clipboard over plain HTTP.
      window.prompt("Copy this:", text());
      return;
    }
    element.textContent = "Copied";
    setTimeout(() => (element.textContent = label), 1500);
  };
  const element = button(label, copy, { "aria-live": "polite", ...attributes });
  return element;
}
