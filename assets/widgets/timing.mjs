/** Waiting, and keeping up with what changes faster than it can be drawn. */

/** @param {number} milliseconds */
export function sleep(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * Gives a function that runs `work`, one run at a time. Calls during a run lead to one more, and share its result.
 * @template Result
 * @param {() => Promise<Result>} work
 */
export function oneAtATime(work) {
  /** @type {Promise<Result> | null} */
  let running = null;
  let wanted = false;
  async function repeat() {
    for (;;) {
      wanted = false;
      const result = await work();
      if (!wanted) return result;
    }
  }
  return () => {
    wanted = true;
    return (running ??= repeat().finally(() => (running = null)));
  };
}

/**
 * For typing: `later` runs `work` once the calls rest, and `now` runs at once what is waiting.
 * @param {() => unknown} work
 */
export function oneAtRest(work, milliseconds = 450) {
  let timer = 0;
  function now() {
    if (!timer) return;
    clearTimeout(timer);
    timer = 0;
    work();
  }
  function later() {
    clearTimeout(timer);
    timer = setTimeout(now, milliseconds);
  }
  return { now, later };
}

/**
 * Wait for a picture, but not so long that a slow one would hold up what the user does next.
 * @param {Promise<unknown>} drawn
 */
export const atMostAMoment = (drawn) => Promise.race([drawn, sleep(1500)]);
