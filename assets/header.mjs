/** The top bar: examples and recent work, a new game, saving and sharing. */

import { recentWork, resumeWork } from "./autosave.mjs";
import { ask } from "./channels.mjs";
import { openDialog } from "./dialogs.mjs";
import { byId, html } from "./dom.mjs";
import { setEditing } from "./editor.mjs";
import { openGame, opening } from "./games.mjs";
import { mountGenerator, openGenerator } from "./generate.mjs";
import { openFiles } from "./imports.mjs";
import { openLessonLink, resumeLesson } from "./lessons.mjs";
import { dismiss } from "./messages.mjs";
import { situation, state } from "./state.mjs";

/** @param {object} source */
const open = async (source) => openGame(await opening("open", ask("open", source)));

/**
 * Open the game or the lesson in the address, or else the tab's lesson. The address then loses it, so that a reload
 * shows later work. A lesson waits for a game to return to.
 */
export async function openLink() {
  const link = location.hash;
  if (link.startsWith("#flgviz=")) await open({ link });
  else if (!state.game) return;
  else if (link.startsWith("#lesson=")) await openLessonLink(link);
  else return resumeLesson();
  history.replaceState(null, "", location.pathname + location.search);
}

/**
 * Hand the user a file that is named after the game, and return its name.
 * @param {Blob} content
 * @param {string} ending
 */
export function download(content, ending) {
  const [href, name] = [URL.createObjectURL(content), state.game.name.replace(/\.[^.]*$/, "") + ending];
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return name;
}

async function save() {
  const answer = await ask("save", situation(), state.game);
  if (answer) download(new Blob([answer.text], { type: "application/json" }), ".json");
}

async function share() {
  const answer = await ask("share", { ...situation(), view: state.view }, state.game);
  if (!answer) return;
  if (!answer.fragment) {
    const [length, most] = [answer.length, answer.most].map((count) => count.toLocaleString("en"));
    const why = `This game is too large for a link: it needs ${length} characters, and the limit is ${most}. Send the file instead.`;
    return openDialog("share-dialog", "Share", [html("p", {}, why)], { "Save the file": save });
  }
  offerLink(answer.fragment, "The link holds the whole game.");
}

/**
 * @param {string} fragment
 * @param {string} about
 */
export function offerLink(fragment, about) {
  const value = `${location.origin}${location.pathname}#${fragment}`;
  const field = html("input", { readonly: "", value, "aria-label": "Link" });
  const note = html("p", { class: "quiet" }, `${about} It opens for anyone who runs flgviz at this address.`);
  openDialog("share-dialog", "Share", [field, note], {
    async "Copy link"() {
      field.select();
      // Browsers offer the clipboard to secure pages alone.
      const copied = await navigator.clipboard?.writeText(value).then(
        () => true,
        () => false,
      );
      note.textContent = copied ? "Copied." : "Press Ctrl+C to copy the selected link.";
    },
  });
  field.select();
}

let typed = "";

function newGame() {
  const box = html(
    "textarea",
    { rows: 7, placeholder: "a -> b\nb -- c\na: 3", "aria-label": "Edge list", spellcheck: "false" },
    typed,
  );
  const help = html(
    "p",
    { class: "quiet" },
    "Type or paste one line each: a -> b lets a shop at b, b -- c goes both ways, and a: 3 gives a weight.",
  );
  const problem = html("p", { class: "problem", role: "alert" });
  box.oninput = () => (typed = box.value);
  const dialog = openDialog("new-dialog", "New game", [help, box, problem], {
    "Generate…"() {
      dialog.close();
      openGenerator();
    },
    async "Empty canvas"() {
      dialog.close();
      await open({});
      setEditing(true);
    },
    async "Create from text"() {
      if (await openFiles([new File([box.value], "My game")])) return dialog.close();
      // A message over the graph would lie behind this dialog.
      problem.textContent = document.querySelector(".message.error span")?.textContent ?? "";
      dismiss("error");
    },
  });
}

/**
 * @param {string} title
 * @param {string} description
 * @param {() => unknown} action
 */
function menuItem(title, description, action) {
  const button = html("button", {}, html("b", {}, title), html("span", {}, description));
  button.onclick = () => {
    byId("examples-menu").hidePopover();
    action();
  };
  return button;
}

function mountExamples() {
  const [menu, recent] = [byId("examples-menu"), html("div", { id: "recent" })];
  /** @type {{name: string, section: string, title: string, description: string}[]} */
  const samples = JSON.parse(menu.dataset.samples ?? "[]");
  samples.forEach(({ name, section, title, description }, place) => {
    if (section !== samples[place - 1]?.section) menu.append(html("h3", {}, section));
    menu.appendChild(menuItem(title, description, () => open({ sample: name }))).dataset.sample = name;
  });
  menu.prepend(recent);
  menu.popover = "auto";
  /** @type {HTMLButtonElement} */ (byId("examples")).popoverTargetElement = menu;
  byId("examples").addEventListener("click", () => {
    const items = recentWork().map(({ saved }) =>
      menuItem(saved.title, new Date(saved.time).toLocaleString(), () => resumeWork(saved)),
    );
    recent.replaceChildren(items.length ? html("h3", {}, "Recent work, from other tabs and visits") : "", ...items);
  });
}

export function mountHeader() {
  mountExamples();
  mountGenerator();
  byId("new").onclick = newGame;
  byId("save").onclick = save;
  byId("share").onclick = share;
  addEventListener("hashchange", openLink);
}
