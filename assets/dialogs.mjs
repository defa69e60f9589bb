/** Dialogs, which leave the page when they close. */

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
  const buttons = Object.entries({ Close: () => dialog.close(), ...actions }).map(([text, action], place, all) => {
    const button = html("button", { class: place && place === all.length - 1 ? "primary" : null }, text);
    button.onclick = action;
    return button;
  });
  dialog.append(html("div", { class: "buttons" }, ...buttons));
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  if (modal) dialog.showModal();
  else dialog.show();
  return dialog;
}
