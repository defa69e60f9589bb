/** The browser's storage, which may be full, damaged or forbidden. Even naming it throws where it is forbidden. */

/** @typedef {"localStorage" | "sessionStorage"} Area */

/**
 * @template Result
 * @param {Area} area
 * @param {(storage: Storage) => Result} use
 */
export function withStorage(area, use) {
  try {
    return use(window[area]);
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
