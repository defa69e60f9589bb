/** The oldest browsers that the page works in, and what MDN's data says that they lack. */

import { createRequire } from "node:module";

export const data = createRequire(import.meta.url)("@mdn/browser-compat-data");

const OLDEST = { safari: "16.4", safari_ios: "16.4", chrome: "111", edge: "111", firefox: "115" };

/** Features that the page may use all the same, with all that is listed under them, and why. */
const HARMLESS = {
  "css.properties.text-wrap": "Lines break in the usual way.",
  "css.properties.scrollbar-width": "The scrollbar has its usual width.",
  "css.properties.cursor": "Only iOS lacks some, and a finger has no cursor.",
  "css.properties.resize": "On iOS, a text area keeps its size.",
  "css.properties.font-family.math": "It ends a list of fonts, and the browser's own follows.",
  "api.Element.wheel_event": "Only iOS lacks it, where fingers pinch instead.",
  "api.Element.touchstart_event": "Only Safari on a Mac lacks it, which has no touch screen.",
  "api.Element.contextmenu_event": "Only iOS lacks it, and there is no such menu to keep shut.",
  "api.MouseEvent.movementX": "It pans with a mouse's other buttons, which iOS lacks too.",
  "api.MouseEvent.movementY": "As movementX.",
  "api.Clipboard.write": "Copying an image asks whether it is there, and else offers the download.",
  "api.ClipboardItem": "As Clipboard.write.",
};

/** The entry at a path such as `api.Element.ariaPressed`, if there is one. */
export const entry = (path) =>
  path.split(".").reduce((at, key) => (at && Object.hasOwn(at, key) ? at[key] : undefined), data);

/** A version may also be `false`, "preview", or a bound such as "≤79". */
function isBy(version, limit) {
  return /\d/.test(version) && version.replace("≤", "").localeCompare(limit, "en", { numeric: true }) <= 0;
}

/**
 * The browsers that lack a feature. A partial implementation counts as one.
 * @param {string} path
 * @param {string[]} prefixes The spellings that are given, such as "" and "-webkit-".
 */
export function lacking(path, prefixes = [""]) {
  const support = entry(path)?.__compat?.support;
  if (!support || Object.keys(HARMLESS).some((allowed) => `${path}.`.startsWith(`${allowed}.`))) return [];
  const serves = (way, version) =>
    !way.flags &&
    !way.alternative_name &&
    prefixes.includes(way.prefix ?? "") &&
    isBy(way.version_added, version) &&
    !isBy(way.version_removed, version);
  return Object.entries(OLDEST)
    .filter(([browser, version]) => ![support[browser]].flat().some((way) => serves(way, version)))
    .map(([browser, version]) => `${data.browsers[browser].name} ${version}`);
}

/** The paths of all features under `path`, by their last name. */
export function pathsByName(path, found = new Map()) {
  for (const name of Object.keys(entry(path))) {
    if (name === "__compat") continue;
    found.set(name, [...(found.get(name) ?? []), `${path}.${name}`]);
    pathsByName(`${path}.${name}`, found);
  }
  return found;
}
