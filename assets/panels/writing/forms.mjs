/** The fields of a step, and those of the lesson as a whole. Each writes straight into the draft. */

import { button, dropDown } from "../../widgets/controls.mjs";
import { html } from "../../widgets/dom.mjs";
import { facilityTags, pickNumber } from "./numbers.mjs";

const TASKS = {
  "": "None",
  load: "Load of…",
  number: "Any number…",
  mns: "Largest MNS",
  set: "Shared set of…",
  improve: "Better move for…",
  stable: "Stable placement",
  cover: "Optimal placement",
};
const MARKUP = "What the student reads. **Bold**, *italics*, lists and $x^2$ work.";

/** @typedef {import("../../widgets/dom.mjs").Attributes} Attributes */
/**
 * @typedef {object} Owner
 * @property {() => unknown} changed
 * @property {() => Promise<DraftCheck | null>} names What the step can name.
 */

/** @type {(...parts: (Node | string)[]) => HTMLElement} */
const row = (...parts) => html("div", { class: "row" }, ...parts);
/** @type {(...parts: (Node | string)[]) => HTMLElement} */
const column = (...parts) => html("div", { class: "column" }, ...parts);
/** @type {(text: string, control: HTMLElement) => HTMLElement} */
const labelled = (text, control) => html("label", {}, html("span", {}, text), control);

/**
 * Gives a function that makes the field of one of these texts.
 * @template {string} Key
 * @param {Record<Key, string>} texts
 * @param {() => unknown} changed
 */
function fieldsOf(texts, changed) {
  /** @type {(tag: "input" | "textarea", name: Key, attributes?: Attributes) => HTMLInputElement | HTMLTextAreaElement} */
  return (tag, name, attributes = {}) => {
    const field = html(tag, { name, autocomplete: "off", ...attributes });
    field.value = tag === "input" ? texts[name].replaceAll("\n", " ") : texts[name];
    field.oninput = () => {
      texts[name] = field.value;
      changed();
    };
    return field;
  };
}

/**
 * @param {Draft} draft
 * @param {() => unknown} changed
 */
export function lessonForm(draft, changed) {
  const field = fieldsOf(/** @type {Omit<Draft, "steps">} */ (draft), changed);
  const help = 'Set up a game on the page, with its facilities, view and tab. Then press "Add as a step".';
  return column(
    labelled("Title", field("input", "title", { placeholder: "Untitled lesson" })),
    labelled("Summary", field("input", "summary")),
    labelled("Comments", field("textarea", "comments", { rows: 2, placeholder: "For you, not the student" })),
    html("p", { class: "quiet" }, help),
  );
}

/**
 * `offer` fills in what the step can name, once that is known.
 * @param {DraftStep} step
 * @param {Owner} owner
 * @param {HTMLElement[]} tools They stand beside the title.
 */
export function stepForm(step, { changed, names }, tools) {
  const field = fieldsOf(step, changed);
  /** @type {(action: string, use: (quantity: string, checked: string) => unknown) => Promise<unknown>} */
  const pick = (action, use) => names().then((known) => known && pickNumber(step, known, action, use));

  const body = field("textarea", "body", { "aria-label": "Text", placeholder: MARKUP });
  const explanation = field("textarea", "explanation", { rows: 2, placeholder: "Shown after a right answer" });
  const explaining = labelled("Explanation", explanation);
  let lastTypedIn = body;
  for (const each of [body, explanation]) each.onfocus = () => (lastTypedIn = each);
  const insert = () =>
    pick("Insert", (_, checked) => {
      const target = explaining.hidden ? body : lastTypedIn;
      target.setRangeText(checked, target.selectionStart ?? 0, target.selectionEnd ?? 0, "end");
      target.focus();
      target.dispatchEvent(new Event("input"));
    });

  const highlight = field("input", "highlight", { placeholder: "Nothing", spellcheck: "false" });
  const more = dropDown("Add to the highlights", { "": "Add…" }, { name: "more" });
  more.onchange = () => {
    highlight.value = [highlight.value.trim(), more.value].filter(Boolean).join(", ");
    more.value = "";
    highlight.dispatchEvent(new Event("input"));
  };

  const hides = html("input", { type: "checkbox", name: "results", checked: /hidden/i.test(step.results) });
  hides.onchange = () => {
    step.results = hides.checked ? "hidden" : "";
    changed();
  };

  const task = taskChoice(step, pick, () => {
    explaining.hidden = !step.task && !step.explanation;
    changed();
  });
  explaining.hidden = !step.task && !step.explanation;
  const tab = { placeholder: "loads", title: 'Such as "efficiency payoffs" or "algorithm 2 to 4"' };
  const parts = [
    column(
      row(field("input", "title", { "aria-label": "Title of the step", placeholder: "Title" }), ...tools),
      body,
      row(button("Insert a number…", insert, { id: "writing-number", title: "The solver works it out and checks it" })),
    ),
    column(
      task.row,
      html("p", { id: "writing-prompt", class: "quiet" }),
      explaining,
      row(labelled("Highlight", highlight), more),
      html("label", {}, hides, "Hide the results"),
      labelled("Tab", field("input", "tab", tab)),
      labelled("Comments", field("textarea", "comments", { rows: 1, placeholder: "For you, not the student" })),
    ),
  ];
  let offered = "";
  /** @param {DraftCheck} known */
  function offer({ facilities, vertices }) {
    const all = [...facilityTags(facilities), ...vertices];
    // Filling a list that is open would close it.
    if (offered === (offered = JSON.stringify(all))) return;
    more.replaceChildren(more.options[0], ...all.map((value) => html("option", { value }, value)));
    task.offer(facilities);
  }
  return { parts, offer };
}

/**
 * @param {DraftStep} step
 * @param {(action: string, use: (quantity: string) => unknown) => unknown} pick
 * @param {() => unknown} changed
 */
function taskChoice(step, pick, changed) {
  const kind = dropDown("Task", TASKS, { name: "task" });
  const subject = dropDown("Facility of the task", {}, { name: "subject" });
  const askNumber = () => pick("Ask for it", (quantity) => set(`number ${quantity}`));
  const number = button("", askNumber, { id: "writing-asked", title: "Choose another number" });
  let count = 0;

  function paint() {
    const [, word = "", rest = ""] = step.task.match(/(\S+)\s*(.*)/s) ?? [];
    kind.value = word.toLowerCase();
    subject.hidden = !["load", "set", "improve"].includes(kind.value);
    const choices = new Set([...(kind.value === "improve" ? [""] : []), ...facilityTags(count), rest]);
    subject.replaceChildren(...[...choices].map((value) => html("option", { value }, value || "any")));
    subject.value = number.textContent = rest;
    number.hidden = kind.value !== "number";
  }
  /** @param {string} task */
  function set(task) {
    step.task = task.trim();
    paint();
    changed();
  }
  const FIRST = /** @type {Record<string, string>} */ ({ load: "f1", set: "f1", number: "welfare" });
  kind.onchange = () => set(`${kind.value} ${FIRST[kind.value] ?? ""}`);
  subject.onchange = () => set(`${kind.value} ${subject.value}`);
  paint();
  return {
    row: html("div", { class: "row task-row" }, labelled("Task", kind), subject, number),
    /** @param {number} facilities */
    offer(facilities) {
      count = facilities;
      paint();
    },
  };
}
