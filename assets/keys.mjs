/** The keyboard. Each key presses a button that is on the page too. */

import { jumpRound } from "./algorithm.mjs";
import { openDialog } from "./dialogs.mjs";
import { byId, html } from "./dom.mjs";
import { describeSelection, inTurn } from "./edits.mjs";
import { click, present } from "./present.mjs";
import { select, thingsIn } from "./selection.mjs";
import { state } from "./state.mjs";
import { glossary } from "./terms.mjs";

/** @type {(selector: string) => () => void} */
const press = (selector) => () => /** @type {HTMLElement} */ (document.querySelector(selector)).click();
const selectAll = () => select(thingsIn({ x: -1e15, y: -1e15 }, { x: 1e15, y: 1e15 }));

/** Keys, what they do, how, and whether only while editing or only while not. @type {[string[], string, () => unknown, boolean?][]} */
const KEYS = [
  [["Ctrl+Z"], "Undo", () => inTurn(press("#undo"))],
  [["Ctrl+Shift+Z", "Ctrl+Y"], "Redo", () => inTurn(press("#redo"))],
  [["Ctrl+O"], "Open", press("#open")],
  [["Ctrl+S"], "Save", press("#save")],
  [["Ctrl+E"], "Export", press("#export")],
  [["E"], "Start or stop editing", press("#edit")],
  [["F"], "Fit the graph to the screen", press("#fit")],
  [["?"], "Show this help", press("#help")],
  [["Space"], "Play or pause", press("#play"), false],
  [["ArrowLeft", "PageUp"], "Step back, in the algorithm, a lesson or the dynamics", () => click(-1), false],
  [["ArrowRight", "PageDown"], "Step forward", () => click(1), false],
  [["ArrowUp"], "Go back a round of the algorithm", () => jumpRound(-1), false],
  [["ArrowDown"], "Go on to the next round", () => jumpRound(1), false],
  [["P"], "Present", () => present(!state.presenting), false],
  [["Escape"], "Stop presenting", () => present(false), false],
  [["H", "B", "."], "Hide or reveal the results", press("#conceal"), false],
  [["Ctrl+A"], "Select everything", selectAll, true],
  [["Escape"], "Select nothing", () => select([]), true],
  [["Delete", "Backspace"], "Delete what is selected", press("#delete"), true],
  [["R"], "Reverse the selected arcs", press("#reverse"), true],
  [["Enter", "F2"], "Type a name or a weight", press("#describe"), true],
];

/** @type {Record<string, string>} */
const ARROWS = { Left: "←", Right: "→", Up: "↑", Down: "↓" };

function help() {
  /** @type {(rows: string[][]) => HTMLElement} */
  const table = (rows) =>
    html("table", {}, ...rows.map((cells) => html("tr", {}, ...cells.map((cell) => html("td", {}, cell)))));
  const keys = KEYS.map(([names, text, , editing]) => [
    names.join(", ").replace(/Arrow(\w+)/g, (_, side) => ARROWS[side]),
    (editing ? "Editing: " : "") + text,
  ]);
  const more = [
    ["0 to 9", "Editing: Give the selected vertex a weight"],
    ["Shift+click", "Editing: Select more"],
    ["Right-drag", "Editing: Pan"],
  ];
  const columns = [
    [html("h3", {}, "Terms"), table(glossary.map(({ name, meaning }) => [name, meaning]))],
    [
      html("h3", {}, "Keys"),
      table([["Tab", "Reach the graph, where a hint lists the keys that move facilities and draw"], ...keys, ...more]),
      html("p", { class: "quiet" }, "On a Mac, ⌘ stands for Ctrl."),
    ],
  ];
  openDialog("help-dialog", "Help", [
    html("div", { class: "columns", tabindex: 0 }, ...columns.map((parts) => html("div", {}, ...parts))),
  ]);
}

export function mountKeys() {
  byId("help").onclick = help;
  // After a click with the mouse, Space and Enter must not press that button again.
  document.addEventListener(
    "click",
    ({ target, detail }) => detail && target instanceof HTMLButtonElement && target.blur(),
  );
  document.addEventListener("keydown", (event) => {
    const [target, control] = [/** @type {HTMLElement} */ (event.target), event.ctrlKey || event.metaKey];
    const key = event.key === " " ? "Space" : event.key.length === 1 ? event.key.toUpperCase() : event.key;
    // A clicker must go on working after the lecturer has touched a control, and no number has these letters.
    const passes = key.startsWith("Page") || (state.presenting && target.id === "lesson-number" && /^[HB]$/.test(key));
    const typing =
      !passes &&
      (target.matches("input:not([type=range], [type=checkbox]), textarea") ||
        (!control && target.matches("input, select")));
    const pressing = target.matches("button, summary") && ["Space", "Enter"].includes(key);
    // The browser does this for modal dialogs alone.
    if (key === "Escape" && !document.querySelector("dialog:modal"))
      /** @type {HTMLDialogElement | null} */ (document.querySelector("dialog[open]"))?.close();
    if (!state.game || typing || pressing || event.altKey || document.querySelector("dialog:modal")) return;
    const name = (control ? `Ctrl+${event.shiftKey ? "Shift+" : ""}` : "") + key;
    const found = KEYS.find(
      ([keys, , , editing]) => keys.includes(name) && (editing ?? state.editing) === state.editing,
    );
    const digit = state.editing && /^\d$/.test(name);
    // Up and Down scroll, and Escape closes menus, unless they have work here.
    if (
      (/^Arrow(Up|Down)/.test(name) && !state.algorithm) ||
      (name === "Escape" && !state.editing && !state.presenting)
    )
      return;
    if (found || digit) event.preventDefault();
    if (found) found[2]();
    else if (digit) inTurn(() => describeSelection(name));
  });
}
