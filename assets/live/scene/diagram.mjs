/** The scene of a small game, where everything is drawn. Python has placed the names and bent the arcs. */

import { data } from "../games/data.mjs";
import { weightOf } from "../solver/equilibrium.mjs";
import { briefRatio, ratio } from "../words/wording.mjs";
import { blobsOf } from "./blobs.mjs";
import { addCaptionsOutside } from "./captions.mjs";
import { CollisionIndex } from "./collisions.mjs";
import { addShares, number, run, shows, sized, widthOf } from "./labels.mjs";
import { along, arcOf, carried, groupsOf } from "./marks.mjs";
import { placeTokens } from "./tokens.mjs";

const SMALL_TEXT = 13.5;
const TOKEN = 23;
const IN_A_HALL = 1.4;
/** With more groups than this, their captions are brief. */
const MOST_FULL_CAPTIONS = 6;
/** As an obstacle, an arc is a row of small discs, or beads, about this far apart. */
const BEAD_SPACING = 7;
const MOST_BEADS = 200;
const ARROWHEAD_LENGTH = 12;

/**
 * The factor on text and lines. A diagram that is shown small gets type as large as for a lecture hall.
 * @type {(game: Game, question: Question) => number}
 */
export const boostOf = ({ geometry }, { largeType, cramped }) =>
  largeType || (cramped && !geometry.isMap) ? IN_A_HALL : 1;

/**
 * A vertex's label with the weight that the vertex has now. Its edge toward the vertex stays where it was.
 * @param {LiveGame} game
 * @param {Label} label
 */
function reweighed({ geometry, layout, host }, label) {
  const [vertex] = label.follows;
  if (label.kind !== "vertex" || !shows("weights")) return label;
  if (geometry.weights[vertex] === layout.game.geometry.weights[vertex]) return label;
  // The weight is the last run of the last line.
  const weight = run(number(weightOf(host, [vertex])), data.colours.INK, true);
  const lastLine = label.lines[label.lines.length - 1].with(-1, weight);
  const lines = label.lines.with(-1, lastLine);
  const lastWidth = label.size * lastLine.reduce((ems, each) => ems + widthOf(each), 0);
  const width = lines.length > 1 ? Math.max(label.width, lastWidth) : lastWidth;
  // From −1 for a label left of its vertex, to 1 for one on its right.
  const side = Math.max(-1, Math.min((2 * (label.x - geometry.points[vertex][0])) / label.width, 1));
  return { ...label, lines, width, x: label.x + (side * (width - label.width)) / 2 };
}

/**
 * The obstacles that every scene has. Vertices are solid, while an arc may be covered at a price.
 * @param {Geometry} geometry
 * @param {Arc[]} arcs
 */
function verticesAndArcs(geometry, arcs) {
  const { points, radii } = geometry;
  const collisions = new CollisionIndex(3, geometry.bounds);
  points.forEach(([x, y], vertex) => {
    collisions.addDisc([x, y], radii[vertex]);
    if (geometry.isSite?.[vertex]) collisions.addBox({ x, y, width: 2 * radii[vertex], height: 2 * radii[vertex] });
  });
  for (const arc of arcs) {
    /** @param {Point} point */
    const fromHead = ([x, y]) => Math.hypot(x - points[arc.head][0], y - points[arc.head][1]);
    const count = Math.min(Math.floor(fromHead(points[arc.tail]) / BEAD_SPACING), MOST_BEADS) + 1;
    for (let bead = 0; bead <= count; bead++) {
      const point = along(geometry, arc, bead / count);
      collisions.addDisc(point, 2, 0.5);
      // Arrowheads matter more than shafts.
      if (fromHead(point) < radii[arc.head] + ARROWHEAD_LENGTH) collisions.addDisc(point, 4, 1);
    }
  }
  return collisions;
}

/**
 * Draw an equilibrium, with a colour for each facility. Tokens are placed first, then captions, then shares.
 * @param {LiveGame} game
 * @param {import("./marks.mjs").Equilibrium} equilibrium
 * @param {Question} question
 * @param {string[]} colours
 */
export function diagramScene(game, equilibrium, question, colours) {
  const { geometry } = game;
  const pixel = boostOf(game, question);
  const diagram = /** @type {NonNullable<StaticLayout["diagram"]>} */ (game.layout.diagram);
  const { ink, labels: names } = diagram.letterings[pixel > 1 ? 1 : 0];
  const labels = names.map((label) => reweighed(game, label));
  const sent = carried(game, equilibrium, geometry.points.keys());
  let arcs = diagram.arcs.map(([tail, head]) => arcOf(game, tail, head, sent.has(`${tail},${head}`), pixel));
  const collisions = verticesAndArcs(geometry, arcs);
  for (const label of labels) collisions.addBox(label);
  const scene = { game, pixel, radii: geometry.radii, collisions, labels };
  const tokens = placeTokens(scene, equilibrium, colours, TOKEN * ink);
  if (!tokens.length) arcs = arcs.map((arc) => ({ ...arc, colour: data.colours.INK }));
  else if (!shows("unused")) arcs = arcs.filter(({ tail, head }) => sent.has(`${tail},${head}`));

  const groups = question.concealed ? [] : groupsOf(equilibrium, question.view, colours);
  const blobs = blobsOf(scene, groups, tokens);
  const words = groups.length <= MOST_FULL_CAPTIONS && ink <= 1.2 ? ratio : briefRatio;
  const captions = groups.map((group) =>
    sized(
      "caption",
      [[run(group.name, group.colour.text, true)], [run(words(group, number), group.colour.text)]],
      SMALL_TEXT * ink,
    ),
  );
  addCaptionsOutside(scene, captions, blobs);
  const shares = arcs.flatMap((arc) => {
    const weight = sent.get(`${arc.tail},${arc.head}`)?.weight;
    return weight ? [/** @type {[Arc, Fraction]} */ ([arc, weight])] : [];
  });
  if (question.view === "shares") addShares(scene, shares, SMALL_TEXT * ink);
  const regions = groups.map(({ colour: { fill, outline } }, place) => ({ rings: blobs[place], fill, outline }));
  const legend = tokens.length ? game.legends[question.view][0] : game.layout.bareLegend;
  return { pixel, vertex_scale: 1, tokens, arcs, labels, regions, legend, groups: groups.map(({ key }) => key) };
}
