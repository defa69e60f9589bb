/** The data that Python wrote into the file, and the error for what they do not allow. */

/** It is empty until `launch` has read the file. */
export const data = /** @type {LiveData} */ ({});

/** Something that the reader asked for, and that cannot be done. Its message is for them. */
export class Refusal extends Error {}

/** A message quotes no more than so many characters of a reader's text. */
export const LONGEST_QUOTE = 60;
