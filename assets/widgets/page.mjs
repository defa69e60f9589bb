/** The places in assets/page.html where a panel puts its elements. Within a place, they stand in the panels' order. */

import { markChosen } from "./controls.mjs";
import { byId, html } from "./dom.mjs";

export const place = {
  /** In the header, left and right of the title. */
  actions: byId("actions"),
  title: byId("heading"),
  tools: byId("tools"),
  /** An element here with `data-covers` set to top, right or bottom is kept clear of the fitted graph. */
  graph: byId("graph"),
  overGraph: byId("graph-tools"),
  underGraph: byId("bottom-bar"),
  side: byId("side"),
  footer: byId("footer"),
};

/**
 * Add a tab to the side panel.
 * @param {string} name
 * @param {(Node | string)[]} content
 */
export function addTab(name, ...content) {
  byId("tabs").append(html("button", { "data-tab": name }, name[0].toUpperCase() + name.slice(1)));
  return addToTab(name, html("section", { id: `${name}-tab` }, ...content));
}

/**
 * @param {string} name
 * @param {HTMLElement} part
 */
export function addToTab(name, part) {
  part.dataset.inTab = name;
  return place.side.appendChild(part);
}

/** @param {string} name */
export function showTab(name) {
  document.body.dataset.panel = name;
  markChosen(byId("tabs"), "tab", name);
  for (const part of place.side.querySelectorAll("[data-in-tab]"))
    part.toggleAttribute("hidden", part.getAttribute("data-in-tab") !== name);
}
