/** How far clients may go. */

import { submit } from "../../store/edits.mjs";
import { bindField } from "../../store/fields.mjs";
import { on, state } from "../../store/state.mjs";
import { dropDown } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";

const KINDS = { "": "along one arc", bound: "along paths up to", inf: "along any path" };

/** The key in `KINDS` of the game's reach. */
function kindOfGame() {
  const reach = state.game.reach ?? "";
  return reach === "" || reach === "inf" ? reach : "bound";
}

export function reachControls() {
  const kind = dropDown("Reach", KINDS, { id: "reach" });
  const unit = html("span");
  const bound = html("input", { id: "reach-bound", autocomplete: "off", "aria-label": "The longest path" });
  const row = html("div", { id: "reach-row" }, html("label", {}, "Clients go", kind), bound, unit);
  /** @param {string} chosen */
  function showKind(chosen) {
    kind.value = chosen;
    bound.hidden = unit.hidden = chosen !== "bound";
  }
  /** @param {string} reach */
  async function setReach(reach) {
    const isTaken = await submit({ edit: "reach", reach });
    if (!isTaken && bound.hidden) showKind(kindOfGame());
    return isTaken;
  }
  kind.onchange = () => {
    showKind(kind.value);
    if (bound.hidden) setReach(kind.value);
    else bound.focus();
  };
  bindField(bound, { read: () => (kindOfGame() === "bound" ? String(state.game.reach) : ""), enter: setReach });
  on("game", () => {
    // A late edit must not hide the field that the user has just asked for.
    if (document.activeElement !== bound) showKind(kindOfGame());
    unit.textContent = state.game.lengthUnit ?? "";
    row.hidden = state.game.reach === undefined;
  });
  bound.addEventListener("blur", () => bound.value.trim() || showKind(kindOfGame()));
  return row;
}
