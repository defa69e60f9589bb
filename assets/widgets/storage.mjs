/** The browser's storage, which may be full, damaged or forbidden. Even naming it throws where it is forbidden. */

/** @typedef {"localStorage" | "sessionStorage"} Area */

let ownEnding = "";

/**
 * The frames of one website share a tab's sessionStorage. So each live file adds an ending of its own to its keys there.
 * @param {string} ending
 */
export const endKeysInTab = (ending) => void (ownEnding = ending);

/** @type {(area: Area, key: string) => string} */
const fullKey = (area, key) => (area === "sessionStorage" ? key + ownEnding : key);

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
  const record = withStorage(area, (storage) => JSON.parse(storage.getItem(fullKey(area, key)) ?? "null"));
  return record?.version === version ? record : undefined;
}

/**
 * Keep a text, or remove the record for null. Tells whether that worked.
 * @param {Area} area
 * @param {string} key
 * @param {string | null} text
 */
export function store(area, key, text) {
  const isDone = withStorage(area, (storage) => {
    if (text === null) storage.removeItem(fullKey(area, key));
    else storage.setItem(fullKey(area, key), text);
    return true;
  });
  return isDone ?? false;
}
