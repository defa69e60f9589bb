/** The script of a game's live file. */

import * as history from "../panels/history/history.mjs";
import { html } from "../widgets/dom.mjs";
import { addToTab } from "../widgets/page.mjs";
import { resumeOrOpenLink } from "./keeping.mjs";
import { launch } from "./launch.mjs";
import { mountToolbar } from "./panels/toolbar.mjs";

launch({}, (start) => {
  const { setting, summary } = /** @type {LiveGame} */ (start.game);
  if (setting) addToTab("loads", html("p", { id: "setting", title: summary }, setting));
  mountToolbar(start);
  history.mount();
  return [() => resumeOrOpenLink(start)];
});
