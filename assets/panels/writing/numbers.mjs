/** The dialog that picks a quantity of a step's game, for a checked number or a task. */

import { ask } from "../../server/channels.mjs";
import { dropDown } from "../../widgets/controls.mjs";
import { openDialog } from "../../widgets/dialogs.mjs";
import { html } from "../../widgets/dom.mjs";

/** @param {string} text */
export const asSentence = (text) => (/^f\d/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1));

/** @param {number} count */
export const facilityTags = (count) => Array.from({ length: count }, (_, place) => `f${place + 1}`);

/**
 * @param {DraftStep} step
 * @param {DraftCheck} names
 * @param {string} action The text of the main button.
 * @param {(quantity: string, checked: string) => unknown} use
 */
export function pickNumber(step, { forms, facilities, vertices }, action, use) {
  const phrases = Object.entries(forms).map(([form, phrase]) => [form, asSentence(phrase.replace(/[{}]/g, ""))]);
  const form = dropDown("Number", Object.fromEntries(phrases), { name: "form" });
  const slots = Object.entries({ F: facilityTags(facilities), V: vertices }).map(([letter, names]) => {
    const select = html("select", { name: letter }, ...names.map((value) => html("option", { value }, value)));
    const noun = document.createTextNode("");
    return { letter, select, noun, label: html("label", {}, noun, select) };
  });
  const written = html("input", { name: "quantity", spellcheck: "false" });
  const value = html("p", { id: "number-value", role: "status" });

  async function workOut() {
    const quantity = written.value.trim();
    const answer = await ask("draftNumber", { step, quantity });
    if (!answer) return null;
    value.textContent = asSentence(answer.words);
    value.classList.toggle("problem", !answer.checked);
    return answer.checked && { quantity, checked: answer.checked };
  }
  function compose() {
    for (const { letter, select, noun, label } of slots) {
      label.hidden = !form.value.includes(letter);
      select.multiple = form.value.includes(`${letter}…`);
      noun.data = `${letter === "F" ? "Facility" : "Vertex"} ${letter}${select.multiple ? ", or several" : ""}`;
      if (select.selectedIndex < 0) select.selectedIndex = 0;
    }
    written.value = form.value.replace(/([FV])…?/g, (_, letter) =>
      [...slots[letter === "F" ? 0 : 1].select.selectedOptions].map((option) => option.value).join(", "),
    );
    workOut();
  }
  async function accept() {
    const found = await workOut();
    if (!found || !dialog.open) return;
    dialog.close();
    use(found.quantity, found.checked);
  }
  const help = 'Add "with a, b" for another placement, or "under uniform" for other clients.';
  const dialog = openDialog(
    "number-dialog",
    "A number that the solver checks",
    [
      form,
      ...slots.map(({ label }) => label),
      html("label", {}, "Written as", written),
      html("p", { class: "quiet" }, help),
      value,
    ],
    { [action]: accept },
  );
  for (const select of [form, ...slots.map((slot) => slot.select)]) select.onchange = compose;
  written.oninput = workOut;
  written.onkeydown = (event) => void (event.key === "Enter" && accept());
  compose();
}
