/** Undo and redo. A state is a snapshot, which shares its game with its neighbours. */

import { byId } from "./dom.mjs";
import { restore, snapshot } from "./games.mjs";
import { on, state } from "./state.mjs";

const MOST_STATES = 300;

/** @type {Snapshot[]} */
const past = [];
/** @type {Snapshot[]} */
const future = [];
/** The steps of a run count as one change. */
let stepping = false;

function record() {
  past.push(snapshot());
  if (past.length > MOST_STATES) past.shift();
  future.length = 0;
  paintButtons();
}

/**
 * @param {Snapshot[]} from
 * @param {Snapshot[]} to
 */
function travel(from, to) {
  const wanted = state.dragging ? undefined : from.pop();
  if (!wanted) return;
  to.push(snapshot());
  stepping = false;
  restore(wanted);
  paintButtons();
}

function paintButtons() {
  byId("undo").toggleAttribute("disabled", !past.length);
  byId("redo").toggleAttribute("disabled", !future.length);
}

export function mountHistory() {
  on("change", () => {
    stepping = false;
    record();
  });
  on("step", () => {
    if (!stepping) record();
    stepping = true;
  });
  byId("undo").onclick = () => travel(past, future);
  byId("redo").onclick = () => travel(future, past);
  paintButtons();
}
