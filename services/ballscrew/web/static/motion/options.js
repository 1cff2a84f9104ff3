// The options that a file is read with, and the service's questions about them. Values are kept metric.

import { fold, h } from "../common/dom.js";
import { t } from "../common/language.js";
import { readNumber } from "../common/numbers.js";
import { asSentence, inWords, quoted } from "../common/words.js";
import { control } from "../form/controls.js";
import { faultOf } from "../form/faults.js";
import { isNumeric } from "../form/fields.js";
import { withLabels } from "../uploads/option-names.js";
import {
  byAxisExample,
  choiceTitles,
  forInput,
  forService,
  optionsIn,
  readByAxis,
  whyNotByAxis,
} from "./option-fields.js";

/** @import { Child, Fault, Schema } from "../common/types.js" */
/** @import { Units } from "../common/units.js" */
/** @import { Control, Value } from "../form/types.js" */
/** @import { Option, OptionValue } from "./types.js" */

const MACHINE = ["acceleration_mm_s2", "max_speed_mm_s", "cutting_force_n"];
const WIDE = [...MACHINE, "home_mm", "work_offsets_mm", "columns", "units"];
const LOGGED_AXIS = [
  "lead_mm",
  "moving_mass_kg",
  "gear_ratio",
  "rotating_inertia_kg_m2",
  "incline_deg",
  "friction_torque_nm",
];
/**
 * The service names one missing option at a time. Asking for its fellows too saves a round for each.
 * @type {Record<string, string[] | undefined>}
 */
const FELLOWS = {
  acceleration_mm_s2: MACHINE,
  max_speed_mm_s: MACHINE,
  lead_mm: [...LOGGED_AXIS, "columns"],
  moving_mass_kg: [...LOGGED_AXIS, "columns"],
  sample_time_s: ["sample_time_s", "columns"],
};
/**
 * These faults point to no option. By their codes, the one that would get past them.
 * @type {Record<string, string | undefined>}
 */
const MENDED_BY = {
  ambiguous_number: "decimal",
  bad_encoding: "encoding",
  gap_in_trace: "breaks",
  impossible_jump: "breaks",
  several_tables: "sheet",
  time_runs_backwards: "breaks",
  unknown_sheet: "sheet",
};
// These give their limits as bare metric numbers.
const OUT_OF_RANGE = ["out_of_range", "bad_option"];

export class FileOptions {
  /** @type {Map<string, OptionValue>} */
  #values = new Map();
  /** @type {string[]} */
  #asked = [];
  /** @type {Map<string, Control>} */
  #places = new Map();
  /**
   * What was last typed for each file, by its name.
   * @type {Map<string, Map<string, OptionValue>>}
   */
  #typed = new Map();
  /**
   * Of earlier files. They are offered when the service asks, and never sent unseen.
   * @type {Map<string, OptionValue>}
   */
  #machine = new Map();

  /** @param {Schema} schema */
  constructor(schema) {
    this.fields = new Map(optionsIn(schema).map((field) => [field.name, field]));
  }

  /** @param {Map<string, OptionValue>} values */
  #start(values) {
    for (const [name, value] of this.#values) if (MACHINE.includes(name)) this.#machine.set(name, value);
    this.#values = values;
    this.#asked = [];
  }

  /**
   * Starts again from the request of a job, whose numbers are written as programs write them.
   * @param {Record<string, unknown>} request
   */
  load(request) {
    const values = new Map();
    for (const { name, byAxis } of this.fields.values())
      if (name in request) values.set(name, byAxis ? readByAxis(`${request[name]}`, Number) : request[name]);
    this.#start(values);
  }

  /**
   * Another file's columns and units would misread this one, so it has only what was typed for it.
   * @param {string} fileName
   */
  turnTo(fileName) {
    this.#start(new Map(this.#typed.get(fileName)));
  }

  /** @param {string} fileName */
  keepFor(fileName) {
    this.#typed.set(fileName, new Map(this.#values));
  }

