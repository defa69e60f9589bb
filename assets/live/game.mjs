/** The script of a game's live file. */

import { launch } from "./launch.mjs";
import { mountToolbar } from "./panels/toolbar.mjs";

launch({}, (start) => [mountToolbar(start)]);
