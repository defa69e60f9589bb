/** The one script that Dash loads. It takes over the page's controls, and opens the first game. */

import { ask } from "./channels.mjs";
import { mountCharts } from "./charts.mjs";
import { mountDetails } from "./details.mjs";
import { byId, choices } from "./dom.mjs";
import { mountDots } from "./dots.mjs";
import { mountDragging } from "./drag.mjs";
import { show } from "./frames.mjs";
import { mountGames, openGame } from "./games.mjs";
import { mountLayers } from "./layers.mjs";
import { mountPlayer } from "./player.mjs";
import { mountSearch } from "./search.mjs";
import { currentStep, state } from "./state.mjs";
import { mountVerdict } from "./verdict.mjs";
import { cy, fit, mount } from "./viewport.mjs";

function mountViews() {
  const mark = choices("view", (view) => {
    mark((state.view = /** @type {View} */ (view)));
    show();
  });
  mark(state.view);
  byId("fit").onclick = fit;
  // What a map shows depends on the zoom. It is drawn anew once the viewport rests, unless a frame is coming anyway.
  let timer = 0;
  cy.on("viewport", () => {
    clearTimeout(timer);
    if (state.shown && state.game.stage.isMap) timer = setTimeout(() => state.shown === currentStep() && show(), 140);
  });
}

// Asked for at once, so that it arrives while Dash is still mounting the page.
const firstGame = ask("open", {});
await mount();
mountLayers();
mountDots();
mountViews();
mountGames();
mountPlayer();
mountVerdict();
mountDragging();
mountDetails();
mountCharts();
mountSearch();
await openGame(firstGame);
document.body.classList.add("ready");
