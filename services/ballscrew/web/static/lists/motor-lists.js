// Motor lists: how they are listed, and what their dry run shows.

import { Problem } from "../common/api.js";
import { h, table } from "../common/dom.js";
import { listed, number, t, tn } from "../common/language.js";
import { labelOf } from "../common/words.js";
import { driveFigure, motorFigures } from "../results/drive.js";
import { TABLE_FILES } from "../uploads/file.js";
import { change, difference, plainly, remarks, section } from "./review.js";

/** @import { ListedMotor, MotorListDetails, MotorListImport, MotorListSummary } from "contract" */
/** @import { Child, Column } from "../common/types.js" */
/** @import { Units } from "../common/units.js" */
/** @import { Shelf, Tools, Upload } from "./types.js" */

const MOST_LETTERS = 64;

/**
 * In the letters that a list's name may have.
 * @param {string} fileName
 */
const nameFor = (fileName) =>
  fileName
    .replace(/\.[^.]*$/, "")
    .toLowerCase()
    .replace(/[^a-z0-9._]+/g, "-")
    .replace(/^[^a-z0-9]+|-$/g, "")
    .slice(0, MOST_LETTERS);

/**
 * So that a slip of the unit shows.
 * @type {(motors: ListedMotor[], units: Units) => HTMLElement}
 */
const asRead = (motors, units) => {
  /** @type {Column<ListedMotor>[]} */
  const columns = [[t("Motor"), (motor) => motor.name, "prose"]];
  for (const [title, figure, unit] of motorFigures())
    columns.push([title, (motor) => driveFigure(motor[figure], unit, units), "number"]);
  if (motors.some((motor) => motor.torque_curve))
    columns.push([t("Points of its curve"), (motor) => motor.torque_curve?.length ?? "–", "number"]);
  return table(t("Motors as they were read"), columns, motors);
};

/** @type {(before: ListedMotor, after: ListedMotor, units: Units) => Child[]} */
const changesTo = (before, after, units) => {
  const names = /** @type {(keyof ListedMotor)[]} */ (Object.keys({ ...before, ...after }));
  const changed = new Set(
    names.filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name])),
  );
  const lines = motorFigures()
    .filter(([, figure]) => changed.delete(figure))
    .map(([title, figure, unit]) =>
      change(title, driveFigure(before[figure], unit, units), driveFigure(after[figure], unit, units)),
    );
  return changed.size ? [...lines, h("div", {}, listed([...changed].map(labelOf)))] : lines;
};

/** @type {(earlier: MotorListDetails, motors: ListedMotor[], units: Units) => Child} */
const changesIn = (earlier, motors, units) => {
  const [old, now] = [earlier.motors, motors].map(
    (each) => new Map(each.map((motor) => [motor.name, motor])),
  );
  return difference(t("Compared with {list}:", { list: earlier.id }), {
    added: [...now.keys()].filter((name) => !old.has(name)).map((name) => () => name),
    changed: motors.flatMap((motor) => {
      const changes = changesTo(old.get(motor.name) ?? motor, motor, units);
      return changes.length ? [() => [h("b", {}, motor.name), changes]] : [];
    }),
    removed: [...old.keys()].filter((name) => !now.has(name)).map((name) => () => name),
  });
};

/** @type {(answer: MotorListImport, tools: Tools, signal: AbortSignal) => Promise<Child>} */
const reviewOf = async ({ name, motor_count: count, motors, notes }, { api, units }, signal) => {
  /** @type {MotorListDetails | undefined} */
  let earlier;
  try {
    earlier = await api.json(`v1/motor-lists/${name}`, { signal });
  } catch (error) {
    if (!(error instanceof Problem && error.status === 404)) throw error;
  }
  return [
    remarks([], notes),
    section(
      t("What was read"),
      plainly(
        tn("{count} motor, as the list {name}.", "{count} motors, as the list {name}.", { count, name }),
      ),
      asRead(motors, units),
    ),
    section(
      t("What it changes"),
      earlier
        ? changesIn(earlier, motors, units)
        : plainly(t("There is no earlier list to compare it with.")),
    ),
  ];
};

/** @returns {Upload<MotorListImport> & Shelf<MotorListSummary>} */
export const motorLists = () => ({
  path: "v1/motor-lists",
  template: "motor-list",
  title: t("Motor lists"),
  uploadTitle: t("Upload a motor list"),
  fileLabel: t("Table of motors (XLSX, XLS, ODS or CSV)"),
  accept: TABLE_FILES,
  settings: ["decimal", "encoding", "ignore"],
  nameHint: t("The file’s name"),
  nameFor,
  review: reviewOf,
  exportScope: "previews",
  columns: [[t("Motors"), ({ motor_count: count }) => number(count), "number"]],
  summary: () =>
    t("A motor list is chosen in Select, under Motor. A list never changes: upload it again under its name."),
});
