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

/** A check that is over sooner than this does not flash "Checking…" in between. */
const GRACE_MILLISECONDS = 200;
let timer = 0;
const verdict = html("div", { id: "verdict", role: "status" });

function paintVerdict() {
  const [{ cancelled }, next] = [state, state.shown?.next];
  if (next === undefined) {
    delete verdict.dataset.stable;
    timer ||= setTimeout(() => write("unknown", "Checking…"), GRACE_MILLISECONDS);
    if (cancelled || verdict.parentElement?.dataset.state === "cancelled")
      write(cancelled ? "cancelled" : "unknown", cancelled ? "Not checked" : "Checking…");
  } else {
    verdict.dataset.stable = String(next === null);
    if (state.shown?.repeats !== undefined) write("cycle", `Not stable: a cycle, back at step ${state.shown.repeats}`);
    else
      write(
        next ? "unstable" : state.facilities.length ? "stable" : "unknown",
        next ? `Not stable: ${next.gain}` : state.facilities.length ? "Stable" : "No facilities yet",
      );
  }
}

/**
 * @param {"unknown" | "cancelled" | "stable" | "unstable" | "cycle"} kind
 * @param {string} text
 */
function write(kind, text) {
  clearTimeout(timer);
  timer = 0;
  if (verdict.textContent !== text) verdict.replaceChildren(...withTerms(text));
  for (const part of [verdict.parentElement, byId("sentence")]) part?.setAttribute("data-state", kind);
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
    verdict,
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
  on("frame", () => (byId("any-stable").hidden = !document.querySelector("[data-tab=efficiency]:not([hidden])")));
}
