/** The browser's storage, which may be full, damaged or forbidden. Even naming it throws where it is forbidden. */

/** @typedef {"localStorage" | "sessionStorage"} Area */

/** @type {Area | undefined} */
let unused;

/** Frames of one site share what a tab keeps, and several live files in them must leave each other alone. */
export const keepNothingInTab = () => void (unused = "sessionStorage");

/**
 * @template Result
 * @param {Area} area
 * @param {(storage: Storage) => Result} use
 */
export function withStorage(area, use) {
  try {
    return area === unused ? undefined : use(window[area]);
  } catch {
    return undefined;
  }
}

/** @type {(area: Area, key: string, version: number) => any} */
export function readRecord(area, key, version) {
  const record = withStorage(area, (storage) => JSON.parse(storage.getItem(key) ?? "null"));
  return record?.version === version ? record : undefined;
}

/**
 * Tells whether it was kept.
 * @type {(area: Area, key: string, text: string | null) => boolean}
 */
export const store = (area, key, text) =>
  withStorage(area, (storage) => (text === null ? storage.removeItem(key) : storage.setItem(key, text), true)) ?? false;
