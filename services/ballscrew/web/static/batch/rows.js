// The rows of a finished batch or re-rating.

import { dayText, withDays } from "../common/dates.js";
import { facts, fold, h, notice } from "../common/dom.js";
import { listed, number, t, tn } from "../common/language.js";
import { marginText, verdictBadge, verdictWord } from "../common/verdicts.js";
import { checkTitle, inWords, labelOf } from "../common/words.js";
import { RISKS, riskBadge, riskWord } from "../fleet/pieces.js";
import { addressOf } from "../page/address.js";
import { anyOf, Listing } from "../page/listing.js";
import { aboutSheet, rowFault } from "../uploads/faults.js";

/** @import { Job, Row, RowError, RowPage } from "contract" */
/** @import { Child, Column } from "../common/types.js" */
/** @import { Units } from "../common/units.js" */
/** @import { Page } from "../page/types.js" */

const VERDICTS = /** @type {const} */ (["pass", "fail", "unknown", "error"]);
/** More of them share one column, to leave room for the verdict. */
const MOST_OWN_COLUMNS = 2;

/** @returns {Record<string, string>} */
const changeNames = () => ({
  unchanged: t("Unchanged"),
  changed: t("Changed"),
  now_fails: t("Now fails"),
  now_passes: t("Now passes"),
  withdrawn: t("Withdrawn"),
});

/**
 * A re-rating's row keeps its figures under `after`.
 * @param {Row} row
 */
const stateOf = (row) => row.after ?? row;

/**
 * A row of JSON has no columns, and its author knows the fields by their paths.
 * @param {RowError} error
 */
const errorText = (error) =>
  rowFault(error, error.column ?? error.pointer.replace(/^\/(application\/)?/, "").replaceAll("/", "."));

/**
 * A guess about a profile's file stays in view, while the chosen variant is folded away.
 * @param {{ code: string }} note
 */
const isGuess = ({ code }) => code === "profile_guess";

/**
 * Why a row does not simply pass, or why it has changed.
 * @type {(row: Row) => Child[]}
 */
const causesOf = (row) => {
  if (row.errors) return row.errors.map(errorText);
  if (row.change === "withdrawn") return [t("The part is no longer listed.")];
  const { governing, utilisations = {}, failed = [] } = stateOf(row);
  if (!governing) return [t("No part fits the filter.")];
  const open = Object.keys(utilisations).filter((id) => utilisations[id] === null && !failed.includes(id));
  // An installed axis's short life is a due date, and no failure.
  const counts = (/** @type {"fails" | "unknown"} */ risk) => row.after?.risks?.includes(risk) ?? true;
  const notes = [...(row.causes ?? []), ...(row.warnings ?? []), ...(row.assumptions ?? []).filter(isGuess)];
  return [
    row.passed === 0 && t("No part passes, and this is the nearest."),
    failed.length > 0 && counts("fails") && t("Fails: {checks}", { checks: listed(failed.map(checkTitle)) }),
    open.length > 0 &&
      counts("unknown") &&
      t("Cannot be checked: {checks}", { checks: listed(open.map(checkTitle)) }),
    ...notes.map(({ message }) => withDays(inWords(message))),
  ].filter(Boolean);
};

/** @param {Row} row */
function marginOf(row) {
  const { governing, margin, verdict } = stateOf(row);
  if (!governing || !verdict || row.errors) return null;
  const utilisation = margin == null ? null : 1 - margin;
  return [marginText({ status: verdict, utilisation }), h("small", {}, checkTitle(governing))];
}

/** @type {(row: Row, units: Units) => Child} */
const lifeOf = (row, units) => {
  if (row.unbounded?.includes("life_h")) return t("unlimited");
  return stateOf(row).governing && units.show(row.after?.life_h ?? row.figures?.life_h, "h");
};

/**
 * An installed axis is judged by its risk, as in the Fleet view. Its verdict knows nothing of its wear.
 * @param {Row} row
 */
function standingOf({ risk, after, verdict }) {
  if (!risk) return verdict && verdictBadge(verdict);
  return [
    riskBadge(risk),
    after?.due_on && h("small", {}, t("Due on {day}", { day: dayText(after.due_on) })),
  ];
}

/**
 * Time alone can bring an axis a new risk, with no change to its rating.
 * @param {Row} row
 */
function changeOf({ change, risks_gained: gained = [], axis }) {
  if (gained.length) return [h("b", {}, t("New risk")), h("small", {}, listed(gained.map(riskWord)))];
  const isOfVerdict = change === "now_fails" || change === "now_passes";
  return change && changeNames()[axis && isOfVerdict ? "changed" : change];
}

/** @param {Row} row */
const axisLink = ({ axis }) => axis && h("a", { href: addressOf("fleet", [["axis", axis.id]]) }, axis.id);

