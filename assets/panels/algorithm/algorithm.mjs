/** The Algorithm tab: the pseudocode, and the player's walk through the steps. */

import { keepUp, show } from "../../store/frames.mjs";
import { intentions } from "../../store/intentions.mjs";
import { isOn, setMode, traits } from "../../store/modes.mjs";
import { pause, seek } from "../../store/player.mjs";
import { currentStep, on, state } from "../../store/state.mjs";
import { button, markChosen } from "../../widgets/controls.mjs";
import { html, syncChildren } from "../../widgets/dom.mjs";
import { bindKeys } from "../../widgets/keys.mjs";
import { addTab, place } from "../../widgets/page.mjs";
import { withTerms } from "../../widgets/terms.mjs";
import { mountNetwork, paintNetwork, paneSize } from "./network.mjs";

const READING_MILLISECONDS = 3000;

const sentence = html("p", { id: "algorithm-sentence", role: "status" });
const rounds = html("div", { id: "rounds", role: "group", "aria-label": "Rounds" });
const code = html("ol", { id: "pseudocode" });
const note = html("p", { id: "algorithm-note", class: "quiet" });
const exportStep = button("Export this step", () => intentions.export?.("algorithm"), {
  id: "export-step",
  title: "Make a figure of this step, with its flow network",
});

/** `subject` is what the walk is about. Another placement starts it afresh. */
const walk = { now: 0, last: 0, subject: "", starts: /** @type {number[]} */ ([]) };

function fields() {
  if (walk.subject !== (walk.subject = `${state.game.key} ${currentStep().placement}`)) walk.now = 0;
  return { step: walk.now, pane: paneSize() };
}

/** @param {number} step */
function goTo(step) {
  walk.now = Math.max(0, Math.min(step, walk.last));
  return keepUp();
}

/** @type {Timeline} */
const timeline = {
  position: () => ({ now: walk.now, last: walk.last, ended: true }),
  goTo,
  async play(rest) {
    await goTo(walk.now < walk.last ? walk.now + 1 : 0);
    while (walk.now < walk.last && (await rest(READING_MILLISECONDS))) await goTo(walk.now + 1);
  },
};

/** @type {import("../../store/modes.mjs").Mode} */
const WALKING = { name: "walking", traits: { settled: false, timeline, frames: { channel: "algorithm", fields } } };

/** @param {Frame} frame */
function paint({ algorithm: step }) {
  paintNetwork(step?.pane);
  if (!step) return;
  Object.assign(walk, { now: Math.min(walk.now, step.last), last: step.last });
  sentence.replaceChildren(...withTerms(step.sentence));
  note.textContent = step.note;
  exportStep.hidden = !step.code.length || !intentions.export;
  const lines = syncChildren(code, step.code, ({ text, depth, current, value }) =>
    html(
      "li",
      { "data-depth": depth, "aria-current": current && "step" },
      html("span", {}, text),
      html("b", {}, value),
    ),
  );
  const line = lines[step.code.findIndex(({ current }) => current)];
  code.scrollTop = line ? line.offsetTop - (code.clientHeight - line.offsetHeight) / 2 : 0;
  // Rebuilt only when the run changes, so that a button keeps the focus.
  if (String(walk.starts) !== String((walk.starts = step.rounds))) {
    const buttons = step.rounds.map((start, round, all) =>
      button(round === all.length - 1 ? "Result" : `${round + 1}`, () => seek(start), { "data-round": start }),
    );
    rounds.replaceChildren(buttons.length ? html("span", {}, "Round") : "", ...buttons);
  }
  markChosen(rounds, "round", String(step.rounds.findLast((start) => start <= step.now)));
}

export function mount() {
  addTab("algorithm", sentence, rounds, code, note, exportStep);
  mountNetwork();
  on("frame", paint);
  on("tab", () => {
    if (!setMode(WALKING, state.tab === "algorithm")) return;
    walk.subject = "";
    pause();
    show();
  });
  new ResizeObserver(() => isOn(WALKING) && state.shown && keepUp()).observe(place.graph);
  const when = () => isOn(WALKING) && traits.playable;
  const previous = () => seek(walk.starts.findLast((start) => start < walk.now) ?? 0);
  const next = () => seek(walk.starts.find((start) => start > walk.now) ?? walk.last);
  bindKeys(
    { keys: ["ArrowUp"], does: "Go back a round of the algorithm", run: previous, when },
    { keys: ["ArrowDown"], does: "Go on to the next round", run: next, when },
  );
}
