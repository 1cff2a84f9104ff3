// A rating's pieces, as cards, rows and comparisons show them.

import { h } from "../common/dom.js";
import { t, vocabulary } from "../common/language.js";
import { marginText } from "../common/verdicts.js";
import { checkTitle, choiceLabel } from "../common/words.js";

/** @import { BriefFigures, Candidate, CheckResult, Figures, RatedVariant } from "contract" */
/** @import { Units } from "../common/units.js" */
/** @import { Check, Listed, Result, View } from "./types.js" */

/** @type {(result: Result) => Listed[]} */
export const screwsOf = (result) =>
  "candidates" in result ? [...result.candidates, ...result.near_misses, ...result.unverified] : [result];

/** @param {Listed} screw */
export const keyOf = ({ part }) => `${part.edition}/${part.id}`;

/** @param {string} partId */
export const modelIn = (partId) => partId.replace(/^[^:]*:/, "");

/** @param {string} partId */
const makerKeyIn = (partId) => partId.split(":")[0];

/**
 * The makers that these screws name, by their keys. A summary names none.
 * @type {(screws: Listed[]) => Record<string, string>}
 */
export const makersOf = (screws) =>
  Object.fromEntries(
    screws.flatMap(({ part }) => ("maker" in part && part.maker ? [[makerKeyIn(part.id), part.maker]] : [])),
  );

/**
 * A maker that the service has not named goes by its key in capitals, as the bundled ones are written.
 * @type {(partId: string, view: View) => string}
 */
export const makerIn = (partId, { makers = {} }) => {
  const key = makerKeyIn(partId);
  return Object.hasOwn(makers, key) ? makers[key] : key.toUpperCase();
};

/** @param {Listed} screw */
export const modelOf = ({ part }) => ("model" in part ? part.model : modelIn(part.id));

/** @type {(rating: Candidate) => Check[]} */
export const checksOf = ({ checks }) => Object.entries(checks).map(([id, check]) => ({ id, ...check }));

/**
 * The checks that apply: failures, then unknowns, then passes, each the tightest first.
 * @param {Candidate} rating
 */
export function rankedChecks(rating) {
  const urgency = (/** @type {Check} */ { status }) => ["pass", "unknown", "fail"].indexOf(status);
  const used = (/** @type {Check} */ { utilisation }) => utilisation ?? Number.MAX_VALUE;
  return checksOf(rating)
    .filter((check) => check.status !== "not_applicable")
    .sort((a, b) => urgency(b) - urgency(a) || used(b) - used(a));
}

/**
 * The margin runs right from the zero mark, a shortfall left of it. An unknown one has no bar.
 * @param {CheckResult} check
 */
export function marginBar(check) {
  const kind = check.status === "pass" || check.status === "fail" ? check.status : "unknown";
  const bar = h("span", { class: "bar" });
  bar.style.setProperty("--share", `${Math.min(Math.abs(1 - (check.utilisation ?? 2)), 1)}`);
  const track = h("span", { class: "track", "aria-hidden": "true" }, kind !== "unknown" && bar);
  return h("span", { class: `margin ${kind}` }, track, h("span", { class: "amount" }, marginText(check)));
}

/**
 * Of the tightest check that carries load or speed.
 * @param {Candidate} rating
 */
export function screwMarginText(rating) {
  const check = checksOf(rating).find(({ id }) => id === rating.screw_governing);
  return check && `${marginText(check)} (${checkTitle(check.id)})`;
}

/** @type {(variant: Partial<RatedVariant>, units: Units) => string} */
export const variantText = ({ manufacture, grade, clearance, preload_n: preloadN, hand }, units) =>
  [
    manufacture && choiceLabel(manufacture),
    grade && t("grade {grade}", { grade }),
    clearance && (vocabulary.choices[clearance] ?? clearance),
    preloadN ? t("preload {force}", { force: units.show(preloadN, "N") }) : preloadN === 0 && t("no preload"),
    hand === "left" && t("left hand"),
  ]
    .filter(Boolean)
    .join(", ");

/** @type {(rating: { figures: Partial<Figures> | BriefFigures, unbounded: string[] }, name: keyof Figures, unit: string, units: Units) => string} */
export const figureText = ({ figures, unbounded }, name, unit, units) => {
  const value = /** @type {Partial<Figures>} */ (figures)[name];
  if (unbounded.includes(name)) return t("unlimited");
  return value === null ? t("unknown") : units.show(value, unit);
};

/**
 * A motor's curve gives no torque past its end, which is no limit of 0.
 * @type {(check: Check, units: Units) => string}
 */
export const limitText = ({ id, limit, unit }, units) =>
  id.endsWith("torque") && limit === 0 ? t("none at this speed") : units.show(limit, unit);
