/** Handing the user a link. */

import { openDialog } from "./dialogs.mjs";
import { html } from "./dom.mjs";

/**
 * @param {string} fragment
 * @param {string} about
 */
export function offerLink(fragment, about) {
  const value = `${location.origin}${location.pathname}#${fragment}`;
  const field = html("input", { readonly: true, value, "aria-label": "Link" });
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

/** Take the link out of the address, so that a reload shows later work. */
export const dropLink = () => history.replaceState(null, "", location.pathname + location.search);
