// The screw to put in an installed one's place, with its quote.

import { copyButton, facts, h, table } from "../common/dom.js";
import { t } from "../common/language.js";
import { marginText } from "../common/verdicts.js";
import { checkTitle, choiceLabel, labelOf } from "../common/words.js";
import { isObject } from "../form/draft.js";
import { printedLabel } from "../results/printed.js";
import {
  amountText,
  deliveryText,
  lineName,
  money,
  quantityText,
  stockText,
  unpricedText,
} from "../results/quote.js";
import { hoursText, remark } from "./pieces.js";
import { fieldsText, leaves } from "./values.js";

/** @import { AxisState, InstalledAxis, Quote, QuoteLine, Replacement } from "contract" */
/** @import { Child, Column } from "../common/types.js" */
/** @import { Page } from "../page/types.js" */

/**
 * The bearing or drive without which it would not pass.
 * @type {(replacement: Replacement, page: Page) => string}
 */
export const ratedWith = ({ patch }, page) =>
  fieldsText(
    leaves(patch.application ?? {}, ["application"]).filter(([, value]) => value !== null),
    page,
  );

/**
 * How a request names the replacement. Its `patch` applies to the axis's own variant and options.
 * @type {(axis: InstalledAxis, replacement: Replacement) => object}
 */
export const replacementScrew = ({ options }, { part_id: part, variant, patch }) => {
  /** @type {(group: object | undefined, changes: unknown) => object | undefined} */
  const patched = (group, changes) => {
    const entries = Object.entries({ ...group, ...(isObject(changes) && changes) });
    return changes === null ? undefined : Object.fromEntries(entries.filter(([, value]) => value !== null));
  };
  return { part, variant: patched(variant, patch.variant), options: patched(options, patch.options) };
};

/** @param {Quote} quote */
function quoteOf(quote) {
  const { lines, suggested, total, currency } = quote;
  /** @param {QuoteLine} line */
  const item = (line) => [
    lineName(line),
    line.sku && h("small", {}, `${labelOf("sku")} ${line.sku}`),
    suggested.includes(line) && h("small", {}, t("Suggested, and not in the total")),
  ];
  /** @type {Column<QuoteLine>[]} */
  const columns = [
    [t("Item"), item, "prose"],
    [t("Quantity"), quantityText, "number"],
    [t("Amount"), (line) => amountText(line, currency), "number"],
  ];
  const all = [...lines, ...suggested];
  return [
    all.length > 0 && table(t("Order lines"), columns, all),
    total === null
      ? remark(unpricedText(quote))
      : facts([[t("Total, without tax"), h("b", {}, money(total, currency))]]),
    lines.length > 0 && remark(`${stockText(quote)} · ${t("Delivery time")}: ${deliveryText(quote)}`),
  ];
}

/** @type {(state: AxisState, page: Page) => Child} */
export const replacementOf = ({ replacement: found, risk, discontinued }, page) => {
  if (!found)
    return remark(
      risk !== "ok" || discontinued
        ? t("No replacement was found.")
        : t("No replacement is sought while the axis has no risk and its screw is listed."),
    );
  const code = found.ordering_code;
  const margin = marginText({ status: found.verdict, utilisation: 1 - (found.margin ?? 0) });
  const pairs = [
    [t("Life under this duty"), found.life_h !== null && hoursText(found.life_h)],
    [t("Margin"), found.margin !== null && `${margin} (${checkTitle(found.governing)})`],
    // For translators: whether the nut fits the old one's housing and holes.
    [t("Bolts in"), found.bolts_in === null ? t("Unknown") : choiceLabel(found.bolts_in)],
    [t("Differs in"), found.differences.map(printedLabel).join(", ")],
    [t("Worse in"), found.downgrades.map(printedLabel).join(", ")],
    [t("Rated with"), ratedWith(found, page)],
  ];
  const copy = copyButton(t("Copy"), () => code, {
    class: "quiet",
    "aria-label": t("Copy {code}", { code }),
  });
  return [
    h("div", { class: "code" }, h("code", {}, code), copy),
    facts(pairs.filter(([, text]) => text)),
    found.quote ? quoteOf(found.quote) : remark(t("With an active price list, its price stands here.")),
  ];
};
