// The form: draws a draft, writes edits back to it, and puts errors at their fields.

import { button, fill, fold, h, refill, segments } from "../common/dom.js";
import { capital, inWords } from "../common/words.js";
import { control } from "./controls.js";
import { WORKS } from "./draft.js";
import { groupOf, isNumeric } from "./fields.js";
import { COMMON_COLUMNS, SECTIONS } from "./layout.js";

export class Form {
  /** Where an error can stand, by pointer. */
  #places = new Map();
  #folds = [];

  constructor(draft, view, onChange) {
    Object.assign(this, { draft, view, onChange });
    this.help = h("p", { class: "help", "aria-hidden": "true", hidden: true });
    this.element = h("div", {
      class: "sections",
      onfocusin: ({ target }) => this.#explain(target.closest(".field")),
      onfocusout: () => this.#explain(null),
    });
  }

  render() {
    this.#places.clear();
    this.#folds = [];
    refill(
      this.element,
      SECTIONS.map((section) => this.#section(section)),
    );
    this.#count();
    this.showAssumptions([]);
  }

  #explain(field) {
    const text = field?.querySelector(".hint")?.textContent;
    this.help.hidden = !text;
    if (text) fill(this.help, h("b", {}, field.querySelector(".label").firstChild.textContent), ": ", text);
  }

