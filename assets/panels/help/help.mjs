/** The help on terms and keys, and the switch for the theme. */

import { button, iconButton } from "../../widgets/controls.mjs";
import { openDialog } from "../../widgets/dialogs.mjs";
import { html } from "../../widgets/dom.mjs";
import { bindKeys, bindings } from "../../widgets/keys.mjs";
import { place } from "../../widgets/page.mjs";
import { glossary } from "../../widgets/terms.mjs";
import { isDark, onTheme, switchTheme } from "../../widgets/theme.mjs";

/** @type {Record<string, string>} */
const ARROWS = { Left: "←", Right: "→", Up: "↑", Down: "↓" };

/** @param {string[][]} rows */
const tableOf = (rows) =>
  html("table", {}, ...rows.map((cells) => html("tr", {}, ...cells.map((cell) => html("td", {}, cell)))));

function help() {
  const keys = bindings.flatMap(({ keys, does }) =>
    does ? [[keys.join(", ").replace(/Arrow(\w+)/g, (_, side) => ARROWS[side]), does]] : [],
  );
  const columns = [
    [html("h3", {}, "Terms"), tableOf(glossary.map(({ name, meaning }) => [name, meaning]))],
    [html("h3", {}, "Keys"), tableOf(keys), html("p", { class: "quiet" }, "On a Mac, ⌘ stands for Ctrl.")],
  ];
  openDialog("help-dialog", "Help", [
    html("div", { class: "columns", tabindex: 0 }, ...columns.map((parts) => html("div", {}, ...parts))),
  ]);
}

export function mount() {
  const theme = iconButton("theme", "Dark theme", switchTheme);
  const mark = () => theme.setAttribute("aria-pressed", String(isDark()));
  mark();
  onTheme(mark);
  place.tools.append(theme, button("?", help, { id: "help", title: "The terms and the keys", "aria-label": "Help" }));
  bindKeys({ keys: ["?"], does: "Show this help", run: help });
}
