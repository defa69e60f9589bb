/** The flow network, in a pane that takes a part of the graph's area. */

import { fit } from "../../graph/viewport.mjs";
import { lightUp } from "../../store/attention.mjs";
import { show } from "../../store/frames.mjs";
import { traits } from "../../store/modes.mjs";
import { state } from "../../store/state.mjs";
import { byId, html, svg } from "../../widgets/dom.mjs";
import { place } from "../../widgets/page.mjs";
import { shapeNode } from "../../widgets/shapes.mjs";
import { themed } from "../../widgets/theme.mjs";

const PADDING = 10;

const pane = html("div", { id: "network", hidden: true });

/** Below the graph, unless its type can be larger beside it. The measures are in ems, as the server lays it out. */
function room() {
  const { clientWidth, clientHeight } = place.graph;
  const clients = state.game.geometry.ids.length;
  const rows = Math.max(clients, 1.3 * state.facilities.length, 2);
  const wide = clients > 6 ? 32 : 28;
  const tight = rows * 1.9 + 6.5;
  const roomy = rows * 3.4 + 6.5;
  const em = traits.largeType ? 18 : 13.5;
  // The host graph keeps the rest, and needs more of it in a hall.
  const [usual, most] = traits.largeType ? [0.48, 0.5] : [0.58, 0.68];
  /** @type {(least: number, wanted: number, whole: number) => number} */
  const share = (least, wanted, whole) =>
    Math.round(Math.min(Math.max(least * em, Math.min(wanted * em, whole * usual)), whole * most));
  const below = { side: "bottom", width: clientWidth, height: share(tight, roomy, clientHeight) };
  const beside = { side: "right", width: share(wide, 44, clientWidth), height: clientHeight };
  /** @type {(box: typeof below) => number} */
  const type = ({ width, height }) => Math.min(width / wide, height / (tight + rows * 0.3), em);
  const isWide = clientWidth > 1.5 * clientHeight;
  return clientWidth > 560 && type(beside) + (isWide ? 1 : 0) > type(below) ? beside : below;
}

export function paneSize() {
  const { width, height } = room();
  return [width - 2 * PADDING, height - PADDING];
}

/**
 * What the pointer meets of a node. It lights the node in the host graph.
 * @param {NonNullable<AlgorithmStep["pane"]>["nodes"][number]} node
 */
function target({ kind, number, x, y, radius }) {
  const token = kind === "facility" ? state.scene?.tokens[number] : undefined;
  const centre = token?.vertex ?? number;
  const focus = { centre, vertices: [centre], colour: token?.colour ?? "#1c5fb8", arcs: [] };
  const pointing = { onpointerenter: () => lightUp({ focus }), onpointerleave: () => lightUp(null) };
  return svg("circle", { cx: x, cy: y, r: radius + 2, [`data-${kind}-node`]: number, ...pointing });
}

/** @param {AlgorithmStep["pane"] | undefined} drawn */
export function paintNetwork(drawn) {
  if (!drawn && pane.hidden) return;
  const shapes = (drawn?.shapes ?? []).map((shape) => shapeNode(shape, themed));
  const picture = svg(
    "g",
    { transform: `translate(${PADDING} ${PADDING / 2})` },
    ...shapes,
    ...(drawn?.nodes ?? []).map(target),
  );
  const viewBox = drawn && `0 0 ${drawn.size[0] + 2 * PADDING} ${drawn.size[1] + PADDING}`;
  pane.replaceChildren(svg("svg", { role: "img", "aria-label": "The flow network", viewBox }, picture));
  const { side, width, height } = room();
  const look = drawn ? `width:${width}px;height:${height}px` : "";
  if (pane.dataset.look === look) return;
  pane.hidden = !drawn;
  pane.dataset.covers = side;
  pane.style.cssText = pane.dataset.look = look;
  fit();
  show();
}

export function mountNetwork() {
  byId("top-bar").before(pane);
}
