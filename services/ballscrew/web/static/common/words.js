// The trade's words for the API's names. Where none is given here, the report's label serves.

import { t, vocabulary } from "./language.js";
import { figure } from "./numbers.js";

const UNIT_ENDING =
  /_(um_per_300mm|n_um_m|kg_m2_m|kg_m2|kg_m|mm_s[23]?|nm_rad|nm_a|n_um|n_mm2|percent|arcsec|deg|hrc|rpm|mm2?|um|km|kg|nm|hz|[nshkcw])$/;

/** @returns {Record<string, string>} */
const ownLabels = () => ({
  abbe_offset_mm: t("Abbe offset"),
  backlash_mm: t("Backlash"),
  bearing_dynamic_load_n: t("Bearing’s rating Ca"),
  bearing_permissible_load_n: t("Bearing’s load limit"),
  catalogues: t("Catalogue editions"),
  cycles_per_min: t("Cycles a minute"),
  dn_diameter: t("DN diameter"),
  dn_limit: t("DN limit"),
  dynamic_load_n: t("Dynamic rating Ca"),
  ends: t("End supports"),
  gear_ratios: t("Gear ratios on offer"),
  law: t("Motion law"),
  life_h: t("Life"),
  life_km: t("Life in travel"),
  life_rev: t("Life in turns"),
  limit: t("Parts to show"),
  load_hangs: t("The load hangs from the screw"),
  lubricator: t("With lubricator"),
  max_diameter_mm: t("Largest diameter"),
  max_grade: t("Coarsest grade"),
  max_inertia_ratio: t("Largest inertia ratio"),
  max_nut_diameter_mm: t("Largest nut diameter"),
  max_nut_length_mm: t("Longest nut"),
  max_per_maker: t("Most from one maker"),
  max_pulse_rate_hz: t("Highest pulse rate"),
  min_diameter_mm: t("Smallest diameter"),
  motor: t("Keep to one motor"),
  motor_speed_rpm: t("Motor speed"),
  motors: t("Motor to choose from"),
  moves: t("Move"),
  part: t("Part or ordering code"),
  pitch_diameter_mm: t("Ball circle"),
  positioning_mm: t("Positioning, ±"),
  preset: t("Kind of machine"),
  pulses_per_rev: t("Pulses per turn"),
  reference: t("Reference"),
  sku: t("SKU"),
  spectrum: t("Load case"),
  speed_rpm: t("Turning speed"),
  static_load_n: t("Static rating C0a"),
  time_percent: t("Share of time"),
  torque_curve: t("Torque curve point"),
  turning: t("What turns"),
  price_list: t("Price list"),
});

/** @returns {Record<string, string>} */
const ownChoices = () => ({
  "fixed-fixed": t("Fixed – fixed"),
  "fixed-free": t("Fixed – free"),
  "fixed-supported": t("Fixed – supported"),
  "supported-supported": t("Supported – supported"),
  "polynomial-345": t("Polynomial 3-4-5"),
  "screw_supports.auto": t("Fewest that pass"),
  "support_unit.auto": t("Plainest that passes"),
  "support_unit.none": t("My own bearing"),
  maker: t("Each maker’s own"),
  true: t("Yes"),
  false: t("No"),
});

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * A fault's detail has neither a capital nor a full stop.
 * @param {string} text
 */
export const asSentence = (text) => capital(text).replace(/[^.?]$/, "$&.");

/** @param {string} name */
function knownLabel(name) {
  const { labels } = vocabulary;
  const label = ownLabels()[name] ?? labels[name] ?? labels[name.replace(UNIT_ENDING, "")];
  return typeof label === "string" ? label : undefined;
}

/** @param {string} name */
export const labelOf = (name) =>
  knownLabel(name) ?? capital(name.replace(UNIT_ENDING, "").replaceAll("_", " "));

/** @param {string} id */
export const checkTitle = (id) => vocabulary.checks[id] ?? labelOf(id);

/**
 * `name` is the field's. A model's name, which has capitals, stays as it is written.
 * @type {(value: string | number | boolean, name?: string) => string}
 */
export const choiceLabel = (value, name) => {
  const [word, own] = [String(value), ownChoices()];
  if (name === "motor" || /[A-Z]/.test(word)) return word;
  const known = own[`${name}.${word}`] ?? own[word] ?? (name === "preset" && vocabulary.presets[word]);
  return known || capital(vocabulary.choices[word] ?? word.replaceAll(/[-_]/g, " "));
};

/** @param {string} words */
export const quoted = (words) => t("“{words}”", { words });

/**
 * A sentence of the service, with the API's names as the form labels them. Unknown ones may be a user's.
 * @param {string} sentence
 * @param {string} [field] The one that it is about, until it names another. A choice is one of that field's.
 */
export function inWords(sentence, field = "") {
  /** @type {(whole: string, ticked?: string, bare?: string) => string} */
  const worded = (whole, ticked, bare) => {
    const name = (ticked ?? bare ?? "").replace(/^[a-z]+\.(?=[a-z])/, "");
    const label = knownLabel(name);
    if (label) field = name;
    if (label) return quoted(label);
    return ticked ? quoted(/^[a-z][a-z\d-]*$/.test(ticked) ? choiceLabel(ticked, field) : ticked) : whole;
  };
  return sentence
    .replace(/`([^`]*)`|(?<![\w'/-])((?:[a-z]+\.)?[a-z]+(?:_[a-z0-9]+)+|axis\.screws)(?![\w'])/g, worded)
    .replace(/\/moves\/(\d+)/g, (_, index) => quoted(`${labelOf("moves")} ${Number(index) + 1}`))
    .replaceAll(" %", "\u00a0%");
}

/** @param {{ nominal_diameter_mm: number, lead_mm: number }} part */
export const sizeOf = (part) => `${figure(part.nominal_diameter_mm)} × ${figure(part.lead_mm)}\u00a0mm`;
