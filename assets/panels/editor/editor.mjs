/** The mode of editing, with its toolbar and keys. */

import { fit } from "../../graph/viewport.mjs";
import { pin } from "../../store/attention.mjs";
import { show } from "../../store/frames.mjs";
import { intentions } from "../../store/intentions.mjs";
import { isOn, setMode } from "../../store/modes.mjs";
import { pause } from "../../store/player.mjs";
import { inTurn, onceEntered } from "../../store/queue.mjs";
import { on, state } from "../../store/state.mjs";
import { button, dropDown, markChosen, segments } from "../../widgets/controls.mjs";
import { byId, html } from "../../widgets/dom.mjs";
import { bindKeys } from "../../widgets/keys.mjs";
import { place } from "../../widgets/page.mjs";
import {
  arrange,
  closeUnusedForm,
  deleteSelection,
  describeSelection,
  discardForm,
  reverseSelection,
  setSites,
} from "./actions.mjs";
import { cursorTool } from "./cursor_tool.mjs";
import { paintGrid, setSnapping, snapping } from "./grid.mjs";
import { paintSelection, select, selection, thingsIn } from "./selection.mjs";
import { mountSheet, sheet } from "./sheet.mjs";

/** @type {import("../../store/modes.mjs").Mode} */
const EDITING = { name: "editing", traits: { allArcs: true, playable: false, cursorTool } };
const TOOLS = {
  arc: [
    "Arc →",
    "Dragging draws an arc",
    "Click to add a vertex. Drag from a client to where it may shop, to draw an arc.",
  ],
  edge: [
    "Edge ↔",
    "Dragging draws arcs both ways",
    "Click to add a vertex. Drag between two vertices to let each shop at the other.",
  ],
  select: [
    "Select",
    "Dragging moves vertices, or selects with a box",
    "Drag vertices to move them, or the background to select several things.",
  ],
};
const LAYOUTS = {
  "": "Layout…",
  force: "Force",
  circle: "Circle",
  layered: "Layered",
  grid: "Grid",
  original: "Undo my moves",
};

const isEditing = () => isOn(EDITING);
const toggle = button("Edit", () => (isEditing() ? finishEditing() : setEditing(true)), {
  id: "edit",
  title: "Change the graph (E)",
});

/** @param {boolean} editing */
function setEditing(editing) {
  if (!setMode(EDITING, editing)) return;
  toggle.textContent = editing ? "Done" : "Edit";
  toggle.classList.toggle("primary", editing);
  discardForm();
  select([]);
  paintGrid(editing);
  pin(null);
  pause();
  // A map fills the whole area, so it makes room for the toolbar.
  if (state.game.geometry.isMap && !state.viewport.camera) fit();
  // Its arcs, and a diagram's unused lengths, show only while it is edited.
  show();
}

/** What was typed goes into the game first. If it is refused, editing goes on. */
const finishEditing = () => onceEntered(() => setEditing(false));

/**
 * A clicker ends the editing, and goes on with the run.
 * @param {string} key
 */
async function click(key) {
  await finishEditing();
  if (!isEditing()) document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
}

function clearSelection() {
  closeUnusedForm();
  select([]);
}

function toolbar() {
  const hint = html("p", { id: "edit-hint" });
  const tools = segments("tool", TOOLS, choose);
  /** @param {keyof TOOLS} tool */
  function choose(tool) {
    markChosen(tools, "tool", (sheet.className = tool));
    hint.textContent = `${TOOLS[tool][2]} Double-click anything to type its weight, name or length.`;
  }
  choose("arc");
  place.underGraph.append(hint);
  const layout = dropDown("Arrange all vertices", LAYOUTS, { id: "layout", title: "Arrange all vertices" });
  layout.onchange = () => {
    const name = layout.value;
    layout.value = "";
    layout.blur();
    inTurn(() => arrange(name));
  };
  const toggleSnap = () => {
    snap.setAttribute("aria-pressed", String(setSnapping(!snapping)));
    paintGrid(true);
  };
  const snap = button("Snap", toggleSnap, {
    id: "snap",
    title: "Snap vertices to a grid when they are added or moved",
  });
  return html(
    "div",
    { id: "edit-bar", "data-covers": "top" },
    tools,
    layout,
    snap,
    button("Change…", () => inTurn(() => describeSelection()), {
      id: "describe",
      title: "Type a name, a weight or a length (Enter)",
    }),
    button("Site", () => inTurn(() => setSites(true)), {
      id: "make-site",
      title: "Let facilities stand on the selected vertices (S)",
    }),
    button("No site", () => inTurn(() => setSites(false)), {
      id: "make-no-site",
      title: "Keep facilities off the selected vertices, which stay clients (S)",
    }),
    button("Reverse", () => inTurn(reverseSelection), { id: "reverse", title: "Reverse the selected arcs (R)" }),
    button("Delete", () => inTurn(deleteSelection), { id: "delete", title: "Delete what is selected (Delete)" }),
  );
}

/** @type {[string[], string, ((key: string) => unknown)?][]} */
const KEYS = [
  [["Ctrl+A"], "Select everything", () => select(thingsIn({ x: -1e15, y: -1e15 }, { x: 1e15, y: 1e15 }))],
  [["Escape"], "Select nothing, or stop", () => (selection.size ? select([]) : finishEditing())],
  [["Delete", "Backspace"], "Delete what is selected", () => inTurn(deleteSelection)],
  [["R"], "Reverse the selected arcs", () => inTurn(reverseSelection)],
  [["S"], "Make the selected vertices sites, or no sites", () => inTurn(() => setSites())],
  [["Enter", "F2"], "Type a name, a weight or a length", () => inTurn(() => describeSelection())],
  [[..."0123456789"], "", (digit) => inTurn(() => describeSelection(digit))],
  [["0 to 9"], "Give the selected vertex a weight, or the arcs a length"],
  [["Shift+click"], "Select more"],
  [["Right-drag"], "Pan"],
];

export function mount() {
  place.overGraph.append(toggle);
  byId("top-bar").before(toolbar());
  mountSheet();
  intentions.edit = () => setEditing(true);
  bindKeys(
    { keys: ["E"], does: "Start or stop editing", run: () => toggle.click() },
    { keys: ["PageUp", "PageDown"], run: click, when: isEditing },
    ...KEYS.map(([keys, does, run]) => ({ keys, does: does && `Editing: ${does}`, run, when: isEditing })),
  );
  on("facilities", clearSelection);
  on("replacing", () => setEditing(false));
  on("frame", paintSelection);
  on("viewport", () => snapping && paintGrid(isEditing()));
}
