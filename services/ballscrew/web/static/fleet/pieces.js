// What the parts of the Fleet view share: an axis's path, and its risk and wear in brief.

import { dayText } from "../common/dates.js";
import { h } from "../common/dom.js";
import { number, t } from "../common/language.js";

/** @import { AxisState, InstalledAxis, RiskCounts } from "contract" */
/** @import { Child } from "../common/types.js" */

/** A quick answer replaces the old one without a flicker. After this long, the old one goes. */
export const SLOW_MS = 500;

/** @type {(keyof RiskCounts)[]} The gravest first. */
export const RISKS = ["fails", "overdue", "unknown", "due", "ok"];

/**
 * A risk that this page does not know must not look like none.
 * @param {string} risk
 */
function lookOf(risk) {
  if (risk === "fails") return ["fail", "✕", t("Fails")];
  if (risk === "overdue") return ["overdue", "!", t("Overdue")];
  if (risk === "due") return ["due", "◔", t("Due within a year")];
  return risk === "ok" ? ["pass", "✓", t("No risk found")] : ["unknown", "?", t("Unknown")];
}

/** @param {string} risk */
export const riskTone = (risk) => lookOf(risk)[0];

/** @param {string} risk */
export const riskWord = (risk) => lookOf(risk)[2];

/** @param {string} risk */
export function riskBadge(risk) {
  const [tone, sign, word] = lookOf(risk);
  return h("span", { class: `badge ${tone}` }, h("span", { "aria-hidden": "true" }, sign), word);
}

// For translators: an axis that has been taken out of service.
export const retiredBadge = () => h("span", { class: "badge plain" }, t("Retired"));

/**
 * The closing slash tells an axis named `summary` from the fleet's.
 * @param {string} id
 */
export const axisPath = (id, rest = "") => `v1/axes/${encodeURIComponent(id)}/${rest}`;

/** @param {number} value */
export const whole = (value) => number(Math.round(value) || 0).replace("-", "−");

/** @param {number} hours */
export const hoursText = (hours) => `${whole(hours)}\u00a0h`;

/**
 * A reading, as it was given.
 * @param {number} hours
 */
export const meterText = (hours) => `${number(hours)}\u00a0h`;

/**
 * Rounded down, so that it reads 100 % only once the life has run out.
 * @param {number | null} share
 */
export const usedText = (share) =>
  share === null ? t("unknown") : `${whole(Math.floor(100 * share))}\u00a0%`;

/** @param {AxisState} state */
export function dueText({ due_on: day, risks }) {
  if (day) return dayText(day);
  return risks.includes("unknown") ? t("unknown") : t("never");
}

/** @param {{ ordering_code: string | null, part_id: string }} screw */
export const screwText = (screw) => screw.ordering_code ?? screw.part_id;

/** @param {InstalledAxis} axis */
export const placeText = (axis) => [axis.machine, axis.customer, axis.site].filter(Boolean).join(" · ");

/**
 * The policy allows no `style` attribute.
 * @type {(element: HTMLElement, share: number) => HTMLElement}
 */
export const sized = (element, share) => {
  element.style.setProperty("--share", `${share}`);
  return element;
};

/** @param {AxisState} state */
export function usedBar({ life_used: used, risk }) {
  const bar = used !== null && sized(h("span"), Math.min(used, 1));
  const track = h("span", { class: "gauge", "aria-hidden": "true" }, bar);
  return h("span", { class: `used ${riskTone(risk)}` }, track, h("span", {}, usedText(used)));
}

/** @param {Child[]} children */
export const remark = (...children) => h("p", { class: "aside" }, children);

/** @type {(title: string, ...children: Child[]) => HTMLElement} */
export const panel = (title, ...children) =>
  h("section", { class: "panel", "aria-label": title }, h("h2", {}, title), children);
