// The fields of a change, with the service's refusal at the field that it concerns.

import { DAY_LIMITS, dayText, today, withDays } from "../common/dates.js";
import { fill, h, labelled, newId, notice, retryNotice } from "../common/dom.js";
import { t } from "../common/language.js";
import { asSentence, inWords } from "../common/words.js";
import { withLabels } from "../uploads/option-names.js";

/** @import { Problem } from "../common/api.js" */
/** @import { Attributes, Child, Fault } from "../common/types.js" */
/** @import { Input } from "./types.js" */

const DRAFT = "ballscrew-draft";
const PERSON = "ballscrew-person";

/** @param {Attributes<HTMLInputElement>} [attributes] */
export const textBox = (attributes) => h("input", { type: "text", autocomplete: "off", ...attributes });

/** @type {(control: Input) => control is HTMLInputElement} */
const isCheckBox = (control) => control.type === "checkbox";

export class Form {
  /** @type {Map<string, { label: string, control: Input, error: HTMLElement }>} */
  #fields = new Map();
  message = h("div", { role: "alert" });

  /** @param {string} [draft] Under this name, what is typed outlasts the dialog and a reload. */
  constructor(draft) {
    this.draft = draft;
  }

  /**
   * `name` is the request's, as in the pointer of an error.
   * @type {(name: string, label: string, control: Input, hint?: Child) => HTMLElement}
   */
  field = (name, label, control, hint) => {
    const error = h("p", { class: "error", role: "alert", hidden: true });
    const note = h("div", { id: newId(), class: "note" }, error, hint && h("small", {}, hint));
    const element = labelled(label, control);
    element.classList.toggle("switch", isCheckBox(control));
    element.append(note);
    control.setAttribute("aria-describedby", note.id);
    this.#fields.set(name, { label, control, error });
    if (name === "person") this.#keep(control, PERSON);
    else if (this.draft) this.#keep(control, `${DRAFT}:${this.draft}:${name}`);
    return element;
  };

  /** @type {(control: Input, item: string) => void} */
  #keep = (control, item) => {
    const kept = sessionStorage.getItem(item);
    if (isCheckBox(control)) control.checked = kept === "true";
    else if (kept !== null) control.value = kept;
    control.addEventListener("input", () =>
      sessionStorage.setItem(item, isCheckBox(control) ? `${control.checked}` : control.value),
    );
  };

  forgetDraft() {
    for (const name of this.#fields.keys()) sessionStorage.removeItem(`${DRAFT}:${this.draft}:${name}`);
  }

  /**
   * The request's `on`. A browser orders day and month by its own language, so the day is also spelt out.
   * @type {(label: string, hint?: string) => HTMLElement}
   */
  dayField = (label, hint) => {
    const spelt = h("span", { class: "spelt" });
    const input = h("input", { type: "date", value: today(), ...DAY_LIMITS });
    const spell = () => fill(spelt, dayText(input.value, "full"));
    const element = this.field("on", label, input, [spelt, hint]);
    input.addEventListener("input", spell);
    spell();
    return element;
  };

  /** Whom the history is to name. It is kept until the tab is closed. */
  personField() {
    return this.field(
      "person",
      t("Your name, for the history"),
      textBox({ maxlength: 200, autocomplete: "name" }),
    );
  }

  /** @param {string} name */
  value(name) {
    return this.#fields.get(name)?.control.value.trim() ?? "";
  }

  /** @returns {Record<string, string>} */
  get headers() {
    const person = this.value("person");
    return person ? { "Ballscrew-Actor": encodeURIComponent(person) } : {};
  }

  /** @param {string} sentence One of the service's. */
  labelled = (sentence) => withLabels(sentence, (name) => this.#fields.get(name)?.label);

  clearErrors() {
    fill(this.message);
    for (const { control, error } of this.#fields.values()) {
      control.removeAttribute("aria-invalid");
      Object.assign(error, { hidden: true, textContent: "" });
    }
  }

  /** @param {Fault} fault */
  sentenceOf = ({ detail }) => withDays(inWords(this.labelled(detail)));

  /**
   * Gives whether a field has taken the focus.
   * @type {(problem: Problem, again: () => void, sentenceOf?: (fault: Fault) => string) => boolean}
   */
  refuse = ({ message, errors, isTransient }, again, sentenceOf = this.sentenceOf) => {
    this.clearErrors();
    if (isTransient) {
      fill(this.message, retryNotice(message, again));
      return false;
    }
    const marked = (errors.length ? errors : [{ pointer: "", detail: message }]).flatMap((fault) => {
      const text = asSentence(sentenceOf(fault));
      const field = this.#fields.get(fault.pointer.split("/")[1]);
      if (!field || field.control.closest("[hidden]")) {
        this.message.append(notice("error", h("span", {}, text)));
        return [];
      }
      field.control.setAttribute("aria-invalid", "true");
      field.error.append(`${text} `);
      field.error.hidden = false;
      return field.control;
    });
    marked[0]?.focus();
    return marked.length > 0;
  };
}
