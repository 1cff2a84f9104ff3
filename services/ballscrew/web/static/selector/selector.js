// The selector that the page and the widget share. It holds the one state, and has form and results follow it.

import { latestOnly, Problem, pause, problemOf } from "../common/api.js";
import { button, h } from "../common/dom.js";
import { t } from "../common/language.js";
import { Draft, flatten } from "../form/draft.js";
import { faultsOf } from "../form/faults.js";
import { readFields } from "../form/fields.js";
import { Form } from "../form/form.js";
import { modelIn, screwsOf } from "../results/rating.js";
import { headline, Results } from "../results/results.js";
import { Compared, MOST_COMPARED } from "./compared.js";
import { OrderBar } from "./order.js";
import { Output } from "./output.js";
import { Picking } from "./picking.js";
import { Previews } from "./previews.js";
import { followed, isScrew, ratingRequest, screwOf } from "./screws.js";
import { StartBar } from "./start.js";
import { Steps } from "./steps.js";

/** @import { Api } from "../common/api.js" */
/** @import { Reference } from "../common/types.js" */
/** @import { Units } from "../common/units.js" */
/** @import { Entry } from "../form/types.js" */
/** @import { Change, Listed, View } from "../results/types.js" */
/** @import { Host, Screw, Shown } from "./types.js" */

const TYPING_MS = 150;

export class Selector {
  #latest = latestOnly();
  #steps = new Steps();
  #results = new Results();
  /**
   * The last answer. It is the form's only while the output is fresh.
   * @type {Shown | undefined}
   */
  shown;

  /**
   * @param {Api} api
   * @param {Reference} reference
   * @param {Units} units
   * @param {Host} host
   */
  constructor(api, reference, units, host) {
    this.host = host;
    this.draft = new Draft(readFields(reference.schemas));
    /** The request that the chosen screws are for. */
    this.request = this.draft.request();
    this.previews = new Previews(api, this.draft.fields);
    this.form = new Form(
      this.draft,
      { units, hidden: host.hidden ?? [], titles: { makers: host.makers } },
      host.layout,
      {
        onChange: (pointer) => this.#changed(pointer),
        phasesOf: this.previews.phases,
        warn: (message) => this.output.say("warning", message),
      },
    );
    this.start = new StartBar(host, {
      task: (task) => {
        this.draft.task = task;
        this.form.restructure();
      },
      example: (name) => this.loadExample(name),
      undo: () => this.#undo(),
    });
    this.order = new OrderBar(
      this.draft,
      (path, value) => {
        this.draft.set(path, value);
        this.form.render();
        this.#changed(`/${path}`);
      },
      host.fixed ?? [],
    );
    this.compared = new Compared(this);
    this.picking = new Picking(this, !host.inBrief);
    this.output = new Output([this.order.order, this.order.ranking, host.tools], this.compared.tray);
    this.output.list.addEventListener("opened", () => this.compared.update());
    const { help } = this.form;
    help.below.append(this.output.jump);
    const input = h(
      "section",
      { class: "input", "aria-label": t("Your axis") },
      help.above,
      this.start.element,
      this.form.element,
      help.below,
    );
    this.element = h("div", { class: "selector" }, h("div", { class: "panes" }, input, this.output.element));
  }

  get units() {
    return this.form.looks.units;
  }

  /** All that the user has entered and chosen. `load` takes it back. */
  get state() {
    const { compared, picking } = this;
    /** @type {Entry[]} */
    const chosen = [
      ["compare", compared.screws.length > 0 && compared.screws],
      ["pick", picking.screw],
    ];
    return [...this.draft.state, ...chosen.filter(([, value]) => value)];
  }

  /**
   * @param {Entry[]} entries
   * @param {string} [cause] As for `Steps.record`.
   */
  load(entries, cause) {
    const { defaults = [], fixed = [] } = this.host;
    const { compare, pick } = Object.fromEntries(entries);
    const inputs = entries.filter(([path]) => path !== "compare" && path !== "pick");
    // A whole state has its defaults already, unless the user has emptied them.
    const isState = inputs.some(([path]) => path === "task");
    const refused = this.draft.load([...(isState ? [] : defaults), ...inputs, ...fixed]);
    this.request = this.draft.request();
    this.compared.screws = [compare].flat().filter(isScrew).slice(0, MOST_COMPARED);
    this.picking.screw = isScrew(pick) ? pick : undefined;
    this.form.places.touched.clear();
    this.form.render();
    this.#changed(cause);
    // Stays until the next edit: a requirement must never vanish unnoticed.
    if (refused.length)
      this.output.say(
        "warning",
        t("Left out, as this form cannot hold them: {fields}.", { fields: refused.join(", ") }),
      );
  }

  /** @param {string} name */
  loadExample(name) {
    this.load(flatten(this.host.examples[name]?.request ?? {}), "example");
    this.start.examples.value = name;
  }

  /** @param {object} patch */
  merge(patch) {
    this.draft.merge(flatten(patch));
    this.form.restructure();
  }

