// Asks for an API key, and keeps it until the tab is closed.

import { h, labelled, notice, openDialog } from "../common/dom.js";

const ITEM = "ballscrew-key";
let asking;

export const storedKey = () => sessionStorage.getItem(ITEM);

/** Resolves when the dialog closes. Calls that are refused at the same time share one dialog. */
export function askForKey(api, complaint) {
  asking ??= new Promise((resolve) => {
    // A header cannot hold other characters.
    const input = h("input", {
      type: "password",
      autocomplete: "off",
      pattern: "\\s*[!-~]*\\s*",
      autofocus: true,
    });
    const onsubmit = (event) => {
      event.preventDefault();
      api.key = input.value.trim();
      sessionStorage.setItem(ITEM, api.key);
      dialog.close();
    };
    const about = h(
      "p",
      { class: "aside" },
      "The operator makes one with ",
      h("code", {}, "ballscrew keys create"),
      ". It is kept until you close this tab.",
    );
    const parts = [
      complaint && notice("error", complaint),
      labelled("API key", input),
      about,
      h("button", { class: "primary" }, "Use this key"),
    ];
    const dialog = openDialog(document.body, "Enter your key", h("form", { class: "key", onsubmit }, parts));
    dialog.addEventListener("close", () => {
      asking = undefined;
      resolve();
    });
  });
  return asking;
}
