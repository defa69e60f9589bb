/** The stylesheets follow the store through the body. */

import { byId } from "../widgets/dom.mjs";
import { showTab } from "../widgets/page.mjs";
import { isOn } from "./modes.mjs";
import { afterChanges, on, state } from "./state.mjs";
import { openTab } from "./view.mjs";

/** A picture that is out of date for no longer than this is not dimmed. */
const GRACE_MILLISECONDS = 400;

/** While the picture and the loads show an earlier game or placement, the body has the class `outdated`. */
function mirrorOutdated() {
  const { classList } = document.body;
  let timer = 0;
  afterChanges(() => {
    if (state.game && (!state.shown || state.whatIf?.isOutdated)) {
      timer ||= setTimeout(() => classList.add("outdated"), GRACE_MILLISECONDS);
    } else if (timer) {
      clearTimeout(timer);
      timer = 0;
      classList.toggle("outdated", false);
    }
  });
}

export function mirrorState() {
  mirrorOutdated();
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
