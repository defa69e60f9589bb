/**
 * Asking questions: of the server on the page, and of the solver in a live file. A *channel* is one kind of question,
 * and only the latest question on it counts. Panels ask about the game on screen through store/questions.mjs.
 */

import { tell } from "../widgets/messages.mjs";
import { finish, isReported, report } from "../widgets/progress.mjs";

/** @typedef {{answer?: any, error?: string, unknown_game?: boolean, busy?: boolean}} Reply */
/** @typedef {(text: string, part: number | null, soFar?: any) => void} OnProgress `soFar` is an early answer. */
/**
 * @typedef {object} Transport
 * @property {(channel: string, fields: any, game: Game | undefined, signal: AbortSignal) => Promise<Reply>} ask
 * @property {(name: string, fields: any, game: Game | undefined, signal: AbortSignal, onProgress: OnProgress) => Promise<Reply>} job
 */

/** The page says what it is waiting for once an answer has taken this long. */
const PATIENCE_MILLISECONDS = 700;
/** @type {Record<string, string>} */
const AWAITED = {
  frame: "Working out the loads",
  algorithm: "Working out the algorithm's steps",
  edit: "Changing the game",
  open: "Opening the game",
  import: "Reading the file",
  generate: "Generating the game",
  save: "Writing the file",
  share: "Making the link",
  grade: "Checking your answer",
};

/** @type {Transport} */
let transport;

/** @param {Transport} chosen */
export const connect = (chosen) => void (transport = chosen);

/** The question that each channel waits on. @type {Map<string, AbortController>} */
const waiting = new Map();

/**
 * Ask about a game. It resolves to null if a later question on the channel replaces this one, if the user cancels it,
 * or if the server refuses it. A refusal is shown to the user. Only the store calls this.
 * @template {keyof Answers} Channel
 * @param {Game | undefined} game
 * @param {Channel} channel
 * @param {object} fields
 * @param {boolean} isShown Whether the caller already shows that this is under way.
 * @returns {Promise<Answers[Channel] | null>}
 */
export async function askAbout(game, channel, fields, isShown = isReported(channel)) {
  forget(channel);
  const question = new AbortController();
  waiting.set(channel, question);
  const stopSaying = isShown ? () => {} : sayWhatIsAwaited(channel);
  question.signal.onabort = stopSaying;
  const reply = await transport.ask(channel, fields, game, question.signal);
  if (question.signal.aborted) return null;
  stopSaying();
  waiting.delete(channel);
  if (reply.error) tell("error", reply.error);
  return reply.answer ?? null;
}

/**
 * Ask something that does not depend on the game on screen.
 * @template {keyof Answers} Channel
 * @param {Channel} channel
 * @param {object} fields
 */
export const ask = (channel, fields) => askAbout(undefined, channel, fields);

/**
 * Ask about a game in case the answer will be needed. The user hears nothing of it, and it replaces no other question.
 * Only the store calls this.
 * @template {keyof Answers} Channel
 * @param {Game} game
 * @param {Channel} channel
 * @param {object} fields
 * @param {AbortSignal} signal
 * @returns {Promise<Answers[Channel] | undefined>}
 */
export const askAhead = async (game, channel, fields, signal) =>
  (await transport.ask(channel, fields, game, signal)).answer;

/**
 * Soon show a line with a way to cancel. The function that it returns takes the line away.
 * @param {string} channel
 */
function sayWhatIsAwaited(channel) {
  const name = `awaited-${channel}`;
  const text = AWAITED[channel] ?? "Waiting for an answer";
  const timer = setTimeout(() => report(name, text, null, () => forget(channel), 0), PATIENCE_MILLISECONDS);
  return () => {
    clearTimeout(timer);
    finish(name);
  };
}

/**
 * Call off the question that a channel waits on, so that the server stops working on it.
 * @param {string} channel
 */
export function forget(channel) {
  waiting.get(channel)?.abort();
  waiting.delete(channel);
}

/**
 * Run a long job on a game. It resolves to the answer, to an error for the caller to show, or to neither if `signal`
 * has ended the job. Only the store calls this.
 * @template {keyof Answers} Name
 * @param {Game} game
 * @param {Name} name
 * @param {object} fields
 * @param {OnProgress} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<{answer?: Answers[Name], error?: string}>}
 */
export const runJobOn = (game, name, fields, onProgress, signal) =>
  transport.job(name, fields, game, signal, onProgress);
