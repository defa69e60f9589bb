/** A step's picture: taking it from the screen, and putting it back there. */

import { ask } from "../../server/channels.mjs";
import { openGame } from "../../store/games.mjs";
import { traits } from "../../store/modes.mjs";
import { position, seek } from "../../store/player.mjs";
import { askOnce } from "../../store/questions.mjs";
import { currentStep, state } from "../../store/state.mjs";
import { conceal, openTab } from "../../store/view.mjs";

const VIEWS = /** @type {const} */ (["shares", "sets", "layers"]);
const TABS = ["loads", "moves", "algorithm", "efficiency"];

/** How the screen was when it last showed each step. @type {WeakMap<DraftStep, string>} */
const shownAs = new WeakMap();

const screenState = () =>
  JSON.stringify([state.game.key, currentStep().placement, [...state.moved], state.view, state.tab]);

/** Whether the screen is known to show this step. @param {DraftStep} step */
export const isOnScreen = (step) => shownAs.get(step) === screenState();

/** @param {DraftStep} step */
const tabWords = (step) => step.tab.toLowerCase().split(/[\s,]+/);

/**
 * Give a step the game, the placement, the view and the tab on screen. Tells whether a lesson can hold them.
 * @param {DraftStep} step
 * @param {DraftStep[]} steps Those whose games it may share.
 */
export async function takeScreen(step, steps) {
  const seen = screenState();
  const { view, tab, concealed, game } = state;
  const start = traits.timeline && position().now ? ` ${position().now}` : "";
  const taken = await askOnce("draftCapture", { steps });
  if (!taken) return false;
  Object.assign(step, taken, { view: view === "shares" || (view === "layers" && game.noLayers) ? "" : view });
  if (tabWords(step)[0] !== tab) step.tab = tab === "loads" ? "" : tab + start;
  if (concealed) step.results = "hidden";
  shownAs.set(step, seen);
  return true;
}

/**
 * @param {DraftStep} step
 * @param {string} title For the game.
 */
export async function showStep(step, title) {
  const game = await ask("draftGame", { step, title });
  if (!game) return;
  const [tab, part] = tabWords(step);
  const view = VIEWS.find((each) => each === step.view.toLowerCase()) ?? "shares";
  conceal(false);
  openTab(TABS.includes(tab) ? tab : "loads", part);
  // As an example, so that going through the steps does not fill the list of recent work.
  await openGame({ ...game, view }, {}, true);
  if (traits.timeline) seek(Number(part) || 0);
  shownAs.set(step, screenState());
}
