/** Presenting: the whole screen and large type, with results that can be hidden. It outlasts a reload. */

import { fit } from "../../graph/viewport.mjs";
import { pin } from "../../store/attention.mjs";
import { show } from "../../store/frames.mjs";
import { undo } from "../../store/history.mjs";
import { isOn, setMode, traits } from "../../store/modes.mjs";
import { on, state } from "../../store/state.mjs";
import { conceal } from "../../store/view.mjs";
import { button } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { bindKeys } from "../../widgets/keys.mjs";
import { place } from "../../widgets/page.mjs";
import { readRecord, store } from "../../widgets/storage.mjs";

/** @type {import("../../store/modes.mjs").Mode} */
const PRESENTING = { name: "presenting", traits: { largeType: true } };
const KEY = "flgviz.presenting";
const VERSION = 1;

const hide = button("Hide results (H)", () => conceal(!state.concealed), {
  id: "conceal",
  title: "Let the class guess first",
});
const fullScreen = button("Full screen", fillScreen, { id: "full-screen", hidden: !document.fullscreenEnabled });

async function fillScreen() {
  try {
    await document.documentElement.requestFullscreen();
    // Where a browser allows it, Escape then closes a card and leaves the screen full.
    await /** @type {any} */ (navigator).keyboard?.lock(["Escape"]);
  } catch {
    // The window will do.
  }
}

/** @param {boolean} wanted */
function present(wanted) {
  setMode(PRESENTING, wanted);
  if (wanted) fillScreen();
  else if (document.fullscreenElement) document.exitFullscreen();
  fit();
  show();
}

function remember() {
  const { concealed } = state;
  store("sessionStorage", KEY, isOn(PRESENTING) ? JSON.stringify({ version: VERSION, concealed }) : null);
}

export function mount() {
  const undoButton = button("Undo", undo, { hidden: true, title: "Take back the last change (Ctrl+Z)" });
  const leave = button("Leave (Esc)", () => present(false), { id: "leave", title: "Stop presenting" });
  place.tools.append(
    button("Present", () => present(true), { id: "present", title: "Go full screen, with large type" }),
  );
  place.footer.append(html("div", { id: "presenter" }, undoButton, fullScreen, hide, leave));
  on("history", (can) => (undoButton.hidden = !can.undo));
  on("concealed", () => (hide.textContent = state.concealed ? "Reveal (H)" : "Hide results (H)"));
  // Other browsers take Escape to leave the full screen, and so does a dialog for files. Presenting goes on.
  document.addEventListener("fullscreenchange", () => {
    fullScreen.hidden = Boolean(document.fullscreenElement);
    if (!document.fullscreenElement && state.pinned) pin(null);
  });
  const when = () => traits.playable;
  bindKeys(
    { keys: ["P"], does: "Present", run: () => present(!isOn(PRESENTING)), when },
    { keys: ["Escape"], does: "Stop presenting", run: () => present(false), when: () => isOn(PRESENTING), rank: -1 },
    { keys: ["H", "B", "."], does: "Hide or reveal the results", run: () => hide.click(), when },
    // No number has these letters, and in a hall nobody picks from a list by its first letter.
    {
      keys: ["H", "B"],
      run: () => hide.click(),
      when: () => isOn(PRESENTING),
      within: "[data-number], select",
      rank: -1,
    },
  );
  const before = readRecord("sessionStorage", KEY, VERSION);
  if (before) {
    setMode(PRESENTING, true);
    conceal(before.concealed === true);
  }
  return () => on(["mode", "concealed"], remember);
}
