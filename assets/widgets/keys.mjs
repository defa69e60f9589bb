/** The keyboard. Each key does what a control on the page does too. */

/**
 * @typedef {object} Binding
 * @property {string[]} keys Such as "E", "Space" or "Ctrl+Shift+Z".
 * @property {string} [does] Its line in the help, if it has one.
 * @property {(key: string) => unknown} [run]
 * @property {() => unknown} [when]
 * @property {number} [rank] Of the bindings that apply, the highest alone runs. So Escape ends one thing at a time.
 * @property {string} [within] A selector of the text fields in which it works too.
 */

/** @type {Binding[]} */
export const bindings = [];

/** @param {Binding[]} more */
export function bindKeys(...more) {
  bindings.push(...more);
}

const MOVING_KEYS = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "Home", "End"];

/**
 * Whether the control with the focus needs a key for itself.
 * @param {HTMLElement} target
 * @param {string} key
 * @param {boolean} control Whether Ctrl or Cmd is held.
 */
function belongsTo(target, key, control) {
  // A clicker must go on working after the lecturer has touched a control.
  if (key.startsWith("Page")) return false;
  if (target.matches("input[type=range]")) return MOVING_KEYS.includes(key);
  if (target.matches("input[type=checkbox]")) return key === "Space";
  if (target.matches("select")) return !control && key !== "Escape";
  return target.matches("input, textarea");
}

/** @param {KeyboardEvent} event */
function press(event) {
  if (event.altKey || document.querySelector("dialog:modal")) return;
  const target = /** @type {HTMLElement} */ (event.target);
  const control = event.ctrlKey || event.metaKey;
  const key = event.key === " " ? "Space" : event.key.length === 1 ? event.key.toUpperCase() : event.key;
  // The browser does this for modal dialogs alone.
  const dialog = /** @type {HTMLDialogElement | null} */ (document.querySelector("dialog[open]"));
  if (key === "Escape" && dialog) return dialog.close();
  if (target.matches("button, summary") && ["Space", "Enter"].includes(key)) return;
  const typing = belongsTo(target, key, control);
  const name = (control ? `Ctrl+${event.shiftKey ? "Shift+" : ""}` : "") + key;
  const [found] = bindings
    .filter(({ keys, run, when }) => run && keys.includes(name) && (!when || when()))
    .filter(({ within }) => !typing || (within && target.matches(within)))
    .sort((first, second) => (second.rank ?? 0) - (first.rank ?? 0));
  if (!found) return;
  event.preventDefault();
  found.run?.(name);
}

export function listenForKeys() {
  document.addEventListener("keydown", press);
  // After a click with the mouse, Space and Enter must not press that button again.
  document.addEventListener(
    "click",
    ({ target, detail }) => detail && target instanceof HTMLButtonElement && target.blur(),
  );
}
