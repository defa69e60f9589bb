/** The browser's own controls, as the panels use them. */

import { html } from "./dom.mjs";
import { bindKeys } from "./keys.mjs";

/** @type {(text: string, action: () => unknown, attributes?: import("./dom.mjs").Attributes) => HTMLButtonElement} */
export const button = (text, action, attributes) =>
  html("button", { type: "button", onclick: () => action(), ...attributes }, text);

/**
 * Its picture comes from the stylesheet.
 * @type {(id: string, hint: string, action: () => unknown) => HTMLButtonElement}
 */
export const iconButton = (id, hint, action) =>
  button("", action, { id, class: "icon", title: hint, "aria-label": hint });

/** @typedef {Record<string, string> | [string, string][]} Options Values and their texts. A list keeps its order. */

/** @param {Options} options */
export const optionsOf = (options) =>
  (Array.isArray(options) ? options : Object.entries(options)).map(([value, text]) => html("option", { value }, text));

/** @type {(label: string, options: Options, attributes?: import("./dom.mjs").Attributes) => HTMLSelectElement} */
export const dropDown = (label, options, attributes) =>
  html("select", { "aria-label": label, ...attributes }, ...optionsOf(options));

/**
 * Buttons of which one is chosen. Each carries `data-<group>="<value>"`.
 * @param {string} group
 * @param {Record<string, string[]>} options Each value's text and hint.
 * @param {(value: any) => unknown} choose
 */
export function segments(group, options, choose) {
  const buttons = Object.entries(options).map(([value, [text, title]]) =>
    button(text, () => choose(value), { [`data-${group}`]: value, title }),
  );
  return html("div", { class: "segments" }, ...buttons);
}

/**
 * @param {Element} parent
 * @param {string} group
 * @param {string} value
 */
export function markChosen(parent, group, value) {
  for (const each of parent.querySelectorAll(`[data-${group}]`))
    each.setAttribute("aria-pressed", String(each.getAttribute(`data-${group}`) === value));
}

/**
 * A part that opens on a click.
 * @param {HTMLElement} content
 * @param {(Node | string)[]} title
 */
export const fold = (content, ...title) =>
  html("details", { id: `${content.id}-fold`, class: "fold" }, html("summary", {}, ...title), content);

/**
 * A button, and the list that it opens until a click or Escape. Safari has popovers only from version 17.
 * @param {string} id
 * @param {string} text
 * @param {string} title
 * @param {(list: HTMLElement) => unknown} fill
 */
export function menu(id, text, title, fill) {
  const list = html("div", { id: `${id}-menu`, class: "menu", hidden: true });
  const opener = button(text, () => toggle(list.hidden), { id, title, class: "menu-button", "aria-expanded": "false" });
  /** @param {boolean} wanted */
  function toggle(wanted) {
    if (list.contains(document.activeElement)) opener.focus();
    list.hidden = !wanted;
    opener.setAttribute("aria-expanded", String(wanted));
    if (wanted) fill(list);
  }
  list.onclick = ({ target }) => /** @type {Element} */ (target).closest("button") && toggle(false);
  /** @param {Event} event */
  const closeIfElsewhere = (event) =>
    list.hidden || event.composedPath().some((part) => part === list || part === opener) || toggle(false);
  for (const type of ["pointerdown", "focusin"]) document.addEventListener(type, closeIfElsewhere, true);
  bindKeys({ keys: ["Escape"], run: () => toggle(false), when: () => !list.hidden, rank: 3 });
  return [opener, list];
}