  query() {
    return Object.fromEntries([...this.#values].map(([name, value]) => [name, forService(value)]));
  }

  /**
   * What can be told without sending the file, in the shape of the service's errors.
   * @type {(units: Units) => Fault[]}
   */
  faults = (units) =>
    [...this.fields.values()].flatMap((field) => {
      const value = this.#values.get(field.name);
      const detail = field.byAxis
        ? typeof value === "string" && whyNotByAxis(value)
        : faultOf(field, /** @type {Value | undefined} */ (value), units);
      return detail ? [{ pointer: `/${field.name}`, detail }] : [];
    });

  /** @param {Fault} fault */
  fieldOf({ pointer }) {
    return this.fields.get(pointer.slice(1));
  }

  /**
   * Brings into view the options that would mend these errors.
   * @param {Fault[]} errors
   */
  askFor(errors) {
    const added = errors
      .flatMap((error) => this.fieldOf(error)?.name ?? MENDED_BY[error.code ?? ""] ?? [])
      .flatMap((name) => FELLOWS[name] ?? name)
      .filter((name) => !this.#asked.includes(name));
    this.#asked = [...new Set([...this.#asked, ...added])];
    for (const [name, value] of this.#machine)
      if (added.includes(name) && !this.#values.has(name)) this.#values.set(name, value);
  }

  /** @param {string} sentence One of the service's. */
  inWords = (sentence) => inWords(withLabels(sentence, (name) => this.fields.get(name)?.label));

  /** @param {Fault} fault */
  sentenceOf({ detail, code = "" }) {
    const skip = quoted(choiceTitles().breaks.skip);
    const text = this.inWords(MENDED_BY[code] === "breaks" ? detail.replace(/\bskip\b/, skip) : detail);
    return asSentence(text);
  }

  /** @type {(field: Option, units: Units, onEdit: () => void) => HTMLElement} */
  #control = (field, units, onEdit) => {
    const { name, byAxis, unit, schema } = field;
    const read = (/** @type {string} */ text) => units.toMetric(readNumber(text), unit);
    /** @param {Value | undefined} value */
    const set = (value) => {
      if (value === undefined || String(value).trim() === "") this.#values.delete(name);
      else this.#values.set(name, byAxis ? readByAxis(String(value), read) : value);
      place.error.hidden = true;
      place.input.removeAttribute("aria-invalid");
      onEdit();
    };
    const value = this.#values.get(name);
    const shown = Array.isArray(value) ? forInput(value, unit, units) : value;
    const place = control(field, `file:${name}`, shown, set, { units, titles: choiceTitles() });
    if ((byAxis || isNumeric(field)) && schema.default !== undefined)
      place.input.setAttribute("placeholder", units.editable(Number(schema.default), unit));
    place.element.classList.toggle("wide", WIDE.includes(name));
    this.#places.set(name, place);
    return place.element;
  };

  /**
   * Those that are set or were asked for are in view. `format` is the file's, if that is known.
   * @type {(units: Units, format: string | undefined, onEdit: () => void) => Child}
   */
  draw = (units, format, onEdit) => {
    const names = new Set([...this.#asked, ...this.#values.keys()]);
    const first = [...names].flatMap((name) => this.fields.get(name) ?? []);
    /** @param {Option[]} fields */
    const grid = (fields) =>
      h(
        "div",
        { class: "grid" },
        fields.map((field) => this.#control(field, units, onEdit)),
      );
    const known = format ?? this.fields.get(this.#asked[0])?.format;
    const kinds = known ? [known] : ["trace", "gcode"];
    /** @param {string} kind */
    const folded = (kind) => {
      const rest = [...this.fields.values()].filter(
        (field) => !names.has(field.name) && (field.name === "format" ? kinds[0] : field.format) === kind,
      );
      const title = kind === "gcode" ? t("Options for G-code") : t("Options for a trace");
      return fold(`file:${kind}`, title, grid(rest));
    };
    const hint = t("One value, or one for each axis as in {example}.", { example: byAxisExample() });
    this.#places.clear();
    return [
      grid(first),
      first.some(({ byAxis }) => byAxis) && h("p", { class: "aside" }, hint),
      kinds.map(folded),
    ];
  };

  /**
   * Puts each error of an option at its field, and gives the first such field's input.
   * @type {(errors: Fault[], units: Units) => HTMLElement | undefined}
   */
  showErrors = (errors, units) =>
    errors.flatMap((fault) => {
      const place = this.#places.get(fault.pointer.slice(1));
      if (!place) return [];
      const unit = place.field?.unit ?? "";
      const isInOtherUnit = OUT_OF_RANGE.includes(fault.code ?? "") && units.fromMetric(1, unit) !== 1;
      place.error.append(`${this.sentenceOf(fault)} `);
      if (isInOtherUnit) place.error.append(t("These figures are in {unit}.", { unit }));
      place.error.hidden = false;
      place.element.classList.add("wide"); // the service's sentences are long
      place.input.setAttribute("aria-invalid", "true");
      return place.input;
    })[0];
}
