/**
 * A *draft* is something that the user has typed or slid, and has not entered yet. Every text field of the page is
 * watched from here. `enterDrafts` comes before anything that would leave a draft behind, and `showValue` never
 * writes over one.
 */

/** @typedef {HTMLInputElement | HTMLTextAreaElement} Field */

/** The text fields that hold a draft. @type {Set<Field>} */
const typedIn = new Set();
/** The other drafts, each as the function that enters it. @type {Set<() => unknown>} */
export const drafts = new Set();

/** @type {(target: any) => target is Field} */
const isTextField = (target) => target.matches?.("textarea, input:not([type=range], [type=checkbox], [type=file])");

document.addEventListener("input", ({ target }) => isTextField(target) && typedIn.add(target), true);
for (const type of ["change", "focusout"])
  document.addEventListener(type, ({ target }) => isTextField(target) && typedIn.delete(target), true);

/** @param {Field} field */
export const hasDraft = (field) => typedIn.has(field);

/** @param {Field} field */
export const discardDraft = (field) => typedIn.delete(field);

/**
 * Do what leaving the field would do.
 * @param {Field} field
 */
export function enterDraft(field) {
  if (typedIn.delete(field) && field.isConnected) field.dispatchEvent(new Event("change", { bubbles: true }));
}

export function enterDrafts() {
  for (const field of [...typedIn]) enterDraft(field);
  for (const enter of [...drafts]) enter();
}

/**
 * Put a text into a field, unless the user is typing there.
 * @param {Field} field
 * @param {string} text
 */
export function showValue(field, text) {
  if (!typedIn.has(field) && field.value !== text) field.value = text;
}
