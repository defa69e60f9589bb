/** What draws the vertices, arcs and tokens, and feels the pointer on them: Cytoscape on the page, SVG in a live file. */

export const surface = /** @type {Surface} */ ({});

/** @type {Record<string, Function[]>} */
const listeners = {};

/**
 * @template {keyof SurfaceEvents} Name
 * @param {Name} name
 * @param {(...details: SurfaceEvents[Name]) => unknown} listener
 */
export const onSurface = (name, listener) => void (listeners[name] ??= []).push(listener);

/**
 * For the surface alone.
 * @template {keyof SurfaceEvents} Name
 * @param {Name} name
 * @param {SurfaceEvents[Name]} details
 */
export function notice(name, ...details) {
  for (const listener of listeners[name] ?? []) listener(...details);
}
