/** Text fields that show a part of the game. They keep one rule: **what the user typed is never dropped or rewritten.** */

import { discardDraft, enterDraft, hasDraft, showValue } from "../widgets/drafts.mjs";
import { afterChanges, state } from "./state.mjs";

/**
 * The field follows `read`, except while it holds the user's own text: from the first key until the game has taken it.
 * A refused text stays, marked as invalid, until it is mended, Escape is pressed, or the game's value changes.
 *
 * It returns a function to call when `read` has changed and the store has not.
 * @template [Subject=undefined]
 * @param {HTMLInputElement} field
 * @param {object} binding
 * @param {() => string} binding.read
 * @param {(text: string, subject: Subject) => boolean | Promise<boolean>} binding.enter Tells whether it was taken.
 * @param {() => Subject} [binding.subject] What the field is about. A text goes to the subject that it was typed for.
 */
export function bindField(field, { read, enter, subject = () => /** @type {Subject} */ (undefined) }) {
  /** @type {Subject} */
  let typedFor;
  let entering = 0;
  /** What `read` gave when the text was refused. @type {string | null} */
  let refusedAt = null;

  function paint() {
    if (!state.game) return;
    const isOnOther = subject() !== typedFor;
    if (isOnOther) enterDraft(field);
    if (isOnOther || refusedAt !== read()) refusedAt = null;
    field.setAttribute("aria-invalid", String(refusedAt !== null));
    if (isOnOther || (!entering && refusedAt === null)) showValue(field, read());
  }

  field.addEventListener("input", () => (typedFor = subject()));
  field.addEventListener("blur", () => setTimeout(paint));
  field.addEventListener("change", async () => {
    // A browser reports a change again on leaving, if the draft was entered for it.
    if (!entering && field.value === read() && subject() === typedFor) return discard();
    entering++;
    const isTaken = await enter(field.value, typedFor);
    entering--;
    refusedAt = isTaken ? null : read();
    paint();
  });
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !(hasDraft(field) || refusedAt !== null)) return;
    event.stopPropagation();
    discard();
  });

  function discard() {
    discardDraft(field);
    refusedAt = null;
    paint();
  }

  afterChanges(paint);
  return paint;
}
