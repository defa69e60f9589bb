/** A file of the user's, as text that a request can carry. */

const MOST_BYTES = 100e6;

/**
 * Rejects with a message for the user.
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
