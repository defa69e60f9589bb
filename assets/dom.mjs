/** Building elements. Strings become text nodes, so users' text is never read as markup. */

/** @typedef {Record<string, string | number | null | undefined>} Attributes */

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
    if (value != null) node.setAttribute(name, String(value));
  }
  node.append(...children);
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

/**
 * Wire up the buttons that carry `data-<group>`, and return a function that marks one as chosen.
 * @param {string} group
 * @param {(value: string) => void} chosen
 */
export function choices(group, chosen) {
  const buttons = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(`button[data-${group}]`))];
  for (const button of buttons) button.addEventListener("click", () => chosen(button.dataset[group] ?? ""));
  return (/** @type {string} */ value) => {
    for (const button of buttons) button.setAttribute("aria-pressed", String(button.dataset[group] === value));
  };
}

/**
 * A line for work under way: a few words, a bar, and a way to cancel it.
 * @param {string} name
 * @param {() => unknown} cancel
 */
export function taskRow(name, cancel) {
  const [words, bar, button] = [
    html("span"),
    html("progress", { "aria-label": "Progress" }),
    html("button", {}, "Cancel"),
  ];
  button.onclick = cancel;
  /** @type {(text: string, part: number | null) => void} */
  const show = (text, part) => {
    words.textContent = text;
    if (part !== null && Number.isFinite(part)) bar.value = part;
    else bar.removeAttribute("value");
  };
  return { row: html("div", { class: "task", "data-task": name }, words, bar, button), show };
}

/** @param {number} milliseconds */
export function sleep(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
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
  const [before, now] = [built.get(parent), new Map()];
  const children = items.map((item) => {
    const key = JSON.stringify(item);
    const child = (now.has(key) ? undefined : before?.get(key)) ?? build(item);
    now.set(key, child);
    return /** @type {Child} */ (child);
  });
  built.set(parent, now);
  const kept = new Set(/** @type {Element[]} */ (children));
  for (const child of [...parent.children]) if (!kept.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = next.nextElementSibling;
    else parent.insertBefore(child, next);
  }
  return children;
}
