/** Placing the facilities at random, or as the game has them. */

import { MOST_FACILITIES, placeAtRandom, resetFacilities } from "../../store/facilities.mjs";
import { on, state } from "../../store/state.mjs";
import { button, fold } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { showValue } from "../../widgets/drafts.mjs";
import { dismiss, tell } from "../../widgets/messages.mjs";
import { addToTab } from "../../widgets/page.mjs";

export function mount() {
  const count = html("input", {
    id: "facility-count",
    type: "number",
    min: 0,
    max: MOST_FACILITIES,
    required: true,
    "aria-label": "Number of facilities",
    onkeydown: ({ key }) => key === "Enter" && scatter(),
  });
  function scatter() {
    dismiss("error");
    if (count.checkValidity()) placeAtRandom(count.valueAsNumber);
    else tell("error", "The number of facilities must be a whole number from 0 to the limit of 1,000.");
  }
  const controls = html(
    "div",
    { id: "placement" },
    html("label", {}, "Facilities", count),
    button("Place at random", scatter, { id: "random", title: "Put this many facilities on random sites" }),
    button("Reset", resetFacilities, { id: "reset", title: "Put the facilities back where the game had them" }),
  );
  addToTab("loads", fold(controls, "Placement: random, or reset"));
  on("facilities", (change) => {
    // An edit leaves a count that was typed for Place at random.
    if (!change?.areKept) showValue(count, String(state.facilities.length || 3));
  });
}
