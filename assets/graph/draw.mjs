/** Drawing what the store holds. */

import { show } from "../store/frames.mjs";
import { currentStep, on, pointOf, radiusOf, state } from "../store/state.mjs";
import { byId, html, syncChildren } from "../widgets/dom.mjs";
import { legendItem } from "../widgets/legend.mjs";
import { place } from "../widgets/page.mjs";
import { onTheme } from "../widgets/theme.mjs";
import { clearLayers, hideStem, paintBackdrop, paintBest, paintFocus, paintLayers } from "./layers.mjs";
import { mountScale } from "./scale.mjs";
import { onSurface, surface } from "./surface.mjs";
import { cycleMoves, paintTrails } from "./trails.mjs";
import { holdViewport, inPixels, setCamera } from "./viewport.mjs";

const legend = byId("legend");
const tooltip = html("div", { id: "tooltip", hidden: true });

/** Put every mark where the scene has it. */
export function redraw() {
  const { scene } = state;
  if (!scene) return;
  paintTrails(cycleMoves());
  surface.paintTokens(scene);
  paintShading();
  surface.paintArcs(scene.arcs);
  paintLayers(scene);
}

/** Draw the vertices and their legend: as the what-if map while there is one, else as pies. */
function paintShading() {
  const { scene, whatIf } = state;
  if (!scene) return;
  place.graph.classList.toggle("what-if", Boolean(whatIf));
  legend.dataset.shaded = String(whatIf?.known.size ?? 0);
  surface.paintVertices(scene);
  paintBest();
  surface.fadeTokensBut(whatIf?.facility);
  syncChildren(legend, whatIf?.legend ?? scene.legend, legendItem);
}

/** @param {import("../store/state.mjs").Changes["pointed"]} pointed */
function paintTooltip(pointed) {
  tooltip.hidden = !pointed;
  if (!pointed) return;
  const { facility, vertex, shade, pending } = pointed;
  const words = shade?.words ?? (pending ? "working it out…" : "not worked out");
  tooltip.replaceChildren(html("b", {}, `f${facility + 1} at ${state.game.geometry.labels[vertex]}: `), words);
  tooltip.dataset.whatIf = shade?.load ?? "";
  // Above the vertex, where no finger covers it.
  const [x, y] = inPixels(pointOf(vertex));
  const gap = radiusOf(vertex) * surface.zoom() + 22;
  tooltip.style.left = `${Math.max(Math.min(x - tooltip.offsetWidth / 2, surface.size()[0] - tooltip.offsetWidth - 4), 4)}px`;
  tooltip.style.top = `${y - gap > tooltip.offsetHeight ? y - gap - tooltip.offsetHeight : y + gap}px`;
}

export function mountDrawing() {
  place.graph.append(tooltip);
  mountScale();
  on("game", (camera) => {
    place.graph.classList.toggle("map", state.game.geometry.isMap);
    if (camera !== "kept") clearLayers();
    surface.build();
    paintBackdrop(state.game.geometry.backdrop);
    if (camera !== "kept") setCamera(camera);
    // After the user has added or deleted vertices, a new fit would move those that stay.
    else if (state.scene?.pie_of.length !== state.game.geometry.ids.length) holdViewport();
    redraw();
  });
  on("moved", (vertices) => {
    surface.placeVertices?.(vertices);
    if (vertices.length) holdViewport();
  });
  on("travel", ({ token, milliseconds }) => {
    if (state.scene) paintTrails([{ from: state.scene.tokens[token.facility], to: token.vertex }]);
    hideStem(token.facility);
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) surface.glide(token, milliseconds);
  });
  on("frame", ({ backdrop }) => {
    if (backdrop) paintBackdrop(backdrop);
    redraw();
  });
  on("focus", (lit) => {
    paintFocus(lit?.focus ?? null);
    // On a map, the range's arcs would bury the what-if map.
    const arcs = state.game.geometry.isMap && state.pinned?.facility !== undefined ? [] : (lit?.focus.arcs ?? []);
    if (state.scene) surface.paintArcs([...state.scene.arcs, ...arcs]);
  });
  on("whatIf", paintShading);
  on("pointed", paintTooltip);
  onTheme(redraw);
  // What a map shows depends on the zoom. It is drawn anew once the viewport rests, unless a frame is coming anyway.
  let timer = 0;
  onSurface("viewport", () => {
    clearTimeout(timer);
    if (state.shown && state.game.geometry.isMap)
      timer = setTimeout(() => state.shown === currentStep() && show(), 140);
  });
}
