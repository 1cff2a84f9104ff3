// What the service read from a search text, what it left, and its notes on that.

import { h, notice } from "../common/dom.js";

export function readingOf({ summary, unread, notes }, units) {
  const left = unread.map((piece, place) => [place > 0 && ", ", h("q", {}, piece)]);
  return h(
    "section",
    { class: "listed reading", "aria-label": "What was read" },
    h(
      "p",
      {},
      summary && h("b", {}, summary, " "),
      unread.length > 0 && h("span", { class: "aside" }, "Not read: ", left),
    ),
    notes.map(({ message }) => notice("warning", h("span", {}, units.annotate(message)))),
  );
}