  /** @param {Units} units */
  setUnits(units) {
    this.form.looks.units = units;
    this.form.render();
    this.host.onChange?.();
    this.refresh();
  }

  /**
   * A screw of an answer, for the form as it stands. Old results stay in view for a moment after an edit.
   * @param {Screw} screw
   */
  current = (screw) => followed(screw, this.shown?.request ?? this.request, this.request);

  /** After a screw was ticked or picked, which changes no result. */
  chose() {
    this.#record("chosen");
  }

  /** @param {Problem} problem */
  explain = (problem) => this.host.explain?.(problem) ?? problem.message;

  /**
   * The request that rates one of the screws on show, just as it is shown.
   * @param {Listed} listed
   */
  requestFor = (listed) =>
    ratingRequest(this.draft.fields, this.shown?.request ?? this.request, screwOf(listed));

  /** @returns {View} */
  view() {
    const { units, host, previews, shown } = this;
    const request = shown?.request ?? this.request;
    /** @param {unknown} error */
    const explained = (error) => {
      const problem = problemOf(error);
      throw problem.errors.length ? problem : new Problem({ detail: this.explain(problem) });
    };
    return {
      units,
      request,
      currency: host.currency,
      makers: host.makers,
      actions: host.actions,
      tick: shown?.kind === "selection" ? this.compared.box : undefined,
      apply: (change) => this.#apply(change),
      drawing: (rating, format) => previews.drawing(this.requestFor(rating), format).catch(explained),
      rate: (summary) => previews.rating(request, screwOf(summary)).catch(explained),
    };
  }

  /** @param {string} [cause] */
  #record(cause) {
    const isStep = this.#steps.record(this.state, cause);
    this.host.remember(this.state, isStep);
    this.start.update({ task: this.draft.task, canUndo: this.#steps.canUndo });
  }

  /** @param {string} [cause] */
  #changed(cause) {
    const { compared, picking } = this;
    const [before, after] = [this.request, this.draft.request()];
    this.request = after;
    compared.screws = compared.screws.map((screw) => followed(screw, before, after));
    picking.screw &&= followed(picking.screw, before, after);
    this.host.onChange?.();
    this.#record(cause);
    this.order.update();
    this.output.say();
    this.refresh(cause?.startsWith("/") ? TYPING_MS : 0);
  }

  #undo() {
    if (!this.#steps.canUndo) return;
    const state = this.#steps.undo();
    this.host.remember(state, true);
    this.load(state);
  }

  /** @param {Change} change */
  #apply({ patch, message, part_id: partId }) {
    const { output } = this;
    const undo = () => {
      this.#undo();
      output.goTo();
    };
    // The part that now passes may rank too low to be listed.
    const show = (/** @type {string} */ id) =>
      this.picking.pickById(id).catch((error) => output.say("error", this.explain(problemOf(error))));
    this.merge(patch ?? {});
    output.say(
      "info",
      h("span", {}, t("Applied: {change}", { change: message })),
      partId &&
        this.draft.kind === "selection" &&
        button(t("Show {model}", { model: modelIn(partId) }), () => show(partId), { "data-fresh": true }),
      button(t("Undo"), undo),
    );
    output.lock();
    output.goTo();
  }

  refresh(delayMs = 0) {
    const { draft, request } = this;
    const [kind, faults] = [draft.kind, faultsOf(draft, this.units)];
    this.output.wait();
    this.picking.stop();
    /** @param {AbortSignal} signal */
    const work = async (signal) => {
      await pause(delayMs, signal);
      try {
        if (faults.length) throw new Problem({ status: 422, errors: faults });
        return await this.previews.answer(kind, request, Boolean(this.host.inBrief), signal);
      } catch (error) {
        if (error instanceof Problem && (await this.host.mend?.(error))) this.#changed("mended");
        throw error;
      }
    };
    this.#latest(
      work,
      (shown) => this.#show(shown),
      (problem) => this.#fail(problem),
    );
  }

  /** @param {Shown} shown */
  #show(shown) {
    const { result, best } = shown;
    this.shown = shown;
    this.form.places.showErrors([]);
    this.form.places.showAssumptions(
      ("assumptions" in result ? result : best)?.assumptions ?? [],
      this.units,
    );
    this.order.update(screwsOf(result));
    const lead = "passed" in result && this.picking.follow(result.passed);
    this.output.show(headline(result), this.#results.draw(result, this.view(), { best, lead }));
    this.compared.update();
  }

  /** @param {Problem} problem */
  #fail(problem) {
    const { places, looks } = this.form;
    const isOfHidden = problem.errors.some(({ pointer }) =>
      looks.hidden.some((path) => pointer.startsWith(`/${path.replace(".", "/")}`)),
    );
    const complaints = places.showErrors(problem.status === 422 && !isOfHidden ? problem.errors : []);
    if (complaints.length) this.output.complain(complaints, (pointer) => places.focus(pointer));
    else this.output.fail(this.explain(problem), () => this.refresh());
  }
}
