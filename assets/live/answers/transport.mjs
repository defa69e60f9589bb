/** The file's own answers, in place of a server's. tests/live/test_answers.py compares each channel with the server. */

import { Refusal } from "../games/data.mjs";
import { details } from "./details.mjs";
import { edit, open, save, share } from "./files.mjs";
import { frame } from "./frames.mjs";
import { factor, moves, whatIf } from "./slices.mjs";

/** The channels that every live file answers. @type {Handlers} */
export const gameHandlers = { frame, details, moves, factor, whatIf, edit, open, save, share };

/**
 * Make the transport through which the store asks its questions and starts its jobs.
 * @param {Handlers} more Further channels, as a lesson needs them.
 * @returns {import("../../server/channels.mjs").Transport}
 */
export function transportWith(more) {
  const handlers = { ...gameHandlers, ...more };
  /** @type {import("../../server/channels.mjs").Transport["ask"]} */
  async function ask(channel, fields, game, signal) {
    try {
      return {
        answer: await handlers[channel](fields, withTriedChanges(/** @type {LiveGame} */ (game), fields), signal),
      };
    } catch (error) {
      if (error instanceof Refusal) return { error: error.message };
      if (signal.aborted) return {};
      throw error;
    }
  }
  return { ask, job: ask };
}

/**
 * The game with the changes that the reader's slider is trying out.
 * @param {LiveGame} game
 * @param {Question & {tried?: Change[]}} question
 */
function withTriedChanges(game, question) {
  for (const change of question.tried ?? []) {
    /** @type {Question["facilities"]} */
    const facilities = game.palettes.map((palette, place) => [palette, place]);
    game = edit({ ...question, ...change, placement: game.placement, facilities }, game);
  }
  return game;
}
