/** The buttons and keys for undo and redo. */

import { redo, undo } from "../../store/history.mjs";
import { on } from "../../store/state.mjs";
import { iconButton } from "../../widgets/controls.mjs";
import { bindKeys } from "../../widgets/keys.mjs";
import { place } from "../../widgets/page.mjs";

export function mount() {
  const back = iconButton("undo", "Undo", undo);
  const forward = iconButton("redo", "Redo", redo);
  back.disabled = forward.disabled = true;
  place.actions.append(back, forward);
  on("history", (can) => {
    back.disabled = !can.undo;
    forward.disabled = !can.redo;
  });
  bindKeys(
    { keys: ["Ctrl+Z"], does: "Undo", run: undo },
    { keys: ["Ctrl+Shift+Z", "Ctrl+Y"], does: "Redo", run: redo },
  );
}
