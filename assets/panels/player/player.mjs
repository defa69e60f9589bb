/** The player under the graph, and the sentence about the latest move. */

import { traits } from "../../store/modes.mjs";
import { goToEnd, playOrPause, position, seek, setSpeed, stepBy } from "../../store/player.mjs";
import { on, state } from "../../store/state.mjs";
import { button, dropDown, iconButton } from "../../widgets/controls.mjs";
import { html, setText } from "../../widgets/dom.mjs";
import { bindKeys } from "../../widgets/keys.mjs";
import { place } from "../../widgets/page.mjs";
import { mountVerdict } from "./verdict.mjs";

export function mount() {
  const scrubber = html("input", { id: "scrubber", type: "range", min: 0, max: 0, value: 0, "aria-label": "Step" });
  const step = html("span", { id: "step" });
  const sentence = html("p", { id: "sentence" });
  const play = button("Play", playOrPause, { id: "play", class: "primary", title: "Play the best-response dynamics" });
  const earlier = [
    iconButton("first", "Go to the start", () => seek(0)),
    iconButton("back", "Step back", () => stepBy(-1)),
  ];
  const later = [iconButton("forward", "Step forward", () => stepBy(1)), iconButton("last", "Go to the end", goToEnd)];
  const speeds = ["0.5", "1", "2", "4", "8"].map((speed) => /** @type {[string, string]} */ ([speed, `${speed}×`]));
  const speed = dropDown("Speed", speeds, {
    id: "speed",
    title: "Speed",
    onchange: () => setSpeed(Number(speed.value)),
  });
  speed.value = "1";
  scrubber.oninput = () => seek(scrubber.valueAsNumber);
  place.footer.append(...earlier, play, ...later, html("div", { id: "scrubber-box" }, scrubber), step, speed, sentence);

  on("sentence", (text) => setText(sentence, (sentence.title = text)));
  on("run", () => {
    const { now, last, ended } = position();
    scrubber.max = String(last);
    scrubber.value = String(now);
    step.textContent = `Step ${now} of ${last}${ended ? "" : "+"}`;
    play.textContent = state.playing ? "Pause" : "Play";
    play.classList.toggle("playing", state.playing);
    for (const each of earlier) each.disabled = now === 0;
    for (const each of later) each.disabled = ended && now === last;
  });
  const when = () => traits.playable;
  bindKeys(
    { keys: ["Space"], does: "Play or pause", run: playOrPause, when },
    {
      keys: ["ArrowLeft", "PageUp"],
      does: "Step back, in the algorithm, a lesson or the dynamics",
      run: () => stepBy(-1),
      when,
    },
    { keys: ["ArrowRight", "PageDown"], does: "Step forward", run: () => stepBy(1), when },
  );
  mountVerdict();
}
