// The rows of a finished batch or re-rating.

import { facts, h, notice } from "../common/dom.js";
import { marginText, verdictBadge, verdictWord } from "../common/verdicts.js";
import { choiceLabel, labelOf } from "../common/words.js";
import { anyOf, Listing } from "./listing.js";

const VERDICTS = ["pass", "fail", "unknown", "error"];

// A re-rating's row keeps its figures under `after`.
const stateOf = (row) => row.after ?? row;

function finding(row, checkTitle) {
  const { governing, margin, utilisations = {}, failed = [] } = stateOf(row);
  if (row.errors)
    return row.errors
      .map(({ column, pointer, detail }) => `${column ?? pointer} ${detail}`.trim())
      .join("; ");
  if (row.change === "withdrawn") return "No longer listed";
  if (row.verdict === "unknown") {
    const open = Object.keys(utilisations).filter((id) => utilisations[id] === null && !failed.includes(id));
    return `Cannot be checked: ${open.map(checkTitle).join(", ") || "a figure is missing"}`;
  }
  if (!governing) return "No part fits the filter";
  return `${checkTitle(governing)}: ${marginText({ status: row.verdict, utilisation: margin === null ? null : 1 - margin })}`;
}

function columnsOf(job, { units, views }) {
  const { checkTitle } = views.select.selector.view;
  const part = (row) => [
    h("code", {}, row.ordering_code ?? row.part_id),
    row.passed === 0 && row.part_id && h("small", {}, "The nearest: no part passes"),
    ...(row.assumptions ?? []).map(({ message }) => h("small", { class: "prose" }, message)),
  ];
  const life = (row) => {
    const { life_h: hours, figures, unbounded } = stateOf(row);
    return unbounded?.includes("life_h") ? "unlimited" : units.show(hours ?? figures?.life_h, "h");
  };
  return [
    ["Row", (row) => row.row],
    ["Reference", (row) => row.reference, "prose"],
    ["Verdict", (row) => verdictBadge(row.verdict)],
    job.kind === "rerating" && ["Change", (row) => row.change && choiceLabel(row.change)],
    ["Part", part],
    ["Governing margin", (row) => finding(row, checkTitle), "prose"],
    [labelOf("life_h"), life, "number"],
  ].filter(Boolean);
}

export function rowsOf(job, page) {
  return new Listing(page.api, {
    title: "Rows",
    path: `v1/jobs/${job.id}/rows`,
    filters: { verdict: ["Verdict", anyOf(VERDICTS, verdictWord)] },
    columns: () => columnsOf(job, page),
    summary: ({ items }) => (items.length ? "" : "No rows."),
  });
}

/** The counts of a job that has succeeded, and what was guessed in reading its file. */
export function totals({ verdicts, changes, notes = [] }) {
  const counts = verdicts
    ? VERDICTS.map((verdict) => [verdictBadge(verdict), verdicts[verdict]])
    : Object.entries(changes).map(([change, count]) => [choiceLabel(change), count]);
  const tally = facts(
    counts.map(([title, count]) => [title, count.toLocaleString("en-US")]),
    "tally",
  );
  return [tally, notes.map((note) => notice("warning", note))];
}
