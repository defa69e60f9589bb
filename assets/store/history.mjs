/** Undo and redo. A state is a snapshot, which shares its game with its neighbours. */

import { enterDrafts } from "../widgets/drafts.mjs";
import { restore, snapshot } from "./games.mjs";
import { inTurn } from "./queue.mjs";
import { commit, on, state } from "./state.mjs";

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
  tellSubscribers();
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
  tellSubscribers();
}

const tellSubscribers = () => commit("history", {}, { undo: past.length > 0, redo: future.length > 0 });

export function undo() {
  // What was just typed or slid is the latest change, so it is the one to take back, and redo has it.
  enterDrafts();
  inTurn(() => travel(past, future));
}

export function redo() {
  enterDrafts();
  inTurn(() => travel(future, past));
}

on("changing", () => {
  stepping = false;
  record();
});
on("stepping", () => {
  if (!stepping) record();
  stepping = true;
});
