/** Handing the user a link. */

import { openDialog } from "./dialogs.mjs";
import { html } from "./dom.mjs";

/** Who can open a link to this page. */
function audience() {
  if (location.protocol === "file:") return "It leads to a file on this computer, so it works only here.";
  const isLocal = /^(localhost|.*\.localhost|127\.[\d.]+|0\.0\.0\.0|\[::1?\])$/.test(location.hostname);
  return isLocal
    ? "It works only on this computer, and only while its server runs."
    : "It opens for anyone who can reach this address.";
}

/**
 * @param {string} fragment
 * @param {string} about
 * @param {() => unknown} [getLiveFile]
 */
export function offerLink(fragment, about, getLiveFile) {
  const value = `${location.href.split(/[?#]/)[0]}${location.search}#${fragment}`;
  const field = html("input", { readonly: true, value, "aria-label": "Link" });
  const note = html("p", { class: "quiet", role: "status" });
  const file = getLiveFile
    ? " To give it to others, send the live file: it opens in any browser, with nothing installed."
    : "";
  const dialog = openDialog(
    "share-dialog",
    "Share",
    [field, html("p", {}, `${about} `, html("b", {}, audience()), file), note],
    {
      ...(getLiveFile && { "Get the live file": () => (dialog.close(), getLiveFile()) }),
      async "Copy link"() {
        field.select();
        // Browsers offer the clipboard to secure pages alone.
        const copied = await navigator.clipboard?.writeText(value).then(
          () => true,
          () => false,
        );
        note.textContent = copied ? "Copied." : "Press Ctrl+C to copy the selected link.";
      },
    },
  );
  field.select();
}

/** Take the link out of the address, so that a reload shows later work. */
export function dropLink() {
  try {
    history.replaceState(null, "", location.href.split("#")[0]);
  } catch {
    // A sandboxed frame may forbid it.
  }
}
