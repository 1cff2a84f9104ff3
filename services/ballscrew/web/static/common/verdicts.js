// Verdicts differ in word, sign and colour. Whatever is not known to be a pass or a failure looks unverified.

import { h } from "./dom.js";

const LOOKS = {
  pass: ["pass", "✓", "Passes"],
  fail: ["fail", "✕", "Fails"],
  error: ["fail", "!", "Not rated"],
};

const lookOf = (verdict) => LOOKS[verdict] ?? ["unknown", "?", "Unverified"];

export const verdictWord = (verdict) => lookOf(verdict)[2];

export function verdictBadge(verdict) {
  const [kind, sign, word] = lookOf(verdict);
  return h("span", { class: `badge ${kind}` }, h("span", { "aria-hidden": "true" }, sign), word);
}

/** Rounded down, so that a margin is never overstated and a failure never reads as 0 %. */
export function marginText({ status, utilisation }) {
  if (status === "not_applicable") return "not checked";
  if (status !== "pass" && status !== "fail") return "unknown";
  if (status === "fail" && !(utilisation > 1 && utilisation < 11)) return "fails";
  const percent = Math.floor(100 * (1 - utilisation) + 1e-6);
  return status === "pass" ? `${Math.max(percent, 0)}\u00a0%` : `−${Math.max(-percent, 1)}\u00a0%`;
}
