/** What one panel can do for another, by name, so that neither imports the other. */

/**
 * @typedef {object} Intentions
 * @property {() => unknown} edit
 * @property {() => unknown} generate
 * @property {() => unknown} search For a game.
 * @property {(kind: string, figure?: string) => unknown} export
 * @property {(lesson: LessonSource & {step?: number}) => Promise<boolean>} lesson Tells whether it opened.
 * @property {(vertex: number) => unknown} weigh Put the focus on its weight.
 * @property {(vertex: number) => unknown} sweep Run its weight through a range.
 * @property {() => unknown} writeLesson
 * @property {(lesson: LessonSource) => unknown} exportLesson
 */

/** @type {Partial<Intentions>} */
export const intentions = {};
