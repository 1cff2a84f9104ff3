// Above the form: the task, the examples to start from, and Undo.

import { button, h, labelled, refill, segments, select } from "../common/dom.js";
import { t } from "../common/language.js";

/** @import { Task } from "../form/types.js" */
/** @import { Host } from "./types.js" */

/** @returns {Record<string, string>} */
const exampleTitles = () => ({
  router: t("CNC router axis"),
  mill: t("Milling table, preloaded"),
  lift: t("Lifting table"),
  press: t("Servo press, by load spectrum"),
  "thk-horizontal": t("THK’s example: horizontal transfer"),
  "thk-vertical": t("THK’s example: vertical conveyor"),
});

export class StartBar {
  #tasks = h("div");

  /**
   * @param {Host} host
   * @param {{ task: (task: Task) => void, example: (name: string) => void, undo: () => void }} on
   */
  constructor(host, on) {
    this.hasTasks = host.tasks;
    this.onTask = on.task;
    /** @type {[string, string][]} */
    const choices = Object.keys(host.examples).map((name) => [name, exampleTitles()[name]]);
    this.examples = select([["own", t("Your own axis")], ...choices, ["empty", t("Empty form")]], "own", {
      onchange: ({ target }) => on.example(target.value),
    });
    this.examples.options[0].hidden = true;
    // Not `disabled`, which would drop the focus after the last step.
    this.undo = button(t("Undo"), on.undo, { "aria-label": t("Undo the last change") });
    const from = h("div", { class: "from" }, labelled(t("Start from"), this.examples), this.undo);
    this.element = h("div", { class: "start" }, host.settings, this.#tasks, from);
  }

  /** @param {{ task: Task, canUndo: boolean }} state */
  update({ task, canUndo }) {
    const tasks = { select: t("Find a screw"), part: t("Check a part"), custom_part: t("Own screw") };
    if (this.hasTasks && this.#tasks.dataset.task !== task)
      refill(this.#tasks, segments(t("Task"), tasks, task, this.onTask));
    this.#tasks.dataset.task = task;
    this.examples.value = "own";
    this.undo.ariaDisabled = `${!canUndo}`;
  }
}
