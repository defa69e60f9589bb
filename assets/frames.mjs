/** Getting the picture of the current step from the server, and putting it on the page. */

import { algorithmFields, paintAlgorithm } from "./algorithm.mjs";
import { ask } from "./channels.mjs";
import { byId, sleep } from "./dom.mjs";
import { fadeTokensBut, glide, paintArcs, paintTokens, paintVertices } from "./graph.mjs";
import { hideStem, paintBackdrop, paintBest, paintLayers } from "./layers.mjs";
import { paintLegend } from "./legend.mjs";
import { paintLoads } from "./loads.mjs";
import { announce, currentStep, situation, state } from "./state.mjs";
import { cycleMoves, paintTrails } from "./trails.mjs";
import { visibleWindow } from "./viewport.mjs";

let generation = 0;
/** A map's land may follow its vertices. @type {typeof state.moved | undefined} */
let backdropFor;

/**
 * Show the current step. A later call overtakes this one, also in the middle of a glide.
 * @param {number} glideMilliseconds If not 0, the mover's token glides first, and the rest follows when it lands.
 */
export async function show(glideMilliseconds = 0) {
  const [mine, step, view] = [++generation, currentStep(), state.view];
  const { mover, source, byHand = false, repeats } = step;
  const { moved, concealed } = state;
  const backdrop = state.game.stage.isMap && moved !== backdropFor;
  const frame = await ask(
    "frame",
    {
      ...situation(),
      view,
      window: visibleWindow(),
      mover,
      source,
      byHand,
      repeats,
      now: state.now,
      backdrop,
      editing: state.editing,
      concealed,
      ...algorithmFields(),
    },
    state.game,
  );
  if (!frame || mine !== generation) return;
  byId("sentence").textContent = byId("sentence").title = frame.sentence ?? "";
  const travelling = frame.scene.tokens.find((token) => token.vertex !== state.shown?.placement[token.facility]);
  if (glideMilliseconds && travelling && state.scene && state.shown) {
    paintTrails([{ from: state.scene.tokens[travelling.facility], to: travelling.vertex }]);
    hideStem(travelling.facility);
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) glide(travelling, glideMilliseconds);
    // A timer, since a stopped animation never reports its end.
    await sleep(glideMilliseconds);
    if (mine !== generation) return;
  }
  state.scene = frame.scene;
  state.shown = step;
  if (frame.backdrop) paintBackdrop(frame.backdrop);
  backdropFor = moved;
  document.body.classList.toggle("concealed", concealed);
  document.body.classList.toggle("drawn-concealed", concealed);
  paintAlgorithm(frame.algorithm);
  paintLoads(frame.table, frame.scene.tokens);
  redraw();
  document.body.dataset.drawn = view;
  announce("painted");
}

/** Put every mark where the scene has it. */
export function redraw() {
  const { scene } = state;
  if (!scene) return;
  paintTrails(cycleMoves());
  paintTokens(scene.tokens);
  paintShading();
  paintArcs(scene.arcs);
  paintLayers(scene);
}

/** Draw the vertices and their legend: as the what-if map while there is one, else as pies. */
export function paintShading() {
  const { scene, shades } = state;
  if (!scene) return;
  document.querySelector("main")?.classList.toggle("what-if", Boolean(shades));
  byId("legend").dataset.shaded = String(shades?.known.size ?? 0);
  paintVertices(scene);
  paintBest();
  fadeTokensBut(shades?.facility);
  paintLegend(shades?.legend ?? scene.legend);
}