  #edited() {
    this.#count();
    this.onChange();
  }

  #restructured(focusAt) {
    this.render();
    if (focusAt) this.focus(focusAt);
    this.onChange();
  }

  /** A fold says how many of its fields are filled in, so that none acts unseen. */
  #count() {
    for (const [badge, count] of this.#folds) badge.textContent = count() ? `${count()} set` : "";
  }

  #grid(key, more, fields, common, draw, isSet) {
    const first = common.flatMap((name) => fields.filter((field) => field.name === name));
    const rest = fields.filter((field) => !first.includes(field));
    const badge = h("span", { class: "count" });
    this.#folds.push([badge, () => rest.filter(isSet).length]);
    const grid = (some) => h("div", { class: "grid" }, some.map(draw));
    return [grid(first), rest.length > 0 && fold(`fold:${key}`, [more, badge], grid(rest))];
  }

  #section({ title, groups, common, more }) {
    const { draft, view } = this;
    const used = [...draft.fields.values()].filter(
      (field) => draft.uses(field) && !view.hidden.includes(field.path),
    );
    const fields = groups.flatMap((group) => used.filter((field) => groupOf(field.path) === group));
    if (!fields.length) return null;
    const error = h("p", { class: "error", hidden: true, tabindex: -1 });
    for (const group of groups) {
      for (const pointer of [`/${group}`, `/application/${group}`])
        this.#places.set(pointer, { error, label: title });
    }
    const draw = (field) => {
      if (field.columns) return this.#list(field);
      return this.#control(field, field.pointer, draft.values.get(field.path), (value) =>
        draft.set(field.path, value),
      );
    };
    return h(
      "fieldset",
      {},
      h("legend", {}, title),
      groups.includes("cycle") &&
        segments("Kind of motion", WORKS, draft.work, (work) => this.#chooseWork(work)),
      this.#grid(title, more, fields, common, draw, (field) => draft.values.has(field.path)),
      error,
    );
  }

  #chooseWork(work) {
    this.draft.work = work;
    if (work !== "cycle" && !this.draft.values.has(work)) this.draft.set(work, this.#firstRows(work));
    this.#restructured();
  }

  #firstRows(work) {
    if (work === "spectrum") return [{ time_percent: 100 }];
    const { axis } = this.draft.request().application;
    const ramp = ["speed_mm_s", "acceleration_time_s", "acceleration_mm_s2", "deceleration_time_s"];
    const given = (name) => this.draft.values.get(`cycle.${name}`);
    const move = (sign, more) => {
      const cells = [
        ["distance_mm", sign * axis.stroke_mm],
        ...ramp.map((name) => [name, given(name)]),
        ...Object.entries(more),
      ];
      return Object.fromEntries(cells.filter(([, value]) => Number.isFinite(value)));
    };
    return [
      move(1, {
        process_force_n: given("process_force_n"),
        dwell_s: given("dwell_s"),
        dwell_force_n: given("dwell_force_n"),
      }),
      move(-1, { process_force_n: given("return_force_n") }),
    ];
  }

  #control(field, pointer, value, set, prefix = "") {
    const write = (next) => {
      set(next);
      if (field.path === "part") this.#emptyVariant();
      this.#edited();
    };
    const place = control(field, pointer, value, write, this.view);
    this.#places.set(pointer, { ...place, label: prefix + place.label });
    return place.element;
  }

  /** Another part drops the old one's variant. Its fields are emptied in place, to leave the caret alone. */
  #emptyVariant() {
    for (const [pointer, { input }] of this.#places) if (pointer.startsWith("/variant/")) input.value = "";
  }

  #list(field) {
    const rows = this.draft.values.get(field.path) ?? [];
    const replace = (next, focusAt) => {
      this.draft.set(field.path, next);
      this.#restructured(focusAt);
    };
    const entry = (row, place) => {
      const [pointer, title] = [`${field.pointer}/${place}`, `${field.label} ${place + 1}`];
      const error = h("p", { class: "error", hidden: true, tabindex: -1 });
      this.#places.set(pointer, { error, label: title });
      const draw = (column) => {
        const set = (value) => (value === undefined ? delete row[column.name] : (row[column.name] = value));
        return this.#control(column, pointer + column.pointer, row[column.name], set, `${title}: `);
      };
      const remove = () =>
        replace(
          rows.filter((other) => other !== row),
          field.pointer,
        );
      return h(
        "fieldset",
        { class: "row" },
        h("legend", {}, title),
        button("Remove", remove, { class: "quiet remove", "aria-label": `Remove ${title.toLowerCase()}` }),
        this.#grid(
          pointer,
          "More",
          field.columns,
          COMMON_COLUMNS[field.name] ?? [],
          draw,
          ({ name }) => name in row,
        ),
        error,
      );
    };
    const append = () => replace([...rows, {}], `${field.pointer}/${rows.length}`);
    const add = button(`Add a ${field.label.toLowerCase()}`, append, {
      disabled: rows.length >= field.schema.maxItems,
    });
    const error = h("p", { class: "error", hidden: true });
    this.#places.set(field.pointer, { error, label: field.label, target: add });
    const about = h("p", { class: "aside" }, inWords(field.schema.description));
    return h("div", { class: "wide rows" }, rows.map(entry), error, add, about);
  }

  #placeOf(pointer) {
    return pointer
      ? (this.#places.get(pointer) ?? this.#placeOf(pointer.replace(/\/?[^/]*$/, "")))
      : undefined;
  }

  #unfold(element) {
    for (let up = element.closest("details"); up; up = up.parentElement.closest("details")) up.open = true;
  }

  focus(pointer) {
    const { input, target, error } = this.#placeOf(pointer);
    const inside = (element) => element?.querySelector("input") ?? element;
    const element = target ?? inside(input ?? error.parentElement);
    this.#unfold(element);
    element.focus();
  }

  /** Gives each error back with a sentence, and the label of its place if it has one. */
  showErrors(errors) {
    for (const { error, input } of this.#places.values()) {
      Object.assign(error, { hidden: true, textContent: "" });
      input?.removeAttribute("aria-invalid");
    }
    return errors.map(({ pointer, detail }) => {
      const place = this.#placeOf(pointer);
      const text = this.view.units.annotate(inWords(detail));
      if (place) {
        place.error.append(`${capital(text).replace(/[^.?]$/, "$&.")} `);
        place.error.hidden = false;
        place.input?.setAttribute("aria-invalid", "true");
        this.#unfold(place.error);
      }
      return { pointer, text, label: place?.label };
    });
  }

  /** An empty field shows in grey what the service takes for it. */
  showAssumptions(assumptions) {
    for (const [pointer, { field, input }] of this.#places) {
      if (!field || !isNumeric(field)) continue;
      const value = assumptions.find((note) => note.pointer === pointer)?.value ?? field.schema.default;
      input.placeholder = typeof value === "number" ? this.view.units.editable(value, field.unit) : "";
    }
  }
}
