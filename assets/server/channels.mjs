/** Asking the server, through the Dash callback of flgviz/web/server/channels.py. */

import { dismiss, tell } from "../widgets/messages.mjs";
import { sleep } from "../widgets/timing.mjs";

const RETRY_MILLISECONDS = 1500;
/** As in flgviz/web/server/guards.py. */
const MOST_REQUEST_BYTES = 150e6;

/** @typedef {{answer?: any, error?: string, unknown_game?: boolean, busy?: boolean}} Reply */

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
  const reply = await withGame(fields, game, (value) => call(channel, value, question.signal));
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

/**
 * Send the fields with the game's key, and again with its text if the server lacks it.
 * @param {object} fields
 * @param {Game | undefined} game
 * @param {(value: object) => Promise<Reply>} send
 */
export async function withGame(fields, game, send) {
  const reply = await send({ ...fields, game: game?.key });
  return reply.unknown_game ? send({ ...fields, game: game?.key, text: game?.text, scale: game?.scale }) : reply;
}

/**
 * Rejects if the server is away.
 * @param {string} path From the page's own address.
 * @param {string} body
 * @param {AbortSignal} signal
 */
export async function post(path, body, signal) {
  // The server would hang up in mid-upload, which looks as if it were away.
  if (3 * body.length > MOST_REQUEST_BYTES && new Blob([body]).size > MOST_REQUEST_BYTES)
    return new Response(null, { status: 413 });
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(path, { method: "POST", headers, body, signal });
  if ([502, 503].includes(response.status)) throw new Error("The proxy has lost the server.");
  return response;
}

/** @param {Response} response */
export function refusal({ status }) {
  if (status === 413)
    return { error: "That is too large to send. The limit is 100 MB for a file, or lower if a proxy sets its own." };
  return { error: `The server could not do that (status ${status}). Its terminal shows why.` };
}

/**
 * Keeps trying while the server is away or busy.
 * @param {string} channel
 * @param {object} value
 * @param {AbortSignal} signal
 * @returns {Promise<Reply>}
 */
async function call(channel, value, signal) {
  const body = JSON.stringify({ channel, fields: value });
  while (!signal.aborted) {
    try {
      const response = await post(`_ask?${channel}`, body, signal);
      dismiss("offline");
      if (response.status !== 200) return refusal(response);
      const reply = JSON.parse(await response.json());
      if (!reply.busy) return reply;
      tell("offline", reply.error);
    } catch {
      if (signal.aborted) break;
      tell("offline", "The server does not answer. Start flgviz again, and this page will carry on with your game.");
    }
    // At random, so that a room does not come back all at once.
    await sleep(RETRY_MILLISECONDS * (0.5 + Math.random() / 2));
  }
  return {};
}
