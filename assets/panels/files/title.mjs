/** The game's title, which a click renames. */

import { submit } from "../../store/edits.mjs";
import { on, state } from "../../store/state.mjs";
import { button } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { place } from "../../widgets/page.mjs";

const title = button("", rename, { id: "title" });

function rename() {
  const { game } = state;
  const field = html("input", { id: "title-field", value: game.title, maxlength: 200, "aria-label": "Title" });
  /** @param {boolean} keep */
  function close(keep) {
    field.onblur = field.onchange = null;
    field.replaceWith(title);
    const label = field.value.trim();
    if (!keep || !label || label === game.title) return;
    // Its files take the new name too.
    const name = `${label.replace(/[\\/:*?"<>|]/g, "-").slice(0, 80)}.json`;
    submit({ edit: "title", label, name });
  }
  field.onblur = field.onchange = () => close(true);
  field.onkeydown = (event) => {
    if (event.isComposing || !["Enter", "Escape"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    close(event.key === "Enter");
  };
  title.replaceWith(field);
  field.focus();
  field.select();
}

export function mountTitle() {
  place.title.append(title);
  on("game", () => {
    title.textContent = state.game.title;
    title.title = `${state.game.title}\nClick to rename`;
    document.title = `${state.game.title} · flgviz`;
  });
}
