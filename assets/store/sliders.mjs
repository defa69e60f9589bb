/**
 * Sliders that change the game. An edit is too slow for each stop, so a stop goes through two stages:
 *
 * 1. While the slider moves, its stop is a draft, and is only *tried out*. Every question carries it in `state.tried`,
 *    and the server lays it over the game.
 * 2. When the slider rests or is let go, the stop becomes an edit. It is still tried out until that edit has landed,
 *    so the screen never falls back to the old value in between.
 */

import { drafts } from "../widgets/drafts.mjs";
import { atMostAMoment, oneAtATime, oneAtRest } from "../widgets/timing.mjs";
import { submit } from "./edits.mjs";
import { show } from "./frames.mjs";
import { pause } from "./player.mjs";
import { beginRun, runSoFar } from "./run.mjs";
import { commit, on, state } from "./state.mjs";

/** The run as it was before anything was tried out, for undo to return to. @type {{steps: Step[], now: number} | null} */
let untried = null;
on(["changing", "stepping", "replacing"], () => (untried = null));

/**
 * Show the game with a change, in place of an earlier one of its kind.
 * @param {Change} change
 */
function tryOut(change) {
  if (state.tried.includes(change)) return Promise.resolve();
  pause();
  if (!state.tried.length) untried = { steps: state.steps, now: state.now };
  commit(null, { tried: [...state.tried.filter(({ edit }) => edit !== change.edit), change] });
  beginRun(runSoFar(), state.now);
  return show();
}

/**
 * Make the change an edit. It is tried out until the game has it.
 * @param {Change} change
 */
async function makeEdit(change) {
  let { game } = state;
  tryOut(change);
  await submit(change, () => {
    game = state.game;
    // A later stop may have taken its place, and goes on being tried out.
    if (!state.tried.includes(change)) return;
    commit(null, { tried: state.tried.filter((each) => each !== change) });
    // The edit is about to record a snapshot for undo, which must have the run as it was.
    const { steps, now } = untried ?? state;
    beginRun(steps, now);
  });
  // It was refused, or changed nothing.
  if (state.game === game) show();
}

/**
 * @param {HTMLInputElement} slider
 * @param {() => Change | undefined} changeAtStop The change that the slider's stop stands for, once it has stops.
 * @param {() => unknown} paint Puts the slider at the `latest` change, or else where the game has it.
 */
export function bindSlider(slider, changeAtStop, paint) {
  /** The user's last choice, until the game has it. @type {Change | undefined} */
  let latest;
  let isPressed = false;
  // The slider moves faster than frames come, so stops are left out on the way.
  const keepUp = oneAtATime(async () => {
    const isStillDraft = drafts.has(enter);
    if (latest && isStillDraft) await atMostAMoment(tryOut(latest));
  });
  // Keys report a change at each stop, so they wait for a rest, and make one step to undo.
  const rest = oneAtRest(() => isPressed || enter());

  /** It is in `drafts` for as long as the slider has a stop that is not entered. */
  function enter() {
    if (drafts.delete(enter) && latest) choose(latest);
  }

  /** @param {Change} change */
  async function choose(change) {
    drafts.delete(enter);
    latest = change;
    paint();
    await makeEdit(change);
    if (latest === change) latest = undefined;
    paint();
  }

  function release() {
    isPressed = false;
    enter();
  }

  slider.oninput = () => {
    const change = changeAtStop();
    if (!change) return;
    latest = change;
    drafts.add(enter);
    paint();
    keepUp();
  };
  slider.onchange = rest.later;
  slider.onpointerdown = () => void (isPressed = true);
  slider.onpointerup = slider.onpointercancel = slider.onblur = release;
  on("replacing", () => {
    drafts.delete(enter);
    latest = undefined;
  });
  return { choose, latest: () => latest };
}
