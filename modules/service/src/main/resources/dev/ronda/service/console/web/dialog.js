/** @import {Child} from "./dom.js" */
import { messageOf } from "./client.js";
import { h, render } from "./dom.js";
import { warning } from "./widgets.js";

/**
 * @typedef {object} Dialog
 * @property {string} title
 * @property {Child} body
 * @property {string} submit The label of the button.
 * @property {(form: FormData) => Promise<unknown>} action If it fails, the dialog stays open and says why.
 * @property {(form: FormData) => void} [changed]
 * @property {boolean} [danger]
 * @property {boolean} [required] Whether it cannot be dismissed.
 */

/** Resolves when the dialog has closed. @param {Dialog} spec @returns {Promise<void>} */
export function openDialog(spec) {
  const dialog = document.createElement("dialog");
  const form = document.createElement("form");
  const error = h("div", { role: "alert" });
  const cancel = h("button", { type: "button", hidden: spec.required }, "Back");
  const submit = h(`button.${spec.danger ? "danger" : "primary"}`, { type: "submit" }, spec.submit);
  render(form, h("h2", {}, spec.title), spec.body, error, h("footer", {}, cancel, submit));
  cancel.addEventListener("click", () => dialog.close());
  form.addEventListener("input", () => spec.changed?.(new FormData(form)));
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    submit.toggleAttribute("disabled", true);
    try {
      await spec.action(new FormData(form));
      dialog.close();
    } catch (failure) {
      render(error, warning(messageOf(failure)));
      submit.toggleAttribute("disabled", false);
    }
  });
  dialog.addEventListener("cancel", (event) => spec.required && event.preventDefault());
  dialog.setAttribute("aria-label", spec.title);
  dialog.append(form);
  document.body.append(dialog);
  dialog.showModal();
  spec.changed?.(new FormData(form));
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.remove())));
}

/** @param {string} label @param {Child} control */
export function field(label, control) {
  return h("label.field", {}, h("span", {}, label), control);
}

/** @param {string} name @param {string} label */
export function checkbox(name, label) {
  return h("label.check", {}, h("input", { type: "checkbox", name }), label);
}

/** @param {string} name @param {[value: string, label: string][]} options */
export function select(name, options) {
  return h(
    "select",
    { name },
    options.map(([value, label]) => h("option", { value }, label)),
  );
}
