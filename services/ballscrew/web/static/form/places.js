// Where each field stands in the form, so that errors, assumptions and the focus can find it.

import { asSentence, inWords } from "../common/words.js";
import { isNumeric } from "./fields.js";

/** @import { Note } from "contract" */
/** @import { Fault } from "../common/types.js" */
/** @import { Units } from "../common/units.js" */
/** @import { Complaint, Place } from "./types.js" */

/** @param {Element} element */
function unfold(element) {
  for (let up = element.closest("details"); up; up = up.parentElement?.closest("details") ?? null)
    up.open = true;
}

/** @extends {Map<string, Place>} By pointer. */
export class Places extends Map {
  /**
   * The pointers that the user has typed at. An empty field is an error only after that.
   * @type {Set<string>}
   */
  touched = new Set();

  /** @type {(pointer: string) => Place | undefined} */
  nearest = (pointer) =>
    pointer ? (this.get(pointer) ?? this.nearest(pointer.replace(/\/?[^/]*$/, ""))) : undefined;

  /** @param {string} pointer */
  focus(pointer) {
    const place = this.nearest(pointer);
    const holder = place?.input ?? place?.error.parentElement;
    const element = place?.target ?? holder?.querySelector("input") ?? holder;
    if (element) unfold(element);
    element?.focus();
  }

  /**
   * Gives each fault back as a sentence, with the label of its place if it has one.
   * @type {(faults: Fault[]) => Complaint[]}
   */
  showErrors = (faults) => {
    for (const { error, input } of this.values()) {
      Object.assign(error, { hidden: true, textContent: "" });
      input?.removeAttribute("aria-invalid");
    }
    return faults.map(({ pointer, detail, code }) => {
      const place = this.nearest(pointer);
      const text = asSentence(inWords(detail, place?.field?.name));
      const isMissing = code === "required" && !this.touched.has(pointer);
      if (place) unfold(place.error);
      if (place && !isMissing) {
        place.error.append(`${text} `);
        place.error.hidden = false;
        place.input?.setAttribute("aria-invalid", "true");
      }
      return { pointer, text, label: place?.label, isMissing };
    });
  };

  /**
   * An empty field shows in grey what the service takes for it.
   * @type {(assumptions: Note[], units: Units) => void}
   */
  showAssumptions = (assumptions, units) => {
    for (const [pointer, { field, input }] of this) {
      if (!field || !isNumeric(field)) continue;
      const value = assumptions.find((note) => note.pointer === pointer)?.value ?? field.schema.default;
      input?.setAttribute("placeholder", typeof value === "number" ? units.editable(value, field.unit) : "");
    }
  };
}
