/** The side panel's tab and the step of the algorithm, which outlast a reload. */

import { readRecord, store } from "../widgets/storage.mjs";
import { show } from "./frames.mjs";
import { traits } from "./modes.mjs";
import { position, seek } from "./player.mjs";
import { state } from "./state.mjs";
import { openTab } from "./view.mjs";

const KEY = "flgviz.tab";
const VERSION = 1;

/**
 * Return to the tab and the step from before the reload, and remember them from now on.
 * @param {boolean} isSameWork False where a link has brought something else.
 */
export async function resumeTab(isSameWork) {
  const before = readRecord("sessionStorage", KEY, VERSION);
  if (isSameWork && before && document.getElementById(`${before.tab}-tab`)) {
    openTab(before.tab);
    if (traits.timeline && Number.isInteger(before.step)) {
      // A timeline learns its length from a frame.
      await show();
      await seek(before.step);
    }
  }
  addEventListener("pagehide", () => {
    const step = traits.timeline ? position().now : undefined;
    store("sessionStorage", KEY, JSON.stringify({ version: VERSION, tab: state.tab, step }));
  });
}
