/** Long jobs, which flgviz/web/server/jobs.py answers with lines of progress and then a reply. */

import { sleep } from "../widgets/timing.mjs";
import { post, refusal, withGame } from "./channels.mjs";

/** A job changes nothing on the server, so one whose process has died can go to the next. */
const TRIES = 3;
const PAUSE_MILLISECONDS = 300;

/** @typedef {(text: string, part: number | null) => void} OnProgress */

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
export function runJob(name, fields, game, onProgress, signal) {
  return withGame(fields, game, async (value) => {
    for (let tried = 0; tried < TRIES && !signal.aborted; tried++) {
      if (tried) await sleep(PAUSE_MILLISECONDS);
      try {
        const response = await post(`_job/${name}`, JSON.stringify(value), signal);
        if (response.status !== 200) return refusal(response);
        for await (const line of linesOf(response)) {
          const { progress, ...reply } = JSON.parse(line);
          if (signal.aborted) break;
          if (!progress) return reply;
          onProgress(progress.text, progress.part);
        }
      } catch {
        // The same as a stream that ends early.
      }
    }
    return signal.aborted ? {} : { error: "The server does not answer. Start flgviz again, and then try once more." };
  });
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
