/** The scene of a small game, where everything is drawn. Python has placed the names and bent the arcs. */

import { data } from "../games/data.mjs";
import { weightOf } from "../solver/equilibrium.mjs";
import { briefRatio, ratio } from "../words/wording.mjs";
import { addCaptions, blobsOf } from "./blobs.mjs";
import { CollisionIndex } from "./collisions.mjs";
import { addShares, number, run, shows, sized, widthOf } from "./labels.mjs";
import { along, arcOf, carried, groupsOf, placeTokens } from "./marks.mjs";

const SMALL_TEXT = 13.5;
const TOKEN = 23;
const IN_A_HALL = 1.4;

/** The factor on text and lines. A diagram that has little room gets type as large as for a hall. @type {(game: Game, question: Question) => number} */
export const boostOf = ({ geometry }, { largeType, cramped }) =>
  largeType || (cramped && !geometry.isMap) ? IN_A_HALL : 1;

/**
 * With the weight that the vertex has now, and its near edge where it was.
 * @param {LiveGame} game
 * @param {Label} label
 */
function reweighed({ geometry, layout, host }, label) {
  const [vertex] = label.follows;
  const last = label.lines[label.lines.length - 1];
  if (label.kind !== "vertex" || geometry.weights[vertex] === layout.game.geometry.weights[vertex] || !shows("weights"))
    return label;
  const lines = label.lines.with(-1, last.with(-1, run(number(weightOf(host, [vertex])), data.colours.INK, true)));
  const width = Math.max(
    lines.length > 1 ? label.width : 0,
    label.size * lines[lines.length - 1].reduce((ems, each) => ems + widthOf(each), 0),
  );
  const side = Math.max(-1, Math.min((2 * (label.x - geometry.points[vertex][0])) / label.width, 1));
  return { ...label, lines, width, x: label.x + (side * (width - label.width)) / 2 };
}

/**
 * @param {LiveGame} game
 * @param {import("./marks.mjs").Equilibrium} equilibrium
 * @param {Question} question
 * @param {string[]} colours
 */
export function diagramScene(game, equilibrium, question, colours) {
  const { geometry } = game;
  const pixel = boostOf(game, question);
  const diagram = /** @type {NonNullable<StaticLayout["diagram"]>} */ (game.layout.diagram);
  const { ink, labels: names } = diagram.letterings[Number(pixel > 1)];
  const collisions = new CollisionIndex(3, geometry.bounds);
  const labels = names.map((label) => reweighed(game, label));
  const sight = { game, pixel, radii: geometry.radii, collisions, labels };
  const sent = carried(game, equilibrium, geometry.points.keys());
  let arcs = diagram.arcs.map(([tail, head]) => arcOf(game, tail, head, sent.has(`${tail},${head}`), pixel));
  geometry.points.forEach(([x, y], vertex) => {
    collisions.addDisc([x, y], geometry.radii[vertex]);
    if (geometry.isSite?.[vertex])
      collisions.addBox({ x, y, width: 2 * geometry.radii[vertex], height: 2 * geometry.radii[vertex] });
  });
  for (const arc of arcs) {
    const [x, y] = geometry.points[arc.head];
    const [fromX, fromY] = geometry.points[arc.tail];
    const count = Math.min(Math.floor(Math.hypot(x - fromX, y - fromY) / 7), 200) + 1;
    for (let bead = 0; bead <= count; bead++) {
      const point = along(geometry, arc, bead / count);
      collisions.addDisc(point, 2, 0.5);
      // Arrowheads matter more than shafts.
      if (Math.hypot(point[0] - x, point[1] - y) < geometry.radii[arc.head] + 12) collisions.addDisc(point, 4, 1);
    }
  }
  labels.forEach(collisions.addBox);
  const tokens = placeTokens(sight, equilibrium, colours, TOKEN * ink);
  if (!tokens.length) arcs = arcs.map((arc) => ({ ...arc, colour: data.colours.INK }));
  else if (!shows("unused")) arcs = arcs.filter(({ tail, head }) => sent.has(`${tail},${head}`));

  const groups = question.concealed ? [] : groupsOf(equilibrium, question.view, colours);
  const blobs = blobsOf(sight, groups, tokens);
  const words = groups.length <= 6 && ink <= 1.2 ? ratio : briefRatio;
  const captions = groups.map((group) =>
    sized(
      "caption",
      [[run(group.name, group.colour.text, true)], [run(words(group, number), group.colour.text)]],
      SMALL_TEXT * ink,
    ),
  );
  addCaptions(sight, captions, blobs);
  const shares = arcs.flatMap((arc) => {
    const weight = sent.get(`${arc.tail},${arc.head}`)?.weight;
    return weight ? [/** @type {[Arc, Fraction]} */ ([arc, weight])] : [];
  });
  if (question.view === "shares") addShares(sight, shares, SMALL_TEXT * ink);
  const regions = groups.map(({ colour: { fill, outline } }, place) => ({ rings: blobs[place], fill, outline }));
  const legend = tokens.length ? game.legends[question.view][0] : game.layout.bareLegend;
  return { pixel, vertex_scale: 1, tokens, arcs, labels, regions, legend, groups: groups.map(({ key }) => key) };
}
