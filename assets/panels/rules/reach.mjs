/** How far clients may go. */

import { edit, inTurn } from "../../store/edits.mjs";
import { on, state } from "../../store/state.mjs";
import { dropDown } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";

const KINDS = { "": "along one arc", bound: "along paths up to", inf: "along any path" };

export function reachControls() {
  const kind = dropDown("Reach", KINDS, { id: "reach" });
  const unit = html("span");
  const bound = html("input", { id: "reach-bound", autocomplete: "off", "aria-label": "The longest path" });
  const row = html("div", { id: "reach-row" }, html("label", {}, "Clients go", kind), bound, unit);
  function paint() {
    const { reach, lengthUnit = "" } = state.game;
    kind.value = !reach || reach === "inf" ? (reach ?? "") : "bound";
    bound.hidden = unit.hidden = kind.value !== "bound";
    [bound.value, unit.textContent, row.hidden] = [bound.hidden ? "" : (reach ?? ""), lengthUnit, reach === undefined];
  }
  kind.onchange = () => {
    bound.hidden = unit.hidden = kind.value !== "bound";
    const reach = kind.value;
    if (bound.hidden) inTurn(async () => (await edit({ edit: "reach", reach })) || paint());
    else bound.focus();
  };
  bound.onchange = () => inTurn(() => edit({ edit: "reach", reach: bound.value }));
  on("game", paint);
  return row;
}