/** @param {Job} job */
const watchedBy = ({ result }) => (result && "changes" in result ? result.axes : undefined);

/** @type {(rows: Row[]) => Column<Row>[]} */
const ownColumns = (rows) => {
  const headers = [...new Set(rows.flatMap(({ own = {} }) => Object.keys(own)))];
  if (headers.length <= MOST_OWN_COLUMNS)
    return headers.map((header) => [header, ({ own }) => own?.[header], "own"]);
  /** @param {Row} row */
  const lines = ({ own }) =>
    headers.map(
      (header) => own?.[header] && h("div", {}, h("span", { class: "aside" }, header, ": "), own[header]),
    );
  return [[t("Your own columns"), lines, "prose"]];
};

/** @type {(job: Job, rows: Row[], units: Units) => Column<Row>[]} */
const columnsOf = (job, rows, units) => {
  /** @param {Row} row */
  const part = ({ row, ordering_code: code, part_id: id, assumptions = [] }) => [
    (code ?? id) && h("code", {}, code ?? id),
    !assumptions.every(isGuess) &&
      fold(
        `row:${row}`,
        t("For this variant only"),
        assumptions.filter((note) => !isGuess(note)).map(({ message }) => h("small", {}, inWords(message))),
      ),
  ];
  const isOfAxes = rows.some((row) => row.axis);
  /** @type {(Column<Row> | false)[]} */
  const columns = [
    [t("Row"), (row) => row.row],
    isOfAxes && [t("Axis"), axisLink, "own"],
    !isOfAxes && rows.some((row) => row.reference) && [t("Reference"), (row) => row.reference, "own"],
    ...ownColumns(rows),
    [isOfAxes ? t("Risk") : t("Verdict"), standingOf],
    job.kind === "rerating" && [t("What changed"), changeOf],
    [t("Part"), part, "prose"],
    !isOfAxes && [t("Governing margin"), marginOf, "margin-cell"],
    [labelOf("life_h"), (row) => lifeOf(row, units), "number"],
    rows.some((row) => causesOf(row).length) && [
      t("Cause"),
      (row) => causesOf(row).map((cause) => h("p", {}, cause)),
      "prose row-causes",
    ],
  ];
  return columns.filter((column) => column !== false);
};

/**
 * @param {Job} job
 * @param {Page} page
 * @param {(errors: RowError[]) => void} [onErrors] Gets those of the rows on show.
 */
export function rowsOf(job, page, onErrors) {
  /** @param {RowPage} answer */
  const summary = ({ items, next_cursor: more }) => {
    const count = items.length;
    onErrors?.(items.flatMap((row) => row.errors ?? []));
    if (!count) return t("No rows.");
    return [
      more && tn("The first {count} row.", "The first {count} rows.", { count }),
      " ",
      listing.query.verdict && t("Downloads hold only the rows with this verdict."),
    ];
  };
  /** @type {Listing<RowPage>} */
  const listing = new Listing(page.api, {
    title: t("Rows"),
    path: `v1/jobs/${job.id}/rows`,
    filters: watchedBy(job)
      ? {
          risk: [t("Risk"), anyOf(RISKS, riskWord)],
          gained: [
            t("New risk"),
            anyOf(
              RISKS.filter((risk) => risk !== "ok"),
              riskWord,
            ),
          ],
        }
      : { verdict: [t("Verdict"), anyOf(VERDICTS, verdictWord)] },
    columns: () => columnsOf(job, listing.answer?.items ?? [], page.units),
    summary,
  });
  listing.element.classList.add("job-rows");
  return listing;
}

/**
 * The counts of a job that has succeeded, and what was guessed in reading its file.
 * @type {(job: Job) => Child}
 */
export const totals = (job) => {
  const { result } = job;
  if (result && "first_errors" in result && "verdicts" in result) {
    const counts = VERDICTS.map((verdict) => [verdictBadge(verdict), number(result.verdicts[verdict])]);
    return [
      facts(counts, "tally"),
      result.notes.map((note) => notice("warning", h("span", {}, aboutSheet(note)))),
    ];
  }
  if (!result || !("changes" in result)) return null;
  const axes = watchedBy(job);
  const counts = axes
    ? [
        ...RISKS.map((risk) => [riskWord(risk), number(axes.by_risk[risk] ?? 0)]),
        [t("New risk"), number(axes.gained)],
      ]
    : Object.entries(result.changes).map(([change, count]) => [changeNames()[change], number(count)]);
  return [
    facts([...counts, ...(result.errors ? [[verdictWord("error"), number(result.errors)]] : [])], "tally"),
    result.warnings?.map(({ message }) => notice("warning", h("span", {}, inWords(message)))),
  ];
};
