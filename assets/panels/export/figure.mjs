/**
 * The figure in the dialog. It is a draft, which holds only choices of look, until the author names it or composes.
 * From then on each change is an edit of the game, so that saving, autosave and undo cover it.
 */

import { submit } from "../../store/edits.mjs";
import { state } from "../../store/state.mjs";
import { enterDrafts } from "../../widgets/drafts.mjs";
import { dismiss } from "../../widgets/messages.mjs";

/** @type {FigureEntry} */
let draft = { panels: [{}] };
/** Undo may take the named figure away, and redo bring it back. @type {string | null} */
let wanted = null;
let saving = 0;

export const current = {
  /** @type {string | null} */
  name: null,
  entry: draft,
  /** The panel that the controls are about. */
  panel: 0,
  /** What is selected in it: vertices and ellipses, or one other mark. @type {Key[]} */
  selection: [],
  /** The latest preview. @type {Exported | null} */
  drawn: null,
};

/** @type {{changed: () => void, selected: () => void, refused: (text: string) => void}} */
export const listeners = { changed() {}, selected() {}, refused() {} };

export const savedNames = () => state.game.figures.map(([name]) => name);
export const panelOf = (entry = current.entry) => entry.panels[current.panel];
/** @type {(first: Key, second: Key) => boolean} */
export const sameKey = (first, second) => JSON.stringify(first) === JSON.stringify(second);

/**
 * @param {string | null} name
 * @returns {FigureEntry | undefined}
 */
function savedEntry(name) {
  const text = state.game.figures.find(([each]) => each === name)?.[1];
  const entry = text && JSON.parse(text, (_, value) => value ?? undefined);
  return entry && { ...entry, panels: entry.panels?.length ? entry.panels : [{}] };
}

/**
 * @param {number} panel
 * @param {Key[]} selection
 */
export function select(panel, selection = []) {
  // What was typed belongs to the panel and the note that are selected until now.
  enterDrafts();
  Object.assign(current, { panel, selection });
  listeners.selected();
}

/** @param {string | null} name Null for the draft. */
export function choose(name) {
  const entry = savedEntry((wanted = name));
  Object.assign(current, { name: entry ? name : null, entry: entry ?? draft, selection: [] });
  current.panel = Math.min(current.panel, current.entry.panels.length - 1);
  listeners.changed();
}

/** The game has changed, and not by this dialog's own edit. */
export const followGame = () => saving || choose(wanted);
export const forgetName = () => void (wanted = null);

/** The draft shows what the page does. */
export function startDraft() {
  const view = state.view === "shares" || (state.game.noLayers && state.view === "layers") ? undefined : state.view;
  const { order, seed, threshold } = state.turns;
  const turns = { order: order === "round-robin" ? undefined : order, seed: order === "random" ? seed : undefined };
  draft = tidied({
    ...draft,
    ...turns,
    threshold,
    arranged: isArrangedAtFirst(draft.style),
    spacing: undefined,
    panels: [{ view }],
  });
  choose(wanted);
}

/** @param {string | undefined} style */
export const isArrangedAtFirst = (style) => (style && !state.game.hasPositions && !state.moved.size) || undefined;

/**
 * Without what says nothing, so that the file stays short.
 * @param {FigureEntry} entry
 * @returns {FigureEntry}
 */
function tidied(entry) {
  for (const panel of entry.panels)
    panel.touches = panel.touches?.filter(({ of, ...rest }) =>
      Object.values(rest).some((value) => value !== undefined),
    );
  const isEmpty = (/** @type {any} */ value) => value === "" || (value instanceof Object && !Object.keys(value).length);
  const keeps = (/** @type {string} */ key) => key === "placement" || /^\d*$/.test(key);
  return JSON.parse(JSON.stringify(entry, (key, value) => (isEmpty(value) && !keeps(key) ? undefined : value)));
}

/**
 * @param {string} name
 * @param {FigureEntry | null} entry
 * @param {string} oldName
 */
async function save(name, entry, oldName) {
  saving++;
  const isTaken = await submit({ edit: "figure", figure: name, entry: entry && JSON.stringify(entry), oldName });
  saving--;
  if (isTaken) return listeners.selected();
  // A message over the graph would lie behind the dialog.
  listeners.refused(document.querySelector(".message.error span")?.textContent ?? "");
  dismiss("error");
}

/**
 * @param {(entry: FigureEntry, panel: FigurePanel) => unknown} mutate
 * @param {boolean} composes Whether it is work worth keeping, and not just a choice of look.
 */
export function change(mutate, composes = true) {
  const entry = structuredClone(current.entry);
  mutate(entry, panelOf(entry));
  current.entry = tidied(entry);
  for (let number = 1; composes && current.name === null; number++) {
    const name = number === 1 ? "figure" : `figure ${number}`;
    if (!savedNames().includes(name)) wanted = current.name = name;
  }
  if (current.name === null) draft = current.entry;
  else save(current.name, current.entry, current.name);
  listeners.changed();
}

/** @param {string} name */
export function rename(name) {
  if (!name || name === current.name) return listeners.selected();
  if (savedNames().includes(name)) return listeners.refused(`The game has a figure named "${name}" already.`);
  save(name, current.entry, current.name ?? name);
  wanted = current.name = name;
  listeners.selected();
}

export function remove() {
  if (current.name !== null) save(current.name, null, current.name);
  current.name = null;
  Object.assign(current, { entry: draft, panel: 0, selection: [] });
  listeners.changed();
}

/** What a request says of the figure. One that is as it was saved goes by its name, as on the command line. */
export function figureFields() {
  const [entry, saved] = [current.entry, savedEntry(current.name)].map((each) => JSON.stringify(each));
  return { figure: current.name, entry: entry === saved ? null : entry };
}

/**
 * The panel's entry for a mark, which is added if there is none.
 * @param {FigurePanel} panel
 * @param {Key} key
 */
export function touchOf(panel, key) {
  const found = panel.touches?.find(({ of }) => sameKey(of, key));
  /** @type {FigureTouch} */
  const touch = found ?? { of: key };
  if (!found) panel.touches = [...(panel.touches ?? []), touch];
  return touch;
}

/** The spacing that the preview has, as the figure would hold it. */
export function drawnSpacing() {
  const panel = current.drawn?.panels.find(({ isSpaced }) => isSpaced);
  return /** @type {Point | undefined} */ (
    panel?.unit.map((unit) => Number((unit / panel.enlargement).toPrecision(4)))
  );
}

/**
 * The ids that a selection stands for.
 * @param {Key[]} keys
 */
export const verticesOf = (keys) =>
  keys.flatMap(([kind, name]) =>
    kind === "vertex" ? [name] : kind === "ellipsis" ? (current.entry.ellipses?.[Number(name)] ?? []) : [],
  );
