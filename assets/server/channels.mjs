/** Asking questions: of the server on the page, and of the solver in a live file. */

import { tell } from "../widgets/messages.mjs";

/** @typedef {{answer?: any, error?: string, unknown_game?: boolean, busy?: boolean}} Reply */
/**
 * @typedef {object} Transport
 * @property {(channel: string, fields: any, game: Game | undefined, signal: AbortSignal) => Promise<Reply>} ask
 * @property {(name: string, fields: any, game: Game, signal: AbortSignal, onProgress: OnProgress) => Promise<Reply>} job
 */

/** @type {Transport} */
let transport;

/** @param {Transport} chosen */
export const connect = (chosen) => void (transport = chosen);

/** The question that each channel waits on. @type {Map<string, AbortController>} */
const waiting = new Map();

/**
 * Resolves to null if a later question on the channel replaces this one, or if the server refuses it.
 * A refusal is shown to the user.
 * @template {keyof Answers} Channel
 * @param {Channel} channel
 * @param {object} fields
 * @param {Game} [game] The game that the question is about.
 * @returns {Promise<Answers[Channel] | null>}
 */
export async function ask(channel, fields, game) {
  forget(channel);
  const question = new AbortController();
  waiting.set(channel, question);
  const reply = await transport.ask(channel, fields, game, question.signal);
  if (question.signal.aborted) return null;
  waiting.delete(channel);
  if (reply.error) tell("error", reply.error);
  return reply.answer ?? null;
}

/** @param {string} channel */
export function forget(channel) {
  waiting.get(channel)?.abort();
  waiting.delete(channel);
}

/** @typedef {(text: string, part: number | null, soFar?: any) => void} OnProgress `soFar` is an early answer. */

/**
 * Resolves to the answer, to an error for the caller to show, or to neither if `signal` has ended the job.
 * @template {keyof Answers} Name
 * @param {Name} name
 * @param {object} fields
 * @param {Game} game
 * @param {OnProgress} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<{answer?: Answers[Name], error?: string}>}
 */
export const runJob = (name, fields, game, onProgress, signal) => transport.job(name, fields, game, signal, onProgress);
