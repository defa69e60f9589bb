/** The title, and what the reader can do with the game as a whole. */

import { lastChanges, markForUndo, replaceWork } from "../../store/games.mjs";
import { position } from "../../store/player.mjs";
import { askOnce } from "../../store/questions.mjs";
import { onceEntered } from "../../store/queue.mjs";
import { state } from "../../store/state.mjs";
import { button } from "../../widgets/controls.mjs";
import { download } from "../../widgets/files.mjs";
import { bindKeys } from "../../widgets/keys.mjs";
import { dropLink, offerLink } from "../../widgets/links.mjs";
import { dismiss } from "../../widgets/messages.mjs";
import { place } from "../../widgets/page.mjs";
import { data } from "../games/data.mjs";

async function save() {
  const answer = await onceEntered(() => askOnce("save"));
  if (answer) download(new Blob([answer.text], { type: "application/json" }), state.game.name, ".json");
}

async function share() {
  const answer = await onceEntered(() => askOnce("share", { view: state.view }));
  if (answer?.fragment) offerLink(answer.fragment, "The link holds the placement and the weights.");
}

/** @param {Snapshot} start */
export function mountToolbar(start) {
  async function restart() {
    await lastChanges();
    markForUndo();
    dismiss("error", "hint");
    if (location.hash.startsWith("#live=")) dropLink();
    replaceWork({ ...start, steps: start.steps.map((step) => ({ ...step })) }, data.options.view);
  }
  place.actions.append(button("Reset", restart, { id: "reset", title: "Go back to the game as it was at the start" }));
  // A notebook's frame has no address to link to.
  if (location.protocol !== "about:")
    place.actions.append(button("Link", share, { id: "share", title: "Get a link to this placement" }));
  if (data.layouts[0].file) {
    place.actions.append(button("Save", save, { id: "save", title: "Save the game as a file that flgviz opens" }));
    bindKeys({ keys: ["Ctrl+S"], does: "Save the game file", run: save, within: "input" });
  }
  // A clicker that has come to an end of the run goes on with the talk around the frame.
  const leave = () => parent.focus();
  bindKeys(
    { keys: ["PageUp"], run: leave, when: () => window !== top && !state.now, rank: 1 },
    {
      keys: ["PageDown"],
      run: leave,
      when: () => window !== top && position().ended && state.now === position().last,
      rank: 1,
    },
  );
}
