/** Messages over the graph. There is at most one of each kind. */

import { button } from "./controls.mjs";
import { byId, html } from "./dom.mjs";

/** @typedef {"error" | "warning" | "hint" | "offline" | "report" | "storage" | "unsaved"} Kind */

/**
 * @param {Kind} kind
 * @param {string} text
 */
export function tell(kind, text) {
  dismiss(kind);
  const close = button("×", () => message.remove(), { "aria-label": "Close" });
  const message = html("div", { class: `message ${kind}` }, html("span", {}, text), close);
  byId("messages").append(message);
  if (kind === "hint") setTimeout(() => message.remove(), 5000);
  if (kind === "report") setTimeout(() => message.remove(), 15000);
}

/** @param {Kind[]} kinds */
export function dismiss(...kinds) {
  for (const kind of kinds) document.querySelector(`.message.${kind}`)?.remove();
}
