/** Getting the picture of the current step from the server, for the subscribers to draw. */

import { askAbout, askAhead, forget } from "../server/channels.mjs";
import { finish, offerRetry } from "../widgets/progress.mjs";
import { sleep } from "../widgets/timing.mjs";
import { traits } from "./modes.mjs";
import { commit, currentStep, state } from "./state.mjs";

/** A token that only passes over a vertex asks for nothing. */
const AIMING_MILLISECONDS = 60;

/**
 * @typedef {{facility: number, vertex: number, from: number[], game: Game, question: string, work: AbortController,
 *   frame?: Frame}} Prepared
 */
/** The frame for where a dragged token is held. @type {Prepared | null} */
let prepared = null;
/** Raised by each request for a frame. Only the latest is drawn. */
let generation = 0;
let isAsking = false;
/** Whether the user has gone on to another step since the frame on its way was asked for. */
let isBehind = false;
/** A map's land may follow its vertices. @type {Snapshot["moved"] | undefined} */
let backdropFor;

/** The fields that tell the server what is on screen. */
export function requestState(step = currentStep()) {
  return {
    placement: step.placement,
    facilities: state.facilities,
    moved: [...state.moved].map(([vertex, point]) => [vertex, ...point]),
    tried: state.tried,
    largeType: traits.largeType,
    cramped: state.viewport.cramped,
  };
}

export const resultsHidden = () => state.concealed || !traits.settled;

/**
 * The fields of a request for a step's frame.
 * @param {Step} step
 * @param {number} now Its number in the run.
 */
function frameFields(step, now) {
  const { game, view, moved, concealed, viewport } = state;
  const { mover, source, byHand = false, repeats } = step;
  return {
    ...requestState(step),
    // These give the sentence about the move. A move in an earlier game gets none.
    ...(!step.isEarlier && { mover, source, byHand, repeats, now }),
    view,
    concealed,
    window: viewport.window,
    allArcs: traits.allArcs,
    backdrop: game.geometry.isMap && moved !== backdropFor,
    ...traits.frames.fields(),
  };
}

/**
 * Ask for the frame of a move that the user is about to make, so that the drop need not wait for the server. It is used
 * only if the drop would ask the very same question.
 * @param {number} facility
 * @param {number | null} vertex The one that the token is held over.
 */
export function prepareMove(facility, vertex) {
  const { placement } = currentStep();
  if (prepared?.facility === facility && prepared.vertex === vertex && prepared.from === placement) return;
  dropPrepared();
  if (vertex === null || vertex === placement[facility] || traits.frames.channel !== "frame") return;
  const { game } = state;
  const step = {
    placement: placement.with(facility, vertex),
    mover: facility,
    source: placement[facility],
    byHand: true,
  };
  const fields = frameFields(step, state.now + 1);
  /** @type {Prepared} */
  const mine = {
    facility,
    vertex,
    from: placement,
    game,
    question: JSON.stringify(fields),
    work: new AbortController(),
  };
  prepared = mine;
  setTimeout(async () => {
    if (prepared === mine) mine.frame = await askAhead(game, "frame", fields, mine.work.signal);
  }, AIMING_MILLISECONDS);
}

function dropPrepared() {
  prepared?.work.abort();
  prepared = null;
}

/**
 * @param {Game} game
 * @param {object} fields
 */
function frameFor(game, fields) {
  const ready = prepared?.game === game && prepared.question === JSON.stringify(fields) && prepared.frame;
  dropPrepared();
  if (!ready) return askAbout(game, traits.frames.channel, fields);
  forget("frame");
  return ready;
}

/**
 * Show the current step. A later call overtakes this one, also in the middle of a glide.
 * @param {number} glideMilliseconds If not 0, the mover's token glides first, and the rest follows when it lands.
 * @returns {Promise<void>}
 */
export async function show(glideMilliseconds = 0) {
  if (!state.game) return;
  const mine = ++generation;
  const step = currentStep();
  const { game, view, moved, concealed } = state;
  isAsking = true;
  isBehind = false;
  finish("picture");
  const frame = await frameFor(game, frameFields(step, state.now));
  if (mine !== generation) return;
  isAsking = false;
  if (!frame) return offerRetry("picture", "The picture is out of date", show);
  // The run has been judged anew meanwhile, and whoever did that asks for the next frame.
  if (!state.steps.includes(step)) return isBehind ? await show() : undefined;

  commit("sentence", {}, frame.sentence ?? "");
  const token = frame.scene.tokens.find(({ vertex, facility }) => vertex !== state.shown?.placement[facility]);
  if (glideMilliseconds && !isBehind && token && state.scene && state.shown) {
    commit("travel", {}, { token, milliseconds: glideMilliseconds });
    // A timer, since a stopped animation never reports its end.
    await sleep(glideMilliseconds);
    if (mine !== generation) return;
  }
  backdropFor = moved;
  commit("frame", { scene: frame.scene, shown: step }, { ...frame, view, concealed });
  if (isBehind) await show();
}

/**
 * The same for a held key or the scrubber. Overtaking would draw nothing until they rest, and the server would still
 * work through every frame. So the one on its way is drawn, and then the latest.
 * @param {number} glideMilliseconds
 */
export async function keepUp(glideMilliseconds = 0) {
  if (isAsking) isBehind = true;
  else await show(glideMilliseconds);
}
