/** What the reader may change: as the author chose, and as far as the file can solve it. */

import { setMode } from "../../store/modes.mjs";
import { on, state } from "../../store/state.mjs";
import { byId, html } from "../../widgets/dom.mjs";
import { data } from "../games/data.mjs";
import { recordsOf } from "../games/games.mjs";

/** @param {Game} game */
export function fixed(game) {
  const { lock } = data.options;
  const records = recordsOf(/** @type {LiveGame} */ (game), game.placement.length);
  const replays = records?.complete === false;
  const placement = replays || lock.includes("placement");
  return {
    replays,
    placement,
    count: Boolean(records) || placement || lock.includes("facilities"),
    weights: Boolean(records) || lock.includes("weights"),
  };
}

export function mountLocks() {
  const note = html("p", { id: "replays", hidden: true });
  /** @type {import("../../store/modes.mjs").Mode[]} */
  const modes = [
    { name: "fixed-placement", traits: { fixedPlacement: "Here the facilities move only when you press Play." } },
    { name: "fixed-count", traits: { fixedCount: "Here the number of facilities is fixed." } },
    { name: "weighable", traits: { weighable: true } },
  ];
  byId("tabs").before(note);
  on("game", () => {
    const { replays, placement, count, weights } = fixed(state.game);
    [placement, count, !weights].forEach((wanted, place) => setMode(modes[place], wanted));
    note.hidden = !replays;
    note.textContent = `This file cannot solve the client rule "${state.game.rule}", so it replays the moves that flgviz found.`;
  });
}
