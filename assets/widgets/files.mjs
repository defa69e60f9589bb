/** Files from the user, and for the user. */

import { html } from "./dom.mjs";

const MOST_BYTES = 100e6;

/**
 * The file as text that a request can carry. Rejects with a message for the user.
 * @param {File} file
 * @returns {Promise<string>}
 */
export function base64(file) {
  return new Promise((resolve, reject) => {
    if (file.size > MOST_BYTES) return reject(`${file.name}: the file is larger than the limit of 100 MB.`);
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(`${file.name}: the browser could not read the file.`);
    reader.readAsDataURL(file);
  });
}

/** @param {{data: string}} file In base64. */
export const bytesOf = ({ data }) => Uint8Array.from(atob(data), (character) => character.charCodeAt(0));

/**
 * Hand the user a file that is named after another, and return its name.
 * @param {Blob} content
 * @param {string} namesake
 * @param {string} ending
 */
export function download(content, namesake, ending) {
  const href = URL.createObjectURL(content);
  const name = namesake.replace(/\.[^.]*$/, "") + ending;
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return name;
}
