/** The words that Python says too. The file carries them, from the catalogue in flgviz/sentences.py. */

import { data } from "../games/data.mjs";

/**
 * Fill in a template. A field's value goes in as it is, so braces and dollar signs in a user's text stay what they are.
 * @param {string} key It must stand in the script in full, or the file will not have its template.
 * @param {Record<string, string | number>} fields
 */
export function say(key, fields = {}) {
  return data.sentences[key].replace(/\{(\w+)\}/g, (_, name) => {
    if (!Object.hasOwn(fields, name)) throw new Error(`"${key}" needs the field "${name}".`);
    return String(fields[name]);
  });
}
