/** `node .ci/compat/check.mjs FOLDER` lists what its styles and scripts use that the oldest browsers lack. */

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { usesInScripts } from "./scripts.mjs";
import { usesInStyles } from "./styles.mjs";
import { lacking } from "./support.mjs";

function stop(message) {
  console.error(message);
  process.exit(2);
}

const folder = process.argv[2] ?? stop("Usage: node .ci/compat/check.mjs FOLDER");
const files = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const [styles, scripts] = [".css", ".mjs"].map((ending) => files.filter((file) => file.endsWith(ending)).sort());
if (!styles.length && !scripts.length) stop(`${folder} has no .css or .mjs file.`);

const faults = new Set();
for (const { file, line, feature, prefixes, fault } of [...styles.flatMap(usesInStyles), ...usesInScripts(scripts)]) {
  const browsers = feature ? lacking(feature, prefixes) : [];
  if (browsers.length) faults.add(`${file}:${line}: ${feature} is not in ${browsers.join(", ")}`);
  if (fault) faults.add(`${file}:${line}: ${fault}`);
}
for (const fault of faults) console.log(fault);
console.log(
  `${styles.length} stylesheets and ${scripts.length} scripts: ${faults.size} faults in the oldest browsers.`,
);
process.exitCode = faults.size ? 1 : 0;
