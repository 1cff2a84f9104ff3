// One screw in a line, until its card is opened. It can be bought only from the card, where its hazards stand.

import { button, h } from "../common/dom.js";
import { t, tn } from "../common/language.js";
import { marginText, verdictBadge } from "../common/verdicts.js";
import { checkTitle, sizeOf } from "../common/words.js";
import { isHazard } from "./notes.js";
import { priceTag } from "./quote.js";
import { figureText, keyOf, makerIn, modelOf, variantText } from "./rating.js";

/** @import { Listed, View } from "./types.js" */

/** @returns {Record<string, string | undefined>} */
const hazardTitles = () => ({
  fall_protection: t("the load can fall"),
  inertia_ratio: t("too much inertia for the motor"),
  motor_thrust: t("a jam can damage the axis"),
  no_seal: t("no seal"),
  no_stock_bearing: t("no listed bearing"),
  plain_nut_turns: t("the nut’s bearing is not checked"),
  profile_guess: t("rests on a guess about the file"),
  sag: t("the shaft sags"),
  stall_force: t("a jam can damage the axis"),
  weight_left_out: t("the spectrum lacks the weight"),
});

/** @param {Listed} screw */
function cautions(screw) {
  const isWhole = "checks" in screw;
  const codes = isWhole ? screw.warnings.filter(isHazard).map(({ code }) => code) : (screw.hazards ?? []);
  const titles = new Set(codes.map((code) => hazardTitles()[code] ?? t("see the details")));
  const count = (isWhole && screw.rests_on?.length) || 0;
  return [
    titles.size > 0 && h("span", { class: "hazards" }, h("b", {}, t("Hazard:")), " ", [...titles].join(", ")),
    count > 0 && h("span", {}, tn("Rests on {count} assumption", "Rests on {count} assumptions", { count })),
  ];
}

/** @param {Listed} screw */
function governingText({ verdict, governing, margin }) {
  const text = marginText({ status: verdict, utilisation: margin === null ? null : 1 - margin });
  return verdict !== "unknown" && h("span", {}, `${checkTitle(governing)}: `, h("b", {}, text));
}

/** @type {(screw: Listed, view: View, rank?: number, open?: () => unknown) => HTMLElement} */
export const row = (screw, view, rank, open) => {
  const [key, model, { part }] = [keyOf(screw), modelOf(screw), screw];
  const maker = "maker" in part ? part.maker : makerIn(part.id, view);
  const about = [rank === undefined && sizeOf(part), variantText(screw.variant, view.units)];
  const opener = { "aria-label": t("Details of {model}", { model }), "data-key": `${key}:open` };
  return h(
    "article",
    { class: `row ${screw.verdict}`, "aria-label": model },
    h(
      "div",
      { class: "name" },
      h("p", { class: "maker" }, rank !== undefined && h("span", { class: "rank" }, rank), maker),
      h("h4", {}, model),
      h("p", { class: "aside" }, about.filter(Boolean).join(" · ")),
    ),
    h(
      "p",
      { class: "brief" },
      h("span", {}, `${t("Life")}: `, h("b", {}, figureText(screw, "life_h", "h", view.units))),
      governingText(screw),
      cautions(screw),
    ),
    h(
      "div",
      { class: "actions" },
      priceTag(screw, view),
      verdictBadge(screw.verdict),
      view.tick?.(screw, key),
      open && button(t("Details"), open, opener),
    ),
  );
};
