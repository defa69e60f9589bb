/** A frame: everything that is shown of one placement, as flgviz/web/server/frames.py gives it. */

import { data } from "../games/data.mjs";
import { settled } from "../games/games.mjs";
import { diagramScene } from "../scene/diagram.mjs";
import { mapScene } from "../scene/map.mjs";
import { piesOf } from "../scene/marks.mjs";
import { coloursOf } from "../scene/palette.mjs";
import { Equilibrium, weightOf } from "../solver/equilibrium.mjs";
import { approximately, compare, written } from "../solver/fraction.mjs";
import { decimal, distinct, exact, short } from "../words/numerals.mjs";
import { tag } from "../words/wording.mjs";

/** The equilibrium or, while the results are hidden, one that gives nothing away. @type {(question: Question, game: LiveGame) => Equilibrium} */
export const shownOf = ({ placement, concealed }, game) =>
  concealed ? new Equilibrium(game.host, placement) : settled(game, placement);

/** What each facility brought from the file, if it came with it. @type {(question: Question, list: string[]) => string[]} */
export const ownOf = ({ facilities }, list) => facilities.map(([, origin]) => (origin === null ? "" : list[origin]));

/** @type {(question: Question, game: LiveGame) => Scene} */
function sceneOf(question, game) {
  const equilibrium = shownOf(question, game);
  const colours = coloursOf(question);
  const scene = (game.geometry.isMap ? mapScene : diagramScene)(game, equilibrium, question, colours);
  const { weightless } = data.symbols;
  const legend = scene.legend.filter(({ text }) => text !== weightless.text);
  const after = legend.findIndex(({ symbol }) => symbol === "hollow") + 1;
  if (after && game.host.weights.some((weight, at) => !weight && !game.geometry.isSite?.[at]))
    legend.splice(after, 0, weightless);
  // Not even who is covered shows while the results are hidden.
  const pies = piesOf(game, equilibrium, question.concealed ? [] : colours);
  return { ...scene, ...pies, legend, formulas: ownOf(question, game.opening.formulas) };
}

/** @type {(question: Question, game: LiveGame) => LoadsTable} */
export function tableOf(question, game) {
  const equilibrium = shownOf(question, game);
  const { loads, welfare, placement } = equilibrium;
  const texts = distinct(loads, data.options.decimals ? decimal : short);
  const total = weightOf(game.host, game.host.weights.keys());
  const highest = Math.max(0, ...loads.map(approximately)) || 1;
  const { concealed } = question;
  const rows = ownOf(question, game.names).map((name, facility) => {
    const load = loads[facility];
    const known = { load: written(load), text: texts[facility], exact: exact(load) };
    const bar = Math.round((100 * approximately(load)) / highest) / 100;
    return {
      name: name || tag(facility),
      at: game.geometry.labels[placement[facility]],
      bar,
      ...(concealed ? { load: null, text: "?", exact: null } : known),
    };
  });
  if (concealed) return { rows, welfare: { value: "", text: `Welfare ? of ${short(total)}`, bar: 0 }, travel: "" };
  const bar = approximately(welfare) / approximately(total) || 0;
  return {
    rows,
    welfare: { value: written(welfare), text: `Welfare ${distinct([welfare, total]).join(" of ")}`, bar },
    travel: game.measures
      ? `Mean distance ${short(equilibrium.meanDistance())} ${game.layout.distances?.unit}`.trim()
      : "",
  };
}

/** Who moved where, and what it did to their load. @type {(question: Question, game: LiveGame) => string | null} */
export function sentenceOf({ placement, mover, source, byHand, repeats, now }, game) {
  if (mover === undefined) return null;
  const [before, after] = [placement.with(mover, source), placement].map((each) => settled(game, each).loads[mover]);
  const [old, current] = distinct([before, after]);
  const { labels } = game.geometry;
  const change = compare(after, before)
    ? `${compare(after, before) > 0 ? "rises" : "falls"} from ${old} to ${current}`
    : `stays ${old}`;
  const way = `from ${labels[source]} to ${labels[placement[mover]]}`;
  const cycle =
    repeats === undefined ? "" : ` Cycle: step ${now} is step ${repeats} again, so best responses can go on for ever.`;
  return `${byHand ? `You moved ${tag(mover)} ${way}` : `${tag(mover)} moves ${way}, its best response`}: its load ${change}.${cycle}`;
}

/** @type {(question: Question, game: LiveGame) => Omit<Frame, "view" | "concealed">} */
export const frame = (question, game) => ({
  scene: sceneOf(question, game),
  backdrop: null,
  table: tableOf(question, game),
  sentence: sentenceOf(question, game),
});
