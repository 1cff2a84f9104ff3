// What a selection or a rating found. Passing screws stand by size, the best of each as a card.

import { problemOf } from "../common/api.js";
import { button, fill, fold, h, notice, retryNotice } from "../common/dom.js";
import { number, t, tn } from "../common/language.js";
import { checkTitle, sizeOf } from "../common/words.js";
import { card } from "./card.js";
import { dutyCharts } from "./duty.js";
import { adviceLine, changeText, notes } from "./notes.js";
import { keyOf, makersOf, screwsOf } from "./rating.js";
import { row } from "./row.js";

/** @import { Candidate, Selection, SelectionSummary } from "contract" */
/** @import { Child } from "../common/types.js" */
/** @import { Listed, Result, View } from "./types.js" */

/** @param {Result} result */
export function headline(result) {
  if (!("candidates" in result)) {
    const values = { model: result.part.model };
    if (result.verdict === "pass") return t("{model} passes", values);
    return result.verdict === "fail" ? t("{model} fails", values) : t("{model} cannot be verified", values);
  }
  if (!result.passed) return t("No screw passes");
  const values = { count: result.passed, all: result.considered };
  return tn("{count} of {all} screws passes", "{count} of {all} screws pass", values);
}

/** @param {Selection} selection */
function overview({ rejected_by: rejectedBy, warnings, assumptions }) {
  const counts = Object.entries(rejectedBy).map(([id, count]) => `${checkTitle(id)} ${number(count)}`);
  const title = tn(
    "{count} assumption, and why other parts fail",
    "{count} assumptions, and why other parts fail",
    {
      count: assumptions.length,
    },
  );
  const rejections = counts.length
    ? t("Parts that fail each check: {counts}.", { counts: counts.join(", ") })
    : t("No part fails.");
  return [
    notes("warnings", warnings),
    fold("overview", title, notes("", assumptions), h("p", { class: "aside" }, rejections)),
  ];
}

/**
 * A summary has only codes. These two say that the order is not the one asked for; the cards have the rest.
 * @param {SelectionSummary} summary
 */
const rankingNotes = ({ warnings }) => [
  warnings.includes("no_prices") &&
    notice("warning", t("None of these has a price, so the plainest comes first.")),
  warnings.includes("mixed_currencies") &&
    notice("warning", t("The prices are in different currencies, and were not converted.")),
];

/** @type {(label: string, group: HTMLElement | false) => Child} */
const shortcut = (label, group) => {
  const heading = group ? group.querySelector("header") : null;
  if (!heading) return null;
  const go = () => {
    heading.scrollIntoView();
    heading.focus({ preventScroll: true });
  };
  return button(`${label} ↓`, go, { class: "link" });
};

/** @type {(title: string, about: string, entries: Child[]) => HTMLElement | false} */
const group = (title, about, entries) => {
  const heading = h(
    "header",
    { class: !about && "unseen", tabindex: -1 },
    h("h3", {}, title),
    about && h("p", { class: "aside" }, about),
  );
  return entries.length > 0 && h("section", { class: "group", "aria-label": title }, heading, entries);
};

export class Results {
  /**
   * The keys of the rows that the user has opened.
   * @type {Set<string>}
   */
  #opened = new Set();

  /**
   * @param {Result} result
   * @param {View} given
   * @param {{ best?: Candidate, lead?: Child }} [more] `best` is the whole rating of a summary's first screw.
   *   `lead` stands before the lists.
   * @returns {Child}
   */
  draw(result, given, { best, lead } = {}) {
    const view = { ...given, makers: { ...given.makers, ...makersOf(best ? [best] : screwsOf(result)) } };
    const isProfile = Boolean(view.request.application.profile);
    const duty =
      "load" in result
        ? h(
            "div",
            { class: "duty" },
            dutyCharts(result.load, view.units, isProfile),
            "candidates" in result && overview(result),
          )
        : rankingNotes(result);
    if (!("candidates" in result))
      return [duty, h("h3", { class: "unseen" }, t("Rating")), card(result, view)];
    /** @type {Listed[]} */
    const candidates = result.candidates.map((each, index) => (index === 0 && best) || each);
    /** @param {Listed[]} screws */
    const entries = (screws) => screws.map((screw) => this.#entry(screw, view, true));
    const near = group(
      t("Near misses"),
      t("These fail as the axis stands. Any one change offered makes its part pass."),
      entries(result.near_misses),
    );
    const unverified = group(
      t("Unverified"),
      t("Not recommended: a check lacks a figure that it needs."),
      entries(result.unverified),
    );
    const count = candidates.length;
    const shown =
      result.passed > count ? t("Showing the best {count}", { count }) : t("Showing all that pass");
    const obstacle = "obstacle" in result && result.obstacle;
    return [
      duty,
      lead,
      !obstacle &&
        h(
          "p",
          { class: "aside shortcuts" },
          h("span", {}, shown),
          shortcut(t("Near misses"), near),
          shortcut(t("Unverified"), unverified),
        ),
      obstacle &&
        (obstacle.patch
          ? h("ul", { class: "advice obstacle" }, adviceLine(obstacle, "obstacle", view))
          : notice("warning", changeText(obstacle, view))),
      group(t("Parts that pass"), "", this.#bySize(candidates, view)),
      near,
      unverified,
    ];
  }

  /**
   * In the order of each size's best.
   * @param {Listed[]} candidates
   * @param {View} view
   */
  #bySize(candidates, view) {
    return [...new Set(candidates.map(({ part }) => sizeOf(part)))].map((size) => {
      const screws = candidates.filter(({ part }) => sizeOf(part) === size);
      const count = tn("{count} nut", "{count} nuts", { count: screws.length });
      return h(
        "div",
        { class: "size", role: "group", "aria-label": size },
        h("p", { class: "size-title" }, h("b", {}, size), h("span", { class: "aside" }, count)),
        screws.map((screw, index) => this.#entry(screw, view, index === 0, candidates.indexOf(screw) + 1)),
      );
    });
  }

  /**
   * @param {Listed} screw
   * @param {View} view
   * @param {boolean} isOpen Whether it starts as a card, if it is at hand whole.
   * @param {number} [rank]
   */
  #entry(screw, view, isOpen, rank) {
    if ("checks" in screw && (isOpen || this.#opened.has(keyOf(screw)))) return card(screw, view, rank);
    if (!("checks" in screw || view.rate)) return row(screw, view, rank);
    const status = h("div", { class: "opening", role: "status" });
    const open = async () => {
      fill(status, h("p", { class: "aside" }, t("Calculating…")));
      try {
        const rating = "checks" in screw ? screw : await view.rate?.(screw);
        if (!rating) return;
        const opened = card(rating, view, rank);
        this.#opened.add(keyOf(screw));
        element.replaceWith(opened);
        opened.dispatchEvent(new Event("opened", { bubbles: true }));
        opened.focus({ preventScroll: true });
      } catch (error) {
        fill(status, retryNotice(problemOf(error).message, open));
      }
    };
    const element = row(screw, view, rank, open);
    element.append(status);
    return element;
  }
}
