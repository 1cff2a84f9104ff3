// What the user has entered: metric values by path. Text that is no number is kept, and reported as a fault.

import { groupOf, isNumeric, pathOf } from "./fields.js";

/** @import { Entry, Field, Kind, Request, Task, Value, Work } from "./types.js" */

/** @type {Task[]} */
const TASKS = ["select", "part", "custom_part"];
/** @type {Work[]} */
const WORKS = ["cycle", "moves", "spectrum", "profile"];
export const PROFILE_POINTER = "/application/profile";

/** @type {(value: unknown) => value is Record<string, unknown>} */
export const isObject = (value) => value !== null && typeof value === "object" && !Array.isArray(value);

/**
 * A request or a merge patch as entries.
 * @type {(object: object, keys?: string[]) => Entry[]}
 */
export const flatten = (object, keys = []) =>
  Object.entries(object).flatMap(([name, value]) =>
    isObject(value) ? flatten(value, [...keys, name]) : [[pathOf([...keys, name]), value]],
  );

/** @type {(field: Field | undefined, value: unknown) => value is Value} */
const canHold = (field, value) => {
  if (!field) return false;
  if (field.type === "boolean") return typeof value === "boolean";
  if (field.type !== "array")
    return typeof value === "string" || (typeof value === "number" && (isNumeric(field) || field.takesAuto));
  if (!Array.isArray(value) || value.length > (field.schema.maxItems ?? Infinity)) return false;
  const { columns } = field;
  /** @param {Entry} cell */
  const isCell = ([name, cell]) => columns?.some((column) => column.name === name && canHold(column, cell));
  return value.every((item) =>
    columns ? isObject(item) && Object.entries(item).every(isCell) : Object(item) !== item,
  );
};

export class Draft {
  /** @type {Map<string, Value>} */
  values = new Map();
  /** @type {Task} */
  task = "select";
  /** @type {Work} */
  work = "cycle";

  /** @param {Map<string, Field>} fields */
  constructor(fields) {
    this.fields = fields;
  }

  /** @returns {Kind} */
  get kind() {
    return this.task === "select" ? "selection" : "rating";
  }

  /** @param {string} path */
  field(path) {
    const field = this.fields.get(path);
    if (!field) throw new RangeError(path);
    return field;
  }

  /**
   * Whether the field belongs to the chosen task and kind of work. The others keep their values.
   * @param {Field} field
   */
  uses({ path, kinds }) {
    const group = groupOf(path) === "variant" ? "part" : groupOf(path);
    const isOptional = [...TASKS, ...WORKS].some((each) => each === group);
    return kinds.includes(this.kind) && (!isOptional || group === this.task || group === this.work);
  }

  /**
   * @param {string} path
   * @param {Value | undefined} value Without one the field is emptied.
   */
  set(path, value) {
    if (value === undefined || value === "" || (Array.isArray(value) && !value.length))
      this.values.delete(path);
    else this.values.set(path, value);
    // A variant is one of the part that it was chosen for.
    if (path === "part") this.#remove("variant");
  }

  /** @param {string} path */
  #remove(path) {
    for (const each of this.values.keys())
      if (each === path || groupOf(each) === path) this.values.delete(each);
  }

  /**
   * Null removes, but one's own screw is only set aside. Gives the paths that no field can hold.
   * @param {Entry[]} entries
   */
  merge(entries) {
    const refused = [];
    if (entries.some(([path]) => path === "part")) this.#remove("variant");
    for (const [path, value] of entries) {
      if (value === null) {
        if (path !== "custom_part") this.#remove(path);
      } else if (canHold(this.fields.get(path), value)) {
        this.values.set(path, structuredClone(value));
        this.task = TASKS.find((each) => each === groupOf(path)) ?? this.task;
        this.work = WORKS.find((each) => each === groupOf(path)) ?? this.work;
      } else refused.push(path);
    }
    return refused;
  }

  /** All of it, for `load`. */
  get state() {
    return /** @type {Entry[]} */ (
      structuredClone([["task", this.task], ["work", this.work], ...this.values])
    );
  }

  /**
   * Starts again. Gives the paths that do not reach the request, unless the entries say that they are aside.
   * @param {Entry[]} entries
   */
  load(entries) {
    const given = new Map(entries);
    const task = TASKS.find((each) => each === given.get("task"));
    const work = WORKS.find((each) => each === given.get("work"));
    Object.assign(this, { values: new Map(), task: "select", work: "cycle" });
    const refused = this.merge(
      entries.filter(([path]) => !(path === "task" && task) && !(path === "work" && work)),
    );
    Object.assign(this, { task: task ?? this.task, work: work ?? this.work });
    const unused = task && work ? [] : [...this.values.keys()].filter((path) => !this.uses(this.field(path)));
    return [...refused, ...unused];
  }

  /** Those that reach the request. */
  entries() {
    return [...this.values].filter(([path]) => this.uses(this.field(path)));
  }

  /** The profile that a file made, without the user's factors. */
  get profile() {
    return [...this.values].filter(([path]) => this.field(path).fromFile);
  }

  /** @param {Entry[]} entries */
  set profile(entries) {
    for (const [path] of this.profile) this.values.delete(path);
    for (const [path, value] of entries)
      if (canHold(this.fields.get(path), value)) this.values.set(path, value);
  }

  /** It fits the contract once the draft has no faults. */
  request() {
    const isList = this.work === "moves" || this.work === "spectrum";
    /** @type {Record<string, unknown>} */
    const request = { application: { axis: {}, [this.work]: isList ? [] : {} } };
    for (const [path, value] of this.entries()) {
      const { keys, name } = this.field(path);
      let holder = request;
      for (const key of keys.slice(0, -1)) {
        holder[key] ??= {};
        holder = /** @type {Record<string, unknown>} */ (holder[key]);
      }
      holder[name] = structuredClone(value);
    }
    return /** @type {Request} */ (request);
  }
}
