/** The bar above the preview, with what can be done to the selection. */

import { button, dropDown } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { enterDraft, showValue } from "../../widgets/drafts.mjs";
import { oneAtRest } from "../../widgets/timing.mjs";
import { change, current, panelOf, sameKey, select, touchOf, verticesOf } from "./figure.mjs";

const SIDES = { "": "Any side", below: "Below", above: "Above", left: "Left", right: "Right" };
export const TEXT_HINT = "$…$ is maths. {welfare}, {load 1} and {rule} are filled in.";

export const actions = html("div", { class: "actions", role: "toolbar", "aria-label": "The selection" });
const text = html("input", {
  name: "note",
  maxlength: 600,
  placeholder: "Text",
  "aria-label": "Text",
  title: TEXT_HINT,
  autocomplete: "off",
});
/** The note that the field is about, which may no longer be selected when the typing rests. */
let typedIn = { panel: 0, note: 0 };
const typing = oneAtRest(() =>
  change(({ panels }) => Object.assign(panels[typedIn.panel]?.notes?.[typedIn.note] ?? {}, { text: text.value })),
);
text.oninput = typing.later;
text.onchange = typing.now;

/** @type {(words: string, action: () => unknown, title: string, pressed?: boolean) => HTMLElement} */
const act = (words, action, title, pressed) =>
  button(words, action, {
    title,
    "data-action": words,
    "aria-pressed": pressed === undefined ? null : String(pressed),
  });
/** @type {(words: string) => HTMLElement} */
const hint = (words) => html("span", { class: "quiet" }, words);
/** @param {Key} key */
const touchAt = (key) => panelOf().touches?.find(({ of }) => sameKey(of, key));

/**
 * @param {string} kind
 * @param {string[]} vertices
 */
function addNote(kind, vertices) {
  const number = panelOf().notes?.length ?? 0;
  const note = { kind, text: kind === "note" ? "Note" : "", vertices };
  change((_, panel) => (panel.notes = [...(panel.notes ?? []), note]));
  select(current.panel, [["note", String(number)]]);
  text.focus();
  text.select();
}

/** @param {Parameters<typeof change>[0]} mutate */
function changeAndLetGo(mutate) {
  current.selection = [];
  change(mutate);
}

function forNothing() {
  const hidden = panelOf().touches?.filter((touch) => touch.hidden) ?? [];
  const unhide = () => change((_, panel) => hidden.forEach(({ of }) => (touchOf(panel, of).hidden = undefined)));
  return [
    act("Note", () => addNote("note", []), "Add a text"),
    ...(hidden.length ? [act("Show what is hidden", unhide, "Bring back this panel's hidden labels and arcs")] : []),
    hint("Drag a label, a vertex or an arc. Drag a box around vertices to annotate them."),
  ];
}

/** @param {string[]} vertices */
function forVertices(vertices) {
  const { entry, selection } = current;
  const runs = selection.filter(([kind]) => kind === "ellipsis").map(([, number]) => Number(number));
  const otherRuns = entry.ellipses?.filter((_, number) => !runs.includes(number)) ?? [];
  const labels = vertices.flatMap((id) => ["name", "inside"].map((kind) => [kind, id]));
  const areHidden = labels.every((key) => touchAt(key)?.hidden);
  const toggle = () =>
    change((_, panel) => labels.forEach((key) => (touchOf(panel, key).hidden = !areHidden || undefined)));
  const putBack = () => change((changed) => vertices.forEach((id) => delete changed.vertices?.[id]));
  return [
    act("Note", () => addNote("note", vertices), "Add a text beside the selection"),
    act("Brace", () => addNote("brace", vertices), "Add a brace along the selection"),
    act("Outline", () => addNote("outline", vertices), "Add a dotted outline around the selection"),
    runs.length === selection.length
      ? act(
          "Show the vertices",
          () => changeAndLetGo((changed) => (changed.ellipses = otherRuns)),
          "Remove the ellipsis",
        )
      : act(
          "Ellipsis",
          () => changeAndLetGo((changed) => (changed.ellipses = [...otherRuns, vertices])),
          "Put three dots in their place",
        ),
    act(areHidden ? "Show labels" : "Hide labels", toggle, "In this panel"),
    ...(vertices.some((id) => Object.hasOwn(entry.vertices ?? {}, id))
      ? [act("Put back", putBack, "To where the game has them")]
      : []),
  ];
}

