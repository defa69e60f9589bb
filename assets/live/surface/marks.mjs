/** Vertices, arcs and tokens as SVG. */

import { isSite, isSquare, pointOf, radiusOf, state } from "../../store/state.mjs";
import { svg } from "../../widgets/dom.mjs";
import { themed } from "../../widgets/theme.mjs";
import { STAR_PIXELS } from "../../graph/viewport.mjs";
import { data } from "../games/data.mjs";
import { along } from "../scene/marks.mjs";

/** @type {(fill: string | null, stroke?: string | null, width?: number) => {style: string}} */
const paint = (fill, stroke = null, width = 0) => ({
  style: `fill:${fill ?? "none"};stroke:${themed(stroke)};stroke-width:${width}`,
});

/** @type {(centre: Point, radius: number, turns: number) => string} */
const onRim = ([x, y], radius, turns) =>
  `${x + radius * Math.sin(2 * Math.PI * turns)},${y - radius * Math.cos(2 * Math.PI * turns)}`;

/** @type {(centre: Point, radius: number, square: boolean, look: object) => SVGElement} */
const outline = ([cx, cy], r, square, look) =>
  square
    ? svg("rect", { x: cx - r, y: cy - r, width: 2 * r, height: 2 * r, ...look })
    : svg("circle", { cx, cy, r, ...look });

/** @type {(centre: Point, slices: Pie["slices"], radius: number) => SVGElement[]} */
function wedges(centre, slices, radius) {
  let turns = 0;
  return slices.map(([fill, part]) => {
    const arc = `${onRim(centre, radius, turns)}A${radius} ${radius} 0 ${Number(part > 0.5)} 1 ${onRim(centre, radius, (turns += part))}`;
    return slices.length > 1
      ? svg("path", { d: `M${centre}L${arc}Z`, fill })
      : outline(centre, radius, false, { fill });
  });
}

/** In place, since thousands of transforms are slow to paint. @type {(vertex: number, pie: Pie, pixel: number) => SVGElement[]} */
export function pieMarks(vertex, { slices, outline: rim }, pixel) {
  const { isMap, pen } = state.game.geometry;
  const at = pointOf(vertex);
  const radius = radiusOf(vertex);
  const square = isSquare(vertex);
  if (isMap && !square && radius < pen.speck * pixel)
    return [outline(at, radius, false, paint(slices[0]?.[0] ?? themed(rim)))];
  const width = pixel * (!isMap ? pen.rim : square ? pen.site_rim : slices.length ? pen.dot_rim : pen.hollow_dot_rim);
  const white = themed(data.colours.WHITE);
  if (square)
    return [
      outline(at, radius, true, paint(white, isMap ? data.colours.INK : rim, width)),
      ...wedges(at, slices, radius * pen.site_pie),
    ];
  if (slices.length < 2) return [outline(at, radius, false, paint(slices[0]?.[0] ?? white, rim, width))];
  return [...wedges(at, slices, radius), outline(at, radius, false, paint(null, rim, width))];
}

/**
 * The what-if map. A map has a star for the best, a triangle for a gain, a diamond for no change and a disc for a loss.
 * Marks that look alike make one path, since a map has thousands.
 * @type {(known: Map<number, Shade>, pixel: number) => SVGElement[]}
 */
