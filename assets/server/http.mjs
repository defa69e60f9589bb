/** The transport to the server: flgviz/web/server/channels.py, and jobs.py, which sends lines of progress and then a reply. */

import { dismiss, tell } from "../widgets/messages.mjs";
import { sleep } from "../widgets/timing.mjs";

const RETRY_MILLISECONDS = 1500;
/** As in flgviz/web/server/guards.py. */
const MOST_REQUEST_BYTES = 150e6;
/** A job changes nothing on the server, so one whose process has died can go to the next. */
const TRIES = 3;
const PAUSE_MILLISECONDS = 300;

/** @typedef {import("./channels.mjs").Reply} Reply */

/** @type {import("./channels.mjs").Transport} */
export const http = {
  ask: (channel, fields, game, signal) => withGame(fields, game, (value) => call(channel, value, signal)),
  job: (name, fields, game, signal, onProgress) =>
    withGame(fields, game, (value) => job(name, value, signal, onProgress)),
};

/**
 * Send the fields with the game's key, and again with its text if the server lacks it.
 * @param {object} fields
 * @param {Game | undefined} game
 * @param {(value: object) => Promise<Reply>} send
 */
async function withGame(fields, game, send) {
  const reply = await send({ ...fields, game: game?.key });
  return reply.unknown_game ? send({ ...fields, game: game?.key, text: game?.text, scale: game?.scale }) : reply;
}

/**
 * Rejects if the server is away.
 * @param {string} path From the page's own address.
 * @param {string} body
 * @param {AbortSignal} signal
 */
async function post(path, body, signal) {
  // The server would hang up in mid-upload, which looks as if it were away.
  if (3 * body.length > MOST_REQUEST_BYTES && new Blob([body]).size > MOST_REQUEST_BYTES)
    return new Response(null, { status: 413 });
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(path, { method: "POST", headers, body, signal });
  if ([502, 503].includes(response.status)) throw new Error("The proxy has lost the server.");
  return response;
}

/** @param {Response} response */
function refusal({ status }) {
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

/**
 * @param {string} name
 * @param {object} value
 * @param {AbortSignal} signal
 * @param {import("./channels.mjs").OnProgress} onProgress
 * @returns {Promise<Reply>}
 */
async function job(name, value, signal, onProgress) {
  for (let tried = 0; tried < TRIES && !signal.aborted; tried++) {
    if (tried) await sleep(PAUSE_MILLISECONDS);
    try {
      const response = await post(`_job/${name}`, JSON.stringify(value), signal);
      if (response.status !== 200) return refusal(response);
      for await (const line of linesOf(response)) {
        const { progress, ...reply } = JSON.parse(line);
        if (signal.aborted) break;
        if (!progress) return reply;
        onProgress(progress.text, progress.part, progress.soFar);
      }
    } catch {
      // The same as a stream that ends early.
    }
  }
  return signal.aborted ? {} : { error: "The server does not answer. Start flgviz again, and then try once more." };
}

/** @param {Response} response */
async function* linesOf({ body }) {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const lines = chunk.value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    yield* lines;
  }
}
