/** Getting a game onto the page, and off it again: examples and recent work, a new game, saving and sharing. */

import { recentWork, resumeWork } from "../../store/autosave.mjs";
import { openSource } from "../../store/games.mjs";
import { intentions } from "../../store/intentions.mjs";
import { askOnce } from "../../store/questions.mjs";
import { onceEntered } from "../../store/queue.mjs";
import { state } from "../../store/state.mjs";
import { button, menu } from "../../widgets/controls.mjs";
import { openDialog } from "../../widgets/dialogs.mjs";
import { html } from "../../widgets/dom.mjs";
import { download } from "../../widgets/files.mjs";
import { bindKeys } from "../../widgets/keys.mjs";
import { offerLink } from "../../widgets/links.mjs";
import { dismiss } from "../../widgets/messages.mjs";
import { place } from "../../widgets/page.mjs";
import { mountImports, openFiles, pickFiles } from "./imports.mjs";
import { mountTitle } from "./title.mjs";

async function save() {
  const answer = await onceEntered(() => askOnce("save"));
  if (answer) download(new Blob([answer.text], { type: "application/json" }), state.game.name, ".json");
}

async function share() {
  const answer = await onceEntered(() => askOnce("share", { view: state.view }));
  if (!answer) return;
  const getLiveFile = () => intentions.export?.("live");
  if (answer.fragment) return offerLink(answer.fragment, "The link holds the whole game.", getLiveFile);
  const [length, most] = [answer.length, answer.most].map((count) => count.toLocaleString("en"));
  const why = `This game is too large for a link: it needs ${length} characters, and the limit is ${most}. Send a file instead: the live file opens in any browser, with nothing installed.`;
  const dialog = openDialog("share-dialog", "Share", [html("p", {}, why)], {
    "Save the file": save,
    "Get the live file": () => (dialog.close(), getLiveFile()),
  });
}

const typed = html("textarea", {
  rows: 7,
  placeholder: "a -> b\nb -- c\na: 3",
  "aria-label": "Edge list",
  spellcheck: "false",
});

function newGame() {
  const help = "Type or paste one line each: a -> b lets a shop at b, b -- c goes both ways, and a: 3 gives a weight.";
  const problem = html("p", { class: "problem", role: "alert" });
  const dialog = openDialog("new-dialog", "New game", [html("p", { class: "quiet" }, help), typed, problem], {
    "Generate…"() {
      dialog.close();
      intentions.generate?.();
    },
    "Search…"() {
      dialog.close();
      intentions.search?.();
    },
    async "Empty canvas"() {
      dialog.close();
      await openSource({});
      intentions.edit?.();
    },
    async "Create from text"() {
      if (await openFiles([new File([typed.value], "My game")])) return dialog.close();
      // A message over the graph would lie behind this dialog.
      problem.textContent = document.querySelector(".message.error span")?.textContent ?? "";
      dismiss("error");
    },
  });
}

/** @type {(title: string, words: string, onclick: () => unknown, sample?: string) => HTMLElement} */
const item = (title, words, onclick, sample) =>
  html("button", { onclick, "data-sample": sample }, html("b", {}, title), html("span", {}, words));

/** @param {Sample[]} samples */
function examples(samples) {
  const recent = recentWork().map(({ saved }) =>
    item(saved.title, new Date(saved.time).toLocaleString(), () => resumeWork(saved)),
  );
  const heading = recent.length ? html("h3", {}, "Recent work") : "";
  return [
    html("div", { id: "recent" }, heading, ...recent),
    ...samples.flatMap(({ name, section, title, description }, number) => [
      section === samples[number - 1]?.section ? "" : html("h3", {}, section),
      item(title, description, () => openSource({ sample: name }), name),
    ]),
  ];
}

/** @param {Start} start */
export function mount({ samples }) {
  place.actions.append(
    ...menu("examples", "Examples", "Open an example, or recent work", (list) =>
      list.replaceChildren(...examples(samples)),
    ),
    button("New", newGame, { id: "new", title: "Draw a game, type its arcs, generate one or search for one" }),
    button("Open", pickFiles, {
      id: "open",
      title: "Open a game file, a graph, a table, a lesson or an exported figure",
    }),
    button("Save", save, { id: "save", title: "Save the game and its placement as a file" }),
    button("Share", share, { id: "share", title: "Get a link that holds the whole game, or a live file" }),
  );
  bindKeys(
    { keys: ["Ctrl+O"], does: "Open", run: pickFiles },
    { keys: ["Ctrl+S"], does: "Save", run: save, within: "input" },
  );
  mountTitle();
  mountImports();
}
