/** Whether the placement on screen is stable, and the button that makes the improving move. */

import { cycleMoves, paintTrails } from "../../graph/trails.mjs";
import { makeMove } from "../../store/player.mjs";
import { resume } from "../../store/run.mjs";
import { currentStep, on, state } from "../../store/state.mjs";
import { conceal, openTab } from "../../store/view.mjs";
import { button } from "../../widgets/controls.mjs";
import { byId, html } from "../../widgets/dom.mjs";
import { place } from "../../widgets/page.mjs";
import { withTerms } from "../../widgets/terms.mjs";
import { factorOf, followFactor } from "./factor.mjs";

/** A check that is over sooner than this does not flash "Checking…" in between. */
const GRACE_MILLISECONDS = 200;
/** On a larger game, the factor waits until the play has stopped. */
const MOST_VERTICES_IN_PLAY = 60;
let timer = 0;
const verdict = html("div", { id: "verdict", role: "status" });
const factorLine = html("div", { id: "factor" });

/** Under a threshold, only the factor tells whether a placement that no one leaves is stable. */
const hangsOnFactor = () => Boolean(state.shown?.next === null && state.turns.threshold && state.facilities.length);

function isFactorWanted() {
  const isQuick = state.game.geometry.ids.length <= MOST_VERTICES_IN_PLAY;
  return hangsOnFactor() || Boolean(state.shown?.next && (isQuick || !state.playing));
}

function paintVerdict() {
  if (!state.game) return;
  const { shown } = state;
  const found = shown && (shown.next || hangsOnFactor()) ? factorOf(shown) : undefined;
  const factor = found?.text ? `Factor ${found.text}` : "";
  if (factorLine.textContent !== factor) factorLine.replaceChildren(...withTerms(factor));
  if (!shown || shown.next === undefined || (hangsOnFactor() && !found)) return paintUnknown();

  const isNearlyStable = hangsOnFactor() && found?.factor !== "1";
  verdict.dataset.stable = String(shown.next === null && !isNearlyStable);
  if (isNearlyStable)
    write("near", `${found?.factor ? "Nearly stable: no" : "No"} move passes the threshold ${state.turns.threshold}`);
  else if (shown.repeats !== undefined) write("cycle", `Not stable: a cycle, back at step ${shown.repeats}`);
  else if (shown.next) write("unstable", `Not stable: ${shown.next.gain}`);
  else if (state.facilities.length) write("stable", "Stable");
  else write("unknown", "No facilities yet");
}

function paintUnknown() {
  delete verdict.dataset.stable;
  if (state.cancelled) write("cancelled", "Not checked");
  else if (verdict.closest("[data-state=cancelled]")) write("unknown", "Checking…");
  else timer ||= setTimeout(() => write("unknown", "Checking…"), GRACE_MILLISECONDS);
}

/**
 * @param {"unknown" | "cancelled" | "stable" | "near" | "unstable" | "cycle"} kind
 * @param {string} text
 */
function write(kind, text) {
  clearTimeout(timer);
  timer = 0;
  if (verdict.textContent !== text) verdict.replaceChildren(...withTerms(text));
  for (const part of [verdict.closest(".verdict-box"), byId("sentence")]) part?.setAttribute("data-state", kind);
}

/** @param {boolean} visible */
function preview(visible) {
  // During a glide the arrow belongs to the move under way.
  if (!state.scene || state.shown !== currentStep()) return;
  const { next } = state.shown;
  paintTrails(visible && next ? [{ from: state.scene.tokens[next.mover], to: next.target }] : cycleMoves());
}

export function mountVerdict() {
  const reveal = button("Reveal", () => conceal(false), { id: "reveal", title: "Show the results (H)" });
  const box = html(
    "div",
    { class: "verdict-box" },
    html("div", { class: "judgement" }, verdict, factorLine),
    button("Check", resume, { id: "check", title: "Check whether the placement is stable" }),
    html("div", { class: "veil" }, "Results hidden", reveal),
    button("Is any stable?", () => openTab("efficiency", "equilibria"), {
      id: "any-stable",
      title: "List the stable placements of this game",
    }),
    button("Show move", () => state.shown === currentStep() && makeMove(), {
      id: "show-move",
      title: "Show this move and make it",
      onpointerenter: () => preview(true),
      onpointerleave: () => preview(false),
    }),
  );
  place.side.prepend(box);
  on(["run", "frame"], paintVerdict);
  followFactor(isFactorWanted, paintVerdict);
  on("frame", () => (byId("any-stable").hidden = !document.querySelector("[data-tab=efficiency]:not([hidden])")));
}
