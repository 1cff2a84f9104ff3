// A catalogue's figures by their names: labelled, with their units, and with every digit that was printed.

import { listed, number, t } from "../common/language.js";
import { choiceLabel, labelOf } from "../common/words.js";
import { notes } from "./notes.js";

/** @import { Erratum } from "contract" */
/** @import { Units } from "../common/units.js" */

/** The first ending that fits a name gives its unit. */
const UNITS = {
  _kg_m2_m: "kg·m²/m",
  _kg_m2: "kg·m²",
  _kg_m: "kg/m",
  _kg: "kg",
  _n_um_m: "N/µm·m",
  _n_um: "N/µm",
  _rpm: "rpm",
  _mm: "mm",
  _n: "N",
};
/** Their values are the API's words. Other text is a maker's or a user's own. */
const CHOICES = ["hands", "nut_form", "preload_kind", "turning"];

/** @returns {Record<string, string | undefined>} */
const ownLabels = () => ({
  ball_return: t("Ball return"),
  bearing_speed_rpm: t("Bearing’s speed limit"),
  bearing_static_load_n: t("Bearing’s rating C0a"),
  caged: t("Caged balls"),
  // For translators: of a catalogue.
  edition: t("Edition"),
  hole_count: t("Number of holes"),
  note: t("Catalogue’s note"),
  nut_form: t("Nut form"),
  nut_height_mm: t("Nut height"),
  nut_mass_kg: t("Nut mass"),
  nut_width_mm: t("Nut width"),
  permissible_load_n: t("Permissible load"),
  reverse_load_share: t("Reverse load, as a share of Ca"),
  shaft_bore_mm: t("Shaft bore"),
  stiffness_basis: t("Stiffness is given at"),
  stock_lengths_mm: t("Stock lengths"),
  table: t("Catalogue’s table"),
});

/** @returns {Record<string, string | undefined>} */
const ownChoices = () => ({
  "ball_return.cassette": t("Cassette"),
  "ball_return.deflector": t("Deflector"),
  "ball_return.end-cap": t("End cap"),
  "ball_return.external": t("External return"),
  "ball_return.internal": t("Internal return"),
  "ball_return.return-piece": t("Return piece"),
  "ball_return.return-pipe": t("Return pipe"),
  "dn_diameter.nominal": labelOf("nominal_diameter_mm"),
  "dn_diameter.pitch": labelOf("pitch_diameter_mm"),
  "hole_pattern.2-opposite": t("2 holes, opposite"),
  "hole_pattern.4-at-30": t("4 holes, at 30°"),
  "hole_pattern.din-6": t("DIN, 6 holes"),
  "hole_pattern.din-8": t("DIN, 8 holes"),
  "stiffness_basis.load": t("An axial load"),
  "stiffness_basis.preload": t("A preload"),
});

/** @param {string} name */
export const printedLabel = (name) => ownLabels()[name] ?? labelOf(name);

/** @param {string} name */
export const printedUnit = (name) =>
  Object.entries(UNITS).find(([ending]) => name.endsWith(ending))?.[1] ?? "";

/** @type {(name: string, value: number, units: Units) => string} */
const amount = (name, value, units) => {
  const unit = printedUnit(name);
  // A figure that is converted was never printed, and so is rounded like a result.
  if (units.fromMetric(value, unit) !== value) return units.show(value, unit);
  return `${number(value, { maximumSignificantDigits: 10 })}\u00a0${units.name(unit)}`.trim();
};

/**
 * Empty where nothing is printed.
 * @type {(name: string, value: unknown, units: Units) => string}
 */
export const printedText = (name, value, units) => {
  if (Array.isArray(value)) return listed(value.map((each) => printedText(name, each, units)));
  if (typeof value === "number") return amount(name, value, units);
  if (typeof value === "boolean") return choiceLabel(value);
  if (typeof value !== "string") return "";
  if (name === "hole_pattern" && /^\d+-even$/.test(value))
    return t("Evenly spaced: {holes}", { holes: Number.parseInt(value, 10) });
  return ownChoices()[`${name}.${value}`] ?? (CHOICES.includes(name) ? choiceLabel(value) : value);
};

/** @type {(erratum: Erratum, units: Units) => string} */
const erratumText = ({ field, kind, printed, used, reason }, units) => {
  const values = {
    figure: printedLabel(field),
    kind: choiceLabel(kind),
    printed: printedText(field, printed, units),
    used: printedText(field, used, units),
    reason,
  };
  if (!values.used) return t("{figure} ({kind}): no figure is used. {reason}", values);
  if (!values.printed) return t("{figure} ({kind}): used {used}. {reason}", values);
  return t("{figure} ({kind}): printed {printed}, used {used}. {reason}", values);
};

/** @type {(errata: Erratum[], units: Units) => ReturnType<typeof notes>} */
export const errataNotes = (errata, units) =>
  notes(
    "",
    errata.map((erratum) => ({ message: erratumText(erratum, units) })),
  );
