/** Dialogs, which leave the page when they close. */

import { button } from "./controls.mjs";
import { html } from "./dom.mjs";

/**
 * @param {string} id
 * @param {string} title
 * @param {(Node | string)[]} content
 * @param {Record<string, () => unknown>} actions The last is the main one.
 * @param {boolean} modal
 */
export function openDialog(id, title, content, actions = {}, modal = true) {
  document.getElementById(id)?.remove();
  const dialog = html("dialog", { id, "aria-label": title }, html("h2", {}, title), ...content);
  const buttons = Object.entries({ Close: () => dialog.close(), ...actions }).map(([text, action], place, all) =>
    button(text, action, { class: place && place === all.length - 1 ? "primary" : null }),
  );
  dialog.append(html("div", { class: "buttons" }, ...buttons));
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  if (modal) dialog.showModal();
  else dialog.show();
  return dialog;
}
