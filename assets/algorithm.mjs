/** The Algorithm tab: the pseudocode, the flow network beside the graph, and the player's walk through the steps. */

import { byId, html, svg } from "./dom.mjs";
import { openExport } from "./export.mjs";
import { show } from "./frames.mjs";
import { paintFocus } from "./layers.mjs";
import { followSteps, pause } from "./player.mjs";
import { shapeNode } from "./shapes.mjs";
import { announce, currentStep, on, state } from "./state.mjs";
import { withTerms } from "./terms.mjs";
import { themed } from "./theme.mjs";
import { fit } from "./viewport.mjs";

const PADDING = 10;
/** Of the graph's area. The host graph keeps the rest. */
const MOST_SHARE = 0.68;
/** @type {AlgorithmStep | null} */
let shown = null;
/** What the run is about. Another placement starts it afresh. */
let subject = "";

/** The fields that ask a frame for the current step. */
export function algorithmFields() {
  if (!state.algorithm) return {};
  if (subject !== (subject = `${state.game.key} ${currentStep().placement}`)) state.algorithm.now = 0;
  const { width, height } = paneSize();
  return { algorithm: state.algorithm.now, pane: [width - 2 * PADDING, height - PADDING] };
}

/** Below the graph, unless its type can be larger beside it. The measures are in ems, as the server lays it out. */
function paneSize() {
  const { clientWidth, clientHeight } = /** @type {HTMLElement} */ (byId("network").parentElement);
  const clients = state.game.stage.ids.length;
  const [rows, wide] = [Math.max(clients, 1.3 * state.facilities.length, 2), clients > 6 ? 32 : 28];
  const [tight, roomy, em] = [rows * 1.9 + 6.5, rows * 3.4 + 6.5, state.presenting ? 18 : 13.5];
  /** @type {(least: number, wanted: number, whole: number) => number} */
  const share = (least, wanted, whole) =>
    Math.round(Math.min(Math.max(least * em, Math.min(wanted * em, whole * 0.58)), whole * MOST_SHARE));
  const below = { beside: false, width: clientWidth, height: share(tight, roomy, clientHeight) };
  const beside = { beside: true, width: share(wide, 44, clientWidth), height: clientHeight };
  /** @type {(pane: typeof below) => number} */
  const type = ({ width, height }) => Math.min(width / wide, height / (tight + rows * 0.3), em);
  return clientWidth > 560 && type(beside) > type(below) ? beside : below;
}

/** @param {AlgorithmStep | null} step */
export function paintAlgorithm(step) {
  shown = step;
  placePane(Boolean(step?.pane));
  if (!step || !state.algorithm) return;
  Object.assign(state.algorithm, { now: step.now, last: step.last });
  byId("algorithm-sentence").replaceChildren(...withTerms(step.sentence));
  byId("algorithm-note").textContent = step.note;
  byId("export-step").hidden = !step.code.length;
  byId("pseudocode").replaceChildren(
    ...step.code.map(({ text, depth, current, value }) =>
      html(
        "li",
        { "data-depth": depth, "aria-current": current ? "step" : null },
        html("span", {}, text),
        html("b", {}, value),
      ),
    ),
  );
  paintRounds(step);
  const { shapes = [], nodes = [] } = step.pane ?? {};
  const picture = svg(
    "g",
    { transform: `translate(${PADDING} ${PADDING / 2})` },
    ...shapes.map((shape) => shapeNode(shape, themed)),
    ...nodes.map(target),
  );
  byId("network").replaceChildren(svg("svg", { role: "img", "aria-label": "The flow network" }, picture));
  announce("run");
}

/** @param {boolean} visible */
function placePane(visible) {
  const pane = byId("network");
  if (pane.hidden && !visible) return;
  const { beside, width, height } = paneSize();
  const look = visible ? `width:${width}px;height:${height}px` : "";
  if (pane.dataset.look === look) return;
  Object.assign(pane, { hidden: !visible, className: beside ? "beside" : "below" });
  pane.style.cssText = pane.dataset.look = look;
  fit();
  announce("size");
}

/** @param {AlgorithmStep} step */
function paintRounds({ rounds, now }) {
  const current = rounds.findLastIndex((start) => start <= now);
  const box = byId("rounds");
  // Rebuilt only when the run changes, so that a button keeps the focus.
  if (box.dataset.starts !== (box.dataset.starts = String(rounds))) {
    const buttons = rounds.map((start, place) => {
      const button = html("button", {}, place === rounds.length - 1 ? "Result" : `${place + 1}`);
      button.onclick = () => {
        pause();
        goTo(start);
      };
      return button;
    });
    box.replaceChildren(rounds.length ? html("span", {}, "Round") : "", ...buttons);
  }
  box
    .querySelectorAll("button")
    .forEach((button, place) => button.setAttribute("aria-pressed", String(place === current)));
}

/**
 * What the pointer meets of a node. It lights the node in the host graph.
 * @param {NonNullable<AlgorithmStep["pane"]>["nodes"][number]} node
 */
function target({ kind, number, x, y, radius }) {
  const circle = svg("circle", { cx: x, cy: y, r: radius + 2, [`data-${kind}-node`]: number });
  const token = kind === "facility" ? state.scene?.tokens[number] : undefined;
  const centre = token?.vertex ?? number;
  circle.onpointerenter = () =>
    paintFocus({ centre, vertices: [centre], colour: token?.colour ?? "#1c5fb8", arcs: [] });
  circle.onpointerleave = () => paintFocus(null);
  return circle;
}

/** @param {number} step */
function goTo(step) {
  if (!state.algorithm) return;
  state.algorithm.now = Math.max(0, Math.min(step, state.algorithm.last));
  announce("run");
  return show();
}

/**
 * Go to the start of the next round, or of this or the previous one.
 * @param {1 | -1} direction
 */
export function jumpRound(direction) {
  if (!shown || !state.algorithm) return;
  const { now, last } = state.algorithm;
  pause();
  goTo(
    direction > 0
      ? (shown.rounds.find((start) => start > now) ?? last)
      : (shown.rounds.findLast((start) => start < now) ?? 0),
  );
}

export function mountAlgorithm() {
  byId("export-step").onclick = () => openExport("algorithm");
  followSteps(goTo);
  on("tab", () => {
    if ((state.tab === "algorithm") === Boolean(state.algorithm)) return;
    pause();
    state.algorithm = state.tab === "algorithm" ? { now: 0, last: 0 } : null;
    if (!state.game) return;
    announce("run");
    show();
  });
  new ResizeObserver(() => state.algorithm && state.shown && show()).observe(byId("host-graph"));
}
