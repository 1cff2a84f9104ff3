// Uploads a batch, follows its progress and shows its rows.

import { latestOnly, pause } from "../common/api.js";
import { button, facts, fill, h, labelled, notice } from "../common/dom.js";
import { marginText, verdictBadge, verdictWord } from "../common/verdicts.js";
import { counted } from "../common/words.js";
import { addressOf } from "./address.js";
import { download } from "./files.js";
import { statusLabel } from "./jobs.js";
import { anyOf, heading, Listing } from "./listing.js";

const POLL_MS = 500;
const VERDICTS = ["pass", "fail", "unknown", "error"];
const FORMATS = ["xlsx", "csv"];

export class BatchView {
  #latest = latestOnly();
  #rows;

  constructor(page) {
    this.page = page;
    this.message = h("div", { role: "status" });
    this.job = h("section", { class: "job", "aria-label": "This batch" });
    const about = "One row an axis. A row that names a part rates it; any other row selects one.";
    this.element = h("div", { class: "view" }, heading("Batch", about), this.#form(), this.message, this.job);
  }

  #form() {
    const file = h("input", { type: "file", accept: ".csv,.tsv,.txt,.xlsx,.jsonl,.ndjson", required: true });
    const reference = h("input", { type: "text", placeholder: "The file’s name" });
    const keep = h("input", { type: "text", placeholder: "Order no., Customer" });
    const send = h("button", { class: "primary" }, "Upload");
    const onsubmit = async (event) => {
      event.preventDefault();
      const [chosen] = file.files;
      const kept = keep.value.split(",").map((name) => name.trim());
      send.disabled = true;
      await this.#upload(chosen, { reference: reference.value || chosen.name, keep: kept });
      send.disabled = false;
    };
    const template = (format) => this.#downloadButton("v1/templates/batch", format, "batch", "link");
    return h(
      "form",
      { class: "upload", onsubmit },
      labelled("Spreadsheet (XLSX, CSV or JSON Lines)", file),
      h("div", { class: "filters" }, labelled("Reference", reference), labelled("Your own columns, to carry over", keep), send),
      h("p", { class: "aside" }, "Start from the template: ", template("xlsx"), " or ", template("csv"), "."),
    );
  }

  #downloadButton(path, format, name, kind) {
    const save = () => download(this.page.api, path, format, name).catch((error) => this.#fail(error));
    return button(kind ? format.toUpperCase() : `Download ${format.toUpperCase()}`, save, { class: kind });
  }

  #fail({ message, errors = [] }) {
    const lines = errors.length > 1 && h("ul", {}, errors.map(({ detail }) => h("li", {}, detail)));
    fill(this.message, notice("error", lines || message));
  }

  async #upload(file, query) {
    this.open(new URLSearchParams());
    fill(this.message, notice("info", h("span", {}, `Uploading ${file.name}`), h("progress", { "aria-label": "Upload" })));
    try {
      const headers = { "Content-Type": /\.(jsonl|ndjson)$/i.test(file.name) ? "application/jsonl" : "application/octet-stream" };
      const job = await this.page.api.json("v1/batches", { method: "POST", body: file, query, headers });
      fill(this.message);
      if (this.element.isConnected) location.hash = addressOf("batch", [["job", job.id]]);
    } catch (error) {
      this.#fail(error);
    }
  }

  open(query) {
    const id = query.get("job");
    fill(this.message);
    fill(this.job);
    const follow = (signal) => id && this.#follow(`v1/jobs/${encodeURIComponent(id)}`, signal);
    this.#latest(follow, (job) => job && this.#show(job), (error) => this.#fail(error));
  }

  unitsChanged() {
    this.#rows?.render();
  }

  async #follow(path, signal) {
    const { api } = this.page;
    const [bar, count] = [h("progress", { "aria-label": "Rows done" }), h("span", { class: "aside" })];
    const cancel = button("Cancel", () => api.fetch(`${path}/cancel`, { method: "POST" }).catch((error) => this.#fail(error)));
    let job = await api.json(path, { signal });
    fill(this.job, h("header", {}, h("h2", {}, job.reference || "Batch"), count, cancel), bar);
    while (!job.finished_at) {
      const { done, total } = job.progress;
      if (total) Object.assign(bar, { max: total, value: done });
      count.textContent = total ? `${done.toLocaleString("en-US")} of ${counted(total, "row")}` : statusLabel(job.status);
      await pause(POLL_MS, signal);
      if (!this.element.isConnected) return null;
      job = await api.json(path, { signal });
    }
    return job;
  }

  #show(job) {
    const path = `v1/jobs/${job.id}/rows`;
    const state = h("span", { class: "aside" }, `${statusLabel(job.status)}, ${counted(job.progress.done, "row")}`);
    const downloads = job.result && FORMATS.map((format) => this.#downloadButton(path, format, `rows-${job.id}`));
    fill(this.job, h("header", {}, h("h2", {}, job.reference || "Batch"), state, downloads));
    if (job.error) this.#fail({ ...job.error, message: job.error.detail });
    if (!job.result) return;
    this.#rows = new Listing(this.page.api, {
      title: "Rows",
      path,
      filters: { verdict: ["Verdict", anyOf(VERDICTS, verdictWord)] },
      columns: () => this.#columns(),
      summary: ({ items }) => (items.length ? "" : "No row has this verdict."),
    });
    const counts = VERDICTS.map((verdict) => [verdictBadge(verdict), (job.result.verdicts?.[verdict] ?? 0).toLocaleString("en-US")]);
    const notes = (job.result.notes ?? []).map((note) => notice("warning", note));
    this.job.append(...(job.result.verdicts ? [facts(counts, "tally")] : []), ...notes, this.#rows.element);
    this.#rows.open();
  }

  #columns() {
    const { units, views } = this.page;
    const { checkTitle } = views.select.selector.view;
    const finding = (row) => {
      if (row.errors) return row.errors.map(({ pointer, detail }) => `${pointer.split("/").pop()} ${detail}`.trim()).join("; ");
      if (row.verdict === "unknown") return "The catalogue lacks a figure";
      if (!row.governing) return "No part fits the filter";
      const margin = marginText({ status: row.verdict, utilisation: row.margin === null ? null : 1 - row.margin });
      return `${checkTitle(row.governing)}: ${margin}`;
    };
    return [
      ["Row", (row) => row.row],
      ["Reference", (row) => row.reference, "prose"],
      ["Verdict", (row) => verdictBadge(row.verdict)],
      ["Part", (row) => h("code", {}, row.ordering_code ?? row.part_id)],
      ["Governing margin", finding, "prose"],
      ["Life", (row) => (row.unbounded?.includes("life_h") ? "unlimited" : units.show(row.figures?.life_h, "h")), "number"],
    ];
  }
}
