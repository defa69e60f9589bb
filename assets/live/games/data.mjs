/** What the file holds. */

export const data = /** @type {LiveData} */ ({});

/** Something that the reader asked for, and that cannot be done. Its message is for them. */
export class Refusal extends Error {}
