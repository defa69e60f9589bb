/** Puts the parts together, and opens the first game. */

import { cytoscapeSurface } from "./graph/cytoscape/surface.mjs";
import { mountGraph } from "./graph/graph.mjs";
import { ask, connect } from "./server/channels.mjs";
import { http } from "./server/http.mjs";
import { resumeLastWork } from "./store/autosave.mjs";
import { fresh, hasGameLink, openGameLink, restore } from "./store/games.mjs";
import { mirrorState } from "./store/mirror.mjs";
import { state } from "./store/state.mjs";
import { resumeTab } from "./store/tab_memory.mjs";
import { listenForKeys } from "./widgets/keys.mjs";
import { showTab } from "./widgets/page.mjs";
import { mountTerms } from "./widgets/terms.mjs";

/** Their order is that of their controls on the page. */
const PANELS = [
  import("./panels/files/files.mjs"),
  import("./panels/export/export.mjs"),
  import("./panels/history/history.mjs"),
  import("./panels/lessons/lessons.mjs"),
  import("./panels/writing/writing.mjs"),
  import("./panels/player/player.mjs"),
  import("./panels/present/present.mjs"),
  import("./panels/help/help.mjs"),
  import("./panels/loads/loads.mjs"),
  import("./panels/details/details.mjs"),
  import("./panels/sweep/sweep.mjs"),
  import("./panels/placement/placement.mjs"),
  import("./panels/rules/rules.mjs"),
  import("./panels/moves/moves.mjs"),
  import("./panels/algorithm/algorithm.mjs"),
  import("./panels/efficiency/efficiency.mjs"),
  import("./panels/finder/finder.mjs"),
  import("./panels/editor/editor.mjs"),
  import("./panels/generate/generate.mjs"),
  import("./panels/search/search.mjs"),
];

connect(http);
// The answer arrives while Dash is still mounting the graph.
const [start, panels] = await Promise.all([ask("start", {}), Promise.all(PANELS), mountGraph(cytoscapeSurface)]);
if (start) {
  mountTerms(start.glossary);
  mirrorState();
  const followUps = panels.map((panel) => /** @type {Mount} */ (panel.mount)(start));
  showTab(state.tab);
  const hasLink = location.hash.length > 1;
  // A link opens on top of this tab's own work, so that undo leads back.
  await resumeLastWork(start.resume && !hasGameLink());
  await openGameLink();
  if (!state.game) await restore(fresh(start.game));
  for (const followUp of followUps) await followUp?.();
  await resumeTab(!hasLink);
  addEventListener("hashchange", openGameLink);
  listenForKeys();
  document.body.classList.add("ready");
}