/** @param {number} number */
function forNote(number) {
  const note = panelOf().notes?.[number];
  if (!note) return [];
  if (typedIn.panel !== current.panel || typedIn.note !== number) enterDraft(text);
  typedIn = { panel: current.panel, note: number };
  showValue(text, note.text ?? "");
  const side = dropDown("Side", SIDES, { name: "side", "data-action": "Side" });
  side.value = note.side ?? "";
  side.onchange = () =>
    change((_, panel) => Object.assign(panel.notes?.[number] ?? {}, { side: side.value, at: undefined }));
  return [
    text,
    ...(note.kind === "brace" ? [side] : []),
    act("Remove", () => changeAndLetGo((_, panel) => panel.notes?.splice(number, 1)), "Or press Delete"),
  ];
}

/** @param {Key} key */
function forMark(key) {
  const touch = touchAt(key);
  /** @type {(words: string, field: "dashed" | "highlighted") => HTMLElement} */
  const flag = (words, field) =>
    act(
      words,
      () => change((_, panel) => (touchOf(panel, key)[field] = !touch?.[field] || undefined)),
      "In this panel",
      Boolean(touch?.[field]),
    );
  const reset = () => change((_, panel) => (panel.touches = panel.touches?.filter(({ of }) => !sameKey(of, key))));
  const hide = () => changeAndLetGo((_, panel) => (touchOf(panel, key).hidden = true));
  const isArc = key[0] === "arc" || key[0] === "move";
  return [
    ...(isArc ? [flag("Dashed", "dashed"), flag("Highlight", "highlighted")] : []),
    ...(key[0] === "node" ? [] : [act("Hide", hide, "Or press Delete")]),
    ...(touch ? [act("Put back", reset, "As flgviz draws it")] : []),
    hint(
      isArc ? "Drag it to bend it." : key[0] === "facility" ? "Drop it on a vertex to move the facility there." : "",
    ),
  ];
}

/** A press on a button may end the typing of a caption, which repaints. The button must stay until it is clicked. */
let isPressed = false;
actions.onpointerdown = (/** @type {Event} */ { target }) => void (isPressed = target instanceof HTMLButtonElement);
for (const type of ["click", "pointercancel"]) document.addEventListener(type, () => void (isPressed = false), true);
actions.onpointerleave = () => {
  if (!isPressed) return;
  // On a touch screen the click is still to come.
  setTimeout(() => {
    isPressed = false;
    paintActions();
  }, 100);
};

export function paintActions() {
  if (isPressed) return;
  const [key] = current.selection;
  const vertices = verticesOf(current.selection);
  const parts = !key
    ? forNothing()
    : vertices.length
      ? forVertices(vertices)
      : key[0] === "note"
        ? forNote(Number(key[1]))
        : forMark(key);
  const focused = actions.contains(document.activeElement) && document.activeElement?.getAttribute("data-action");
  // The field stays in place, with its focus.
  for (const child of [...actions.children]) if (!parts.includes(/** @type {HTMLElement} */ (child))) child.remove();
  actions.append(...parts.filter((part) => part.parentNode !== actions));
  if (focused) (parts.find((part) => part.dataset.action === focused) ?? parts[0])?.focus();
}

/** What Delete does. */
export function removeSelection() {
  /** @type {HTMLElement | null} */ (actions.querySelector("[data-action=Remove], [data-action=Hide]"))?.click();
}
