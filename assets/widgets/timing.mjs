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
