/** The search for a game, which shows the best one so far and opens it. */

import { openSource } from "../../store/games.mjs";
import { intentions } from "../../store/intentions.mjs";
import { runOnce } from "../../store/questions.mjs";
import { button, dropDown } from "../../widgets/controls.mjs";
import { openDialog } from "../../widgets/dialogs.mjs";
import { html } from "../../widgets/dom.mjs";
import { taskRow } from "../../widgets/progress.mjs";

const GOALS = {
  stability: "price of stability",
  anarchy: "price of anarchy",
  unstable: "least factor",
  slow: "number of moves",
};
const FAMILIES = { any: "any directed", undirected: "undirected", trees: "trees", paths: "paths" };
const REACHES = [
  ["", "along one arc"],
  ...["2", "3", "4"].map((arcs) => [arcs, `along up to ${arcs} arcs`]),
  ["inf", "along any path"],
];
const TIMES = { 10: "10 seconds", 60: "1 minute", 300: "5 minutes" };
const INTRODUCTION =
  "A least factor above 1 means that no placement is stable. Small spaces are searched completely, which proves that nothing better exists. Larger ones get a local search.";

/** @type {AbortController | undefined} */
let job;
/** @type {HTMLDialogElement | undefined} */
let dialog;
const introduction = html("p", { class: "quiet" }, INTRODUCTION);
const found = html("div", { id: "found" }, introduction);
const problem = html("p", { class: "problem", role: "alert" });
const start = html("button", { id: "start-search", class: "primary" }, "Search");
let shownText = "";

/** @type {(label: string, control: HTMLElement) => HTMLElement} */
const row = (label, control) => html("label", {}, html("span", {}, label), control);
/** @type {(label: string, name: string, options: any) => HTMLElement} */
const choice = (label, name, options) => row(label, dropDown(label, options, { name }));
/** @type {(label: string, name: string, value: number, min: number | null) => HTMLElement} */
const whole = (label, name, value, min) => row(label, html("input", { type: "number", name, value, min }));

/** @param {Start["rules"]} rules */
function questionForm(rules) {
  const alpha = row("α", html("input", { name: "alpha", value: "1/2", autocomplete: "off" }));
  const form = html(
    "form",
    { novalidate: true },
    choice("Largest", "goal", GOALS),
    whole("Facilities", "k", 2, 1),
    whole("Vertices, at most", "vertices", 8, 1),
    whole("Weights, 1 to", "maxWeight", 1, 1),
    choice("Graphs", "family", FAMILIES),
    choice(
      "Client rule",
      "clients",
      Object.keys(rules).map((rule) => [rule, rule]),
    ),
    alpha,
    choice("Clients go", "reach", REACHES),
    choice("Time, at most", "seconds", TIMES),
    whole("Seed", "seed", 0, null),
    problem,
    start,
  );
  const values = () => Object.fromEntries(new FormData(form));
  alpha.hidden = true;
  form.onchange = () => void (alpha.hidden = !rules[String(values().clients)][2]);
  form.onsubmit = (event) => {
    event.preventDefault();
    if (start.isConnected) search(values());
  };
  return form;
}

/** @param {object} fields */
async function search(fields) {
  const own = (job = new AbortController());
  const task = taskRow("search", () => own.abort(), "Stop");
  task.show("Starting", null);
  problem.textContent = "";
  // The last game answers another question.
  shownText = "";
  found.replaceChildren(introduction);
  swap(start, task.row);
  /** @type {import("../../server/channels.mjs").OnProgress} */
  const follow = (text, part, soFar) => {
    task.show(text, part);
    if (soFar) show(soFar);
  };
  const { answer, error } = await runOnce("search", fields, follow, own.signal);
  swap(task.row, start);
  problem.textContent = error ?? "";
  if (answer) show(answer);
}

/** The focus goes along. @type {(old: HTMLElement, next: HTMLElement) => void} */
function swap(old, next) {
  const hadFocus = old.contains(document.activeElement);
  old.replaceWith(next);
  if (hadFocus) (next.querySelector("button") ?? next).focus();
}

const heading = html("h3", { "aria-live": "polite" });
const image = html("img");
const words = html("p", { class: "quiet" });
const open = button(
  "Open this game",
  () => {
    dialog?.close();
    return openSource({ name: "found.json", text: shownText });
  },
  { id: "open-found" },
);

/** @param {Answers["search"]} answer */
function show({ title, description, picture, text }) {
  if (text === shownText) return;
  shownText = text;
  heading.textContent = title;
  words.textContent = description;
  image.alt = "The game";
  image.src = `data:image/svg+xml,${encodeURIComponent(picture)}`;
  if (!found.contains(open)) found.replaceChildren(heading, image, words, open);
}

/** @param {Start} start */
export function mount({ rules }) {
  /** It keeps the question and the game for the next time. @type {HTMLElement | undefined} */
  let content;
  intentions.search = () => {
    content ??= html("div", { id: "search" }, questionForm(rules), found);
    dialog = openDialog("search-dialog", "Search for a game", [content]);
    dialog.addEventListener("close", () => job?.abort());
  };
}
