/** Building elements. Strings become text nodes, so users' text is never read as markup. */

/**
 * A function listens to the event that its name gives, such as `onclick`. False, null and undefined set nothing.
 * @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes
 */

/** @type {(text: string, parent: Element) => (Node | string)[]} */
let spell = (text) => [text];

/** @param {typeof spell} speller Turns each text into what shows it. */
export const spellWith = (speller) => void (spell = speller);

/**
 * @param {Element} element
 * @param {string} text
 */
export const setText = (element, text) => element.replaceChildren(...spell(text, element));

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {Element} T
 * @param {T} node
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) node.setAttribute(name, value === true ? "" : String(value));
  }
  node.append(...children.flatMap((child) => (typeof child === "string" ? spell(child, node) : child)));
  return node;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @type {WeakMap<Element, Map<string, Element>>} */
const built = new WeakMap();

/**
 * Give `parent` one child for each item. A child whose item is as it was stays in place, and costs no layout.
 * @template Item
 * @template {Element} Child
 * @param {Element} parent
 * @param {Item[]} items
 * @param {(item: Item) => Child} build
 * @returns {Child[]}
 */
export function syncChildren(parent, items, build) {
  const before = built.get(parent);
  const now = new Map();
  const children = items.map((item) => {
    const key = JSON.stringify(item);
    const child = (now.has(key) ? undefined : before?.get(key)) ?? build(item);
    now.set(key, child);
    return /** @type {Child} */ (child);
  });
  built.set(parent, now);
  setChildren(parent, children);
  return children;
}

/**
 * Like `replaceChildren`, but a child that stays is not moved, and so keeps the focus and a click under way.
 * @param {Element} parent
 * @param {Element[]} children
 */
export function setChildren(parent, children) {
  const kept = new Set(children);
  for (const child of [...parent.children]) if (!kept.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = next.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

/**
 * Say that an element shows an earlier state. The stylesheet dims it, unless that is over in a moment.
 * @param {Element} element
 * @param {boolean} isOutdated
 */
export function markOutdated(element, isOutdated) {
  if (isOutdated) element.setAttribute("aria-busy", "true");
  else element.removeAttribute("aria-busy");
}