export function whatIfMarks(known, pixel) {
  const { geometry } = state.game;
  const { INK, WHITE, BORDER, COAST } = data.colours;
  const levels = [0, 1, 2, 3].map(() => new Map());
  const texts = /** @type {SVGElement[]} */ ([]);
  geometry.points.forEach(([x, y], vertex) => {
    const shade = known.get(vertex);
    const radius = radiusOf(vertex);
    /** @type {(level: number, path: string, look: {style: string}) => unknown} */
    const add = (level, path, { style }) =>
      levels[level].set(style, `${levels[level].get(style) ?? ""}M${x} ${y}${path}`);
    /** @type {(r: number, square?: boolean) => string} */
    const own = (r, square = isSquare(vertex)) =>
      square ? `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z` : `m${-r} 0a${r} ${r} 0 1 1 0 .01z`;
    if (!shade)
      return add(0, own(radius), paint(themed(geometry.isMap && !isSite(vertex) ? BORDER : WHITE), COAST, pixel / 2));
    const { colour, text_colour, inside, best, change } = shade;
    if (!geometry.isMap) {
      const lines = inside.split("\n");
      const size = inside.length > 6 ? 10.5 : 13.5;
      const type = { x, "font-size": size, "font-weight": 700, fill: text_colour };
      texts.push(
        ...lines.map((line, row) => svg("text", { y: y + size * (row + 0.85 - lines.length / 2), ...type }, line)),
      );
      return add(1, own(radius), paint(colour, INK, best ? 3.5 : 1));
    }
    const size = geometry.isSite ? radius : Math.max(radius, pixel * (geometry.ids.length < 1000 ? 5 : 2.2));
    const corners = best ? 10 : { gain: 3, same: 4, loss: 0 }[change];
    const reach = Math.max(size * 1.25, pixel * (best ? STAR_PIXELS : 4));
    const points = Array.from({ length: corners }, (_, corner) =>
      onRim([x, y], best && corner % 2 ? reach * 0.45 : reach, corner / corners),
    );
    if (isSquare(vertex)) add(0, own(1.5 * radius), paint(themed(WHITE), INK, pixel));
    add(
      best ? 3 : corners ? 2 : 1,
      corners ? `M${points.join("L")}z` : own(size, false),
      paint(colour, best ? INK : WHITE, pixel * (best ? 1.2 : 0.5)),
    );
  });
  return [...levels.flatMap((paths) => [...paths].map(([style, d]) => svg("path", { d, style }))), ...texts];
}

/** From rim to rim. @param {Arc} arc */
export function arrow(arc) {
  const { tail, head, colour, width, tip } = arc;
  /** @param {number} part */
  const at = (part) => along(state.game.geometry, arc, part);
  /** The part of the way at which the arc is this far beyond a vertex's rim. @type {(vertex: number, beyond: number) => number} */
  function leaves(vertex, beyond) {
    let [inside, outside] = vertex === tail ? [0, 1] : [1, 0];
    for (let step = 0; step < 14; step++) {
      const part = (inside + outside) / 2;
      const gaps = at(part).map((value, axis) => Math.abs(value - pointOf(vertex)[axis]));
      if ((isSquare(vertex) ? Math.max : Math.hypot)(...gaps) < radiusOf(vertex) + beyond) inside = part;
      else outside = part;
    }
    return outside;
  }
  const first = leaves(tail, 0);
  const neck = leaves(head, 0.8 * tip);
  const last = leaves(head, width / 2);
  if (first >= last) return svg("g");
  const [start, middle, end, [x, y]] = [first, (first + neck) / 2, neck, last].map(at);
  const control = middle.map((value, axis) => 2 * value - (start[axis] + end[axis]) / 2);
  const transform = `translate(${x} ${y}) rotate(${(180 * Math.atan2(y - end[1], x - end[0])) / Math.PI}) scale(${tip})`;
  const shaft = first < neck ? svg("path", { d: `M${start}Q${control} ${end}`, ...paint(null, colour, width) }) : "";
  return svg("g", {}, shaft, svg("path", { d: "M0 0L-1 .45L-.8 0L-1 -.45Z", transform, ...paint(themed(colour)) }));
}

/** About the origin. @type {(token: Token, formula: string) => SVGElement[]} */
export function tokenMarks({ facility, size, colour, text_colour }, formula) {
  const { pen } = state.game.geometry;
  const type =
    size * (facility < 9 || formula ? pen.token_text : facility < 99 ? pen.long_token_text : pen.longest_token_text);
  const look = { y: pen.baseline * type, "font-size": type, "font-weight": formula ? 400 : 700, fill: text_colour };
  return [
    outline([0, 0], size / 2, true, {
      rx: size * pen.token_corner,
      ...paint(colour, data.colours.WHITE, size * pen.token_rim),
    }),
    svg("text", look, formula ? `$${formula}$` : `f${facility + 1}`),
  ];
}
