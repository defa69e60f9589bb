/**
 * Asking about the game on screen. This is the only way for a panel to do so, and it keeps one rule: **all that is on
 * screen tells of one game.** An answer reaches its panel only while the state that it was asked about still stands.
 */

import { askAbout, forget, runJobOn } from "../server/channels.mjs";
import { markOutdated } from "../widgets/dom.mjs";
import { finish, offerRetry, report } from "../widgets/progress.mjs";
import { requestState } from "./frames.mjs";
import { afterChanges, currentStep, state } from "./state.mjs";

/** @typedef {import("../server/channels.mjs").OnProgress} OnProgress */
/**
 * A follower's way to the server. Each question carries the state on screen. Once that state is gone, or the user has
 * cancelled, or `ask` was refused, the promises never settle, so no code after them runs.
 * @typedef {object} Server
 * @property {<Channel extends keyof Answers>(channel: Channel, fields?: object) => Promise<Answers[Channel]>} ask
 * @property {<Name extends keyof Answers>(name: Name, fields: object, onProgress: OnProgress, signal?: AbortSignal) =>
 *   Promise<{answer?: Answers[Name], error?: string}>} job
 * @property {(text: string, part: number | null) => void} report Says how far the work has come.
 */
/**
 * @typedef {object} Follower
 * @property {string} name
 * @property {string} title What to call its result, such as "The chart".
 * @property {HTMLElement[]} parts They are dimmed while they are out of date.
 * @property {() => unknown[] | null} subject What it shows, beyond the state on screen. Null while it shows nothing.
 * @property {(server: Server) => unknown} paint If it gives false, the parts stay out of date.
 * @property {() => unknown} [clear] Runs when the subject becomes null.
 * @property {() => unknown[]} [basis] The part of the state that it depends on, if that is less than `onScreen`.
 */

/** @returns {Promise<never>} */
const never = () => new Promise(() => {});
const stepOnScreen = () => state.shown ?? currentStep();

/**
 * The game, with what a slider is trying out.
 * @param {(change: Change) => boolean} matters
 */
export const gameOnScreen = (matters = () => true) => state.game.key + JSON.stringify(state.tried.filter(matters));
export const placementOnScreen = () => [String(stepOnScreen().placement), state.facilities];
const onScreen = () => [gameOnScreen(), ...placementOnScreen()];

/** @type {(first: unknown[] | null, second: unknown[] | null) => boolean} */
const areSame = (first, second) =>
  first === second || (first?.length === second?.length && Boolean(first?.every((each, at) => each === second?.[at])));

/**
 * Keep something that is derived from the game up to date. After each change of the store, the follower's basis and
 * subject are compared with those that it last painted. If they differ, its work is called off, its parts are marked
 * as out of date, and it paints anew once the picture has caught up.
 *
 * It returns a function to call when the subject has changed and the store has not.
 * @param {Follower} follower
 */
export function follow(follower) {
  const { name, title, parts, basis = onScreen } = follower;
  /** @type {unknown[] | null} */
  let latest = null;
  let isDue = false;
  let work = new AbortController();

  function check() {
    if (!state.game) return;
    const subject = follower.subject();
    const wanted = subject && [...basis(), ...subject];
    if (!areSame(wanted, latest)) {
      latest = wanted;
      isDue = wanted !== null;
      work.abort();
      finish(name);
      for (const part of parts) markOutdated(part, isDue);
      if (!isDue) follower.clear?.();
    }
    // The loads come first, and the server need not work on both at once.
    if (isDue && state.shown) paint();
  }

  async function paint() {
    isDue = false;
    const mine = (work = new AbortController());
    function giveUp() {
      mine.abort();
      offerRetry(name, `${title} is out of date`, paint);
    }
    const server = serverFor(name, mine.signal, giveUp);
    if (parts.length) server.report(`Working out ${title.toLowerCase()}`, null);
    const result = await follower.paint(server);
    if (mine.signal.aborted) return;
    finish(name);
    for (const part of parts) markOutdated(part, result === false);
  }

  afterChanges(check);
  return check;
}

/**
 * @param {string} name Of its line of progress.
 * @param {AbortSignal} outdated
 * @param {() => void} giveUp
 * @returns {Server}
 */
function serverFor(name, outdated, giveUp) {
  const { game } = state;
  const shown = requestState(stepOnScreen());
  return {
    async ask(channel, fields = {}) {
      if (outdated.aborted) return never();
      const callOff = () => forget(channel);
      outdated.addEventListener("abort", callOff);
      const answer = await askAbout(game, channel, { ...shown, ...fields }, true);
      outdated.removeEventListener("abort", callOff);
      if (!answer && !outdated.aborted) giveUp();
      return answer && !outdated.aborted ? answer : never();
    },
    async job(jobName, fields, onProgress, signal) {
      if (outdated.aborted) return never();
      const job = new AbortController();
      for (const each of [outdated, signal]) each?.addEventListener("abort", () => job.abort());
      const reply = await runJobOn(game, jobName, { ...shown, ...fields }, onProgress, job.signal);
      return outdated.aborted ? never() : reply;
    },
    report: (text, part) => void (outdated.aborted || report(name, text, part, giveUp)),
  };
}

/**
 * Ask one question because the user has just called for it, such as for the file to save. It resolves to null if
 * another game has come on screen meanwhile.
 * @template {keyof Answers} Channel
 * @param {Channel} channel
 * @param {object} fields
 */
export async function askOnce(channel, fields = {}) {
  const { game } = state;
  const answer = await askAbout(game, channel, { ...requestState(), ...fields });
  return state.game === game ? answer : null;
}

/**
 * Run a job that makes a file of the game as it is now. A file stays true of that game, whatever comes on screen next.
 * @template {keyof Answers} Name
 * @param {Name} name
 * @param {object} fields
 * @param {OnProgress} onProgress
 * @param {AbortSignal} signal
 */
export const runOnce = (name, fields, onProgress, signal) =>
  runJobOn(state.game, name, { ...requestState(), ...fields }, onProgress, signal);
