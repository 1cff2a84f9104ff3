// Catalogues: how their editions are listed, and what their dry run shows.

import { h } from "../common/dom.js";
import { number, t, tn } from "../common/language.js";
import { labelOf, sizeOf } from "../common/words.js";
import { printedLabel, printedUnit } from "../results/printed.js";
import { modelIn } from "../results/rating.js";
import { TABLE_FILES } from "../uploads/file.js";
import { change, columnsRead, difference, firstRows, plainly, remarks, section } from "./review.js";

/** @import { CatalogueChange, CatalogueDiff, CatalogueImport, CatalogueSummary, PartAsRead } from "contract" */
/** @import { Child, Column } from "../common/types.js" */
/** @import { Units } from "../common/units.js" */
/** @import { Shelf, Tools, Upload } from "./types.js" */

/** @param {string} field */
function fieldName(field) {
  /** @type {Record<string, string>} */
  const names = {
    size: t("Size"),
    offers: t("Grade and clearance"),
    finished_shafts: t("Finished shaft"),
    fittings: labelOf("seals"),
    grades: labelOf("grade"),
    lead_tolerances: t("Lead tolerance"),
    grade_table: t("Table of grades"),
    errata: t("Errata"),
    note: t("Note"),
    outer_diameter_mm: t("Shaft’s outer diameter"),
    pitch_mm: t("Thread pitch"),
    shaft_bore_mm: t("Shaft’s bore"),
    dynamic_load_per_million_inches_n: t("Dynamic rating per million inches"),
    reverse_load_share: t("Share of the rating in reverse"),
    short_stroke_derating: t("Derated on a short stroke"),
    stiffness_basis: t("Basis of the stiffness"),
    length_assumed: t("Length limit assumed"),
  };
  return names[field] ?? printedLabel(field);
}

/**
 * A field may be one of a record, as in `offers[ground C5 G0].max_length_mm`, or that whole record.
 * @type {(found: CatalogueChange, units: Units) => Child}
 */
const changeOf = ({ field, before, after }, units) => {
  const [, records, which, own = ""] = field.match(/^(\w+)\[(.*)\](?:\.(\w+))?$/) ?? ["", "", "", field];
  const name = [records && `${fieldName(records)} ${which}`, own && fieldName(own)]
    .filter(Boolean)
    .join(", ");
  if (!own) return h("div", {}, after ? t("{name}: added", { name }) : t("{name}: removed", { name }));
  const unit = printedUnit(own);
  /** @param {unknown} value */
  const shown = (value) => {
    // Unrounded, or a small change would read as none.
    if (typeof value === "number")
      return `${number(units.fromMetric(value, unit))}\u00a0${units.name(unit)}`.trim();
    if (typeof value === "boolean") return value ? t("Yes") : t("No");
    return value == null ? "–" : [value].flat().join(", ");
  };
  return change(name, shown(before), shown(after));
};

/** @type {(found: CatalogueDiff, units: Units) => Child} */
const changesIn = ({ against, added, changed, withdrawn, rules }, units) =>
  difference(
    t("Once it is active, it takes the place of the whole edition {list}:", { list: against }),
    {
      added: added.map((id) => () => modelIn(id)),
      changed: changed.map(({ part, changes }) => () => [
        h("b", {}, modelIn(part)),
        changes.map((each) => changeOf(each, units)),
      ]),
      removed: withdrawn.map((id) => () => modelIn(id)),
    },
    rules.length > 0 &&
      plainly(
        tn(
          "{count} rule for all parts changes, such as a grade’s tolerance.",
          "{count} rules for all parts change, such as a grade’s tolerance.",
          { count: rules.length },
        ),
      ),
  );

/** @type {(answer: CatalogueImport, tools: Tools) => Child} */
const reviewOf = ({ id, part_count: count, flags, notes, columns = [], review }, { units }) => {
  /** @type {Column<PartAsRead>[]} */
  const layout = [
    [labelOf("model"), (part) => part.model, "prose"],
    [t("Size"), sizeOf],
    [labelOf("dynamic_load_n"), (part) => units.show(part.dynamic_load_n, "N"), "number"],
    [labelOf("static_load_n"), (part) => units.show(part.static_load_n, "N"), "number"],
  ];
  const maker = review?.maker ?? "";
  return [
    remarks(
      flags.map((flag) => ({ ...flag, about: modelIn(flag.part) })),
      notes,
    ),
    section(
      t("What was read"),
      plainly(
        tn(
          "{count} part by {maker}, as the edition {name}.",
          "{count} parts by {maker}, as the edition {name}.",
          {
            count,
            maker,
            name: id.split("@")[0],
          },
        ),
      ),
      review && firstRows(layout, review.first_parts, count),
      columnsRead(columns, fieldName),
    ),
    section(
      t("What it changes"),
      review?.difference
        ? changesIn(review.difference, units)
        : plainly(
            t("No edition of {maker} is active. Once this one is, Select offers its parts.", { maker }),
          ),
    ),
  ];
};

/** @returns {Upload<CatalogueImport> & Shelf<CatalogueSummary>} */
export const catalogues = () => ({
  path: "v1/catalogues",
  template: "catalogue",
  title: t("Catalogues"),
  uploadTitle: t("Upload a catalogue"),
  fileLabel: t("Table of screws (XLSX, XLS, ODS, CSV or JSON)"),
  accept: `${TABLE_FILES},.json,.jsonl,.ndjson`,
  settings: ["decimal", "encoding", "ignore", "columns"],
  activateLabel: t("Make it its maker’s active edition"),
  nameHint: t("From its maker"),
  reviewQuery: { review: true },
  review: reviewOf,
  exportScope: "catalogues",
  columns: [
    [
      labelOf("maker"),
      ({ maker, title }) => [maker, title !== maker && title && h("small", {}, title)],
      "prose",
    ],
    [t("Parts"), (edition) => number(edition.part_count), "number"],
  ],
  summary: () => t("Screws are selected from the active editions. A maker has one at a time."),
});
