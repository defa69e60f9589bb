/** The one script that Dash loads. It takes over the page's controls, and opens the first game. */

import { mountAlgorithm } from "./algorithm.mjs";
import { mountAutosave, ownWork, recentWork, resumeWork } from "./autosave.mjs";
import { ask } from "./channels.mjs";
import { mountCharts } from "./charts.mjs";
import { mountCursor } from "./cursor.mjs";
import { mountDetails } from "./details.mjs";
import { byId, choices } from "./dom.mjs";
import { mountDots } from "./dots.mjs";
import { mountDragging } from "./drag.mjs";
import { mountEditor } from "./editor.mjs";
import { mountExport } from "./export.mjs";
import { mountEfficiency } from "./efficiency.mjs";
import { mountPlacements } from "./facilities.mjs";
import { redraw, show } from "./frames.mjs";
import { fresh, restore } from "./games.mjs";
import { mountHeader, openLink } from "./header.mjs";
import { mountHistory } from "./history.mjs";
import { mountImports } from "./imports.mjs";
import { mountKeys } from "./keys.mjs";
import { mountLayers } from "./layers.mjs";
import { mountLessons } from "./lessons.mjs";
import { tell } from "./messages.mjs";
import { mountPlayer } from "./player.mjs";
import { mountPresenting } from "./present.mjs";
import { mountRules } from "./rules.mjs";
import { mountSearch } from "./search.mjs";
import { currentStep, on, state } from "./state.mjs";
import { mountTabs } from "./tabs.mjs";
import { mountTerms } from "./terms.mjs";
import { mountTheme } from "./theme.mjs";
import { mountVerdict } from "./verdict.mjs";
import { cy, fit, mount } from "./viewport.mjs";

function mountViews() {
  const mark = choices("view", (view) => {
    mark((state.view = /** @type {View} */ (view)));
    show();
  });
  on("game", () => mark(state.view));
  on("theme", redraw);
  on("size", () => show());
  byId("fit").onclick = fit;
  // What a map shows depends on the zoom. It is drawn anew once the viewport rests, unless a frame is coming anyway.
  let timer = 0;
  cy.on("viewport", () => {
    clearTimeout(timer);
    if (state.shown && state.game.stage.isMap) timer = setTimeout(() => state.shown === currentStep() && show(), 140);
  });
}

/**
 * This tab's own work comes first, then a game that the command named, then the latest work of an earlier visit.
 * A link opens on top of that, so that undo leads back.
 * @param {Game | null} start
 */
async function openFirstGame(start) {
  const [own, linked] = [ownWork(), location.hash.startsWith("#flgviz=")];
  const saved = own ?? (start?.resume && !linked ? recentWork()[0]?.saved : undefined);
  if (saved) await resumeWork(saved);
  if (saved && !own && state.game) tell("hint", "This is your latest work. The examples are in the menu above.");
  if (!state.game) await openLink();
  if (!state.game && start) await restore(fresh(start));
  await openLink();
}

// Asked for at once, so that it arrives while Dash is still mounting the page.
const start = ask("start", {});
await mount();
const parts = [
  mountTheme,
  mountTerms,
  mountLayers,
  mountDots,
  mountViews,
  mountHeader,
  mountImports,
  mountExport,
  mountPlacements,
  mountPlayer,
  mountVerdict,
  mountDragging,
  mountDetails,
  mountCharts,
  mountSearch,
  mountEditor,
  mountHistory,
  mountAutosave,
  mountKeys,
  mountRules,
  mountEfficiency,
  mountTabs,
  mountAlgorithm,
  mountPresenting,
  mountLessons,
  mountCursor,
];
for (const mountPart of parts) mountPart();
await openFirstGame(await start);
document.body.classList.add("ready");
