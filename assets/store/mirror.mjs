/** The stylesheets follow the store through the body. */

import { byId } from "../widgets/dom.mjs";
import { showTab } from "../widgets/page.mjs";
import { isOn } from "./modes.mjs";
import { on, state } from "./state.mjs";
import { openTab } from "./view.mjs";

export function mirrorState() {
  const { classList, dataset } = document.body;
  byId("tabs").onclick = ({ target }) =>
    target instanceof HTMLElement && target.dataset.tab && openTab(target.dataset.tab);
  on("tab", () => showTab(state.tab));
  on("mode", (mode) => classList.toggle(mode.name, isOn(mode)));
  // Results vanish at once, and come back with the frame that has them.
  on("concealed", () => state.concealed && classList.add("concealed"));
  on("frame", ({ view, concealed }) => {
    for (const name of ["concealed", "drawn-concealed"]) classList.toggle(name, concealed);
    dataset.drawn = view;
  });
}
