/** The file's own answers, in place of a server's. */

import { Refusal } from "../games/data.mjs";
import { details } from "./details.mjs";
import { edit, open, save, share } from "./files.mjs";
import { frame } from "./frames.mjs";
import { factor, moves, whatIf } from "./slices.mjs";

/**
 * @param {Handlers} more
 * @returns {import("../../server/channels.mjs").Transport}
 */
export function transportWith(more) {
  /** @type {Handlers} */
  const handlers = { frame, details, moves, factor, whatIf, edit, open, save, share, ...more };
  /** @type {import("../../server/channels.mjs").Transport["ask"]} */
  async function ask(channel, fields, game, signal) {
    try {
      return { answer: await handlers[channel](fields, /** @type {LiveGame} */ (game), signal) };
    } catch (error) {
      if (error instanceof Refusal) return { error: error.message };
      if (signal.aborted) return {};
      throw error;
    }
  }
  return { ask, job: ask };
}
