// One rated screw.

import { button, copyButton, facts, fold, h, table } from "../common/dom.js";
import { marginText, verdictBadge } from "../common/verdicts.js";
import { capital, counted, labelOf, sizeOf } from "../common/words.js";
import { screwDrawing } from "./drawings.js";
import { figureText, marginBar, priceText, rankedChecks, variantText } from "./rating.js";

const BARS = 6;
// Warnings that most parts get are folded away. Any other, such as a load that can fall, is in view.
const ROUTINE = ["long_life", "sag", "inertia_ratio", "peak_torque_unchecked"];

const isRoutine = (warning) => ROUTINE.includes(warning.code);

/** What decides the verdict: for an unverified part, the check that cannot be made. */
const decidingCheck = (rating) =>
  rating.verdict === "unknown" ? rankedChecks(rating)[0].id : rating.governing;

export const notes = (kind, list, units) =>
  list.length > 0 &&
  h(
    "ul",
    { class: `notes ${kind}` },
    list.map((note) => h("li", {}, units.annotate(note.message))),
  );

export const errataNotes = (errata, units) =>
  notes(
    "",
    errata.map(({ field, kind, reason }) => ({ message: `${labelOf(field)}, ${kind}: ${reason}` })),
    units,
  );

/** `advice` has a `patch` and a `message`. */
export function adviceLine(advice, key, { units, apply }) {
  const message = units.annotate(advice.message);
  const attributes = { "aria-label": `Apply: ${message}`, "data-key": key, "data-fresh": true };
  return h(
    "li",
    {},
    h("span", {}, message),
    button("Apply", () => apply(advice), attributes),
  );
}

function margins(rating, { checkTitle }) {
  const shown = rankedChecks(rating).filter((check, place) => place < BARS || check.status !== "pass");
  const line = (check) =>
    h(
      "li",
      { class: check.id === decidingCheck(rating) && "governing" },
      h("span", {}, checkTitle(check.id)),
      marginBar(check),
    );
  return h("ul", { class: "margins", "aria-label": "Margins" }, shown.map(line));
}

function keyFigures(rating, { units, checkTitle }) {
  const show = (name, unit) => figureText(rating, name, unit, units);
  const pairs = [
    [
      rating.verdict === "unknown" ? "Cannot be checked" : "Governing check",
      checkTitle(decidingCheck(rating)),
    ],
    ["Life", show("life_h", "h")],
    ["Peak torque", show("peak_torque_nm", "N·m")],
    ["RMS torque", show("rms_torque_nm", "N·m")],
    ["Motor speed", show("motor_speed_rpm", "rpm")],
  ];
  return facts(pairs, "figures");
}

function accessories({ accessories: { supports, nut_bracket: bracket, lubrication, preload } }, units) {
  const unitNames = supports?.units.map((unit) =>
    [unit.name, unit.far_end?.name].filter(Boolean).join(" + "),
  );
  const pairs = [
    ["Support units", unitNames?.join(", ")],
    ["Nut bracket", bracket?.name],
    ["Preload to order", preload && units.show(preload.preload_n, "N")],
    ["Lubricant", capital(lubrication.lubricant)],
  ];
  return facts(pairs.filter(([, text]) => text));
}

function details(rating, view) {
  const { units, checkTitle } = view;
  const columns = [
    ["Check", (check) => checkTitle(check.id)],
    ["Value", (check) => units.show(check.value, check.unit), "number"],
    ["Limit", (check) => units.show(check.limit, check.unit), "number"],
    ["Margin", (check) => h("span", { class: `status ${check.status}` }, marginText(check)), "number"],
  ];
  const unchecked = Object.keys(rating.checks).filter((id) => rating.checks[id].status === "not_applicable");
  const titled = (title, content) => content && [h("h5", {}, title), content];
  return [
    titled("Warnings", notes("warnings", rating.warnings.filter(isRoutine), units)),
    titled("Checks", table(`Checks of ${rating.part.model}`, columns, rankedChecks(rating))),
    unchecked.length > 0 &&
      h("p", { class: "aside" }, `Not checked: ${unchecked.map(checkTitle).join(", ")}.`),
    titled("Assumptions", notes("", rating.assumptions, units)),
    titled("Catalogue errata", errataNotes(rating.errata, units)),
    titled("Accessories", accessories(rating, units)),
  ];
}

/** `view.actions(rating, key)` gives the buttons that the page or the widget adds. */
export function card(rating, view, rank) {
  const { part, ordering_code: code } = rating;
  const warnings = rating.warnings.filter(isRoutine);
  const key = `${part.edition}/${part.id}`;
  const about = [sizeOf(part), variantText(rating, view.units), part.sku && `SKU ${part.sku}`];
  const warned =
    warnings.length > 0 && h("span", { class: "count warned" }, counted(warnings.length, "warning"));
  const copy = {
    class: "quiet",
    "aria-label": `Copy ${code}`,
    "data-key": `${key}:copy`,
    "data-fresh": true,
  };
  return h(
    "article",
    { class: `card ${rating.verdict}`, "aria-label": part.model },
    h(
      "header",
      {},
      screwDrawing(part, rating.variant.hand),
      h(
        "div",
        { class: "name" },
        h(
          "p",
          { class: "maker" },
          rank && h("span", { class: "rank" }, rank),
          part.maker ?? "Your own screw",
        ),
        h("h4", {}, part.model),
        h("p", { class: "aside" }, about.filter(Boolean).join(" · ")),
      ),
      part.price !== null && h("p", { class: "price" }, view.price(priceText(part.price))),
      verdictBadge(rating.verdict),
    ),
    h("div", { class: "body" }, keyFigures(rating, view), margins(rating, view)),
    notes(
      "warnings",
      rating.warnings.filter((warning) => !isRoutine(warning)),
      view.units,
    ),
    rating.advice.length > 0 &&
      h(
        "ul",
        { class: "advice", "aria-label": "Advice" },
        rating.advice.map((each) => adviceLine(each, `${key}:${each.code}`, view)),
      ),
    h(
      "footer",
      {},
      code &&
        h(
          "div",
          { class: "code" },
          h("code", {}, code),
          copyButton("Copy", () => code, copy),
        ),
      h("div", { class: "actions" }, view.actions(rating, key)),
    ),
    fold(`${key}:details`, ["All checks and assumptions", warned], details(rating, view)),
  );
}
