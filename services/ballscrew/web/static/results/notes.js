// The service's sentences about a result: warnings, assumptions and advice.

import { button, h } from "../common/dom.js";
import { t } from "../common/language.js";
import { inWords } from "../common/words.js";
import { makerIn, modelIn } from "./rating.js";

/** @import { Child } from "../common/types.js" */
/** @import { Change, View } from "./types.js" */

/** @param {{ severity?: string }} note */
export const isHazard = (note) => note.severity === "hazard";

/**
 * Notes are folded away. Hazards and cautions are in view.
 * @param {{ severity?: string }} note
 */
export const isRoutine = (note) => note.severity === "note";

/**
 * Hazards come first, and say so in words as well as in colour.
 * @type {(kind: "" | "warnings", list: { message: string, severity?: string }[]) => Child}
 */
export const notes = (kind, list) => {
  const lines = list
    .toSorted((a, b) => Number(isHazard(b)) - Number(isHazard(a)))
    .map((note) =>
      h(
        "li",
        { class: note.severity },
        isHazard(note) && h("b", {}, t("Hazard:"), " "),
        inWords(note.message),
      ),
    );
  return lines.length > 0 && h("ul", { class: `notes ${kind}` }, lines);
};

/**
 * Advice or an obstacle, with its part by maker and model in place of the id.
 * @type {(change: Change, view: View) => string}
 */
export const changeText = ({ message, part_id: id }, view) => {
  if (!id) return inWords(message);
  const pieces = message.split(id).map((piece) => inWords(piece));
  return pieces.join(`${makerIn(id, view)} ${modelIn(id)}`);
};

/** @type {(change: Change, key: string, view: View) => HTMLElement} */
export const adviceLine = (change, key, view) => {
  const { apply } = view;
  const message = changeText(change, view);
  const attributes = {
    "aria-label": t("Apply: {change}", { change: message }),
    "data-key": key,
    "data-fresh": true,
  };
  const offer = apply && button(t("Apply"), () => apply({ ...change, message }), attributes);
  return h("li", {}, h("span", {}, message), offer);
};
