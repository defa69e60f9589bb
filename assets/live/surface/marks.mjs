/** Vertices, arcs and tokens as SVG. */

import { isSite, isSquare, pointOf, radiusOf, state } from "../../store/state.mjs";
import { svg } from "../../widgets/dom.mjs";
import { themed } from "../../widgets/theme.mjs";
import { STAR_PIXELS } from "../../graph/viewport.mjs";
import { data } from "../games/data.mjs";
import { along } from "../scene/marks.mjs";

/** On a map, the corners of the what-if mark for each change. A loss is a disc, and the best is a star. */
const CORNERS = { gain: 3, same: 4, loss: 0 };
const STAR_CORNERS = 10;
/** The order in which what-if marks are painted. */
const LEVELS = { ground: 0, plain: 1, pointed: 2, best: 3 };
/** The outline of an arrowhead of length 1 that points right, with its point at the origin. */
const ARROWHEAD = "M0 0L-1 .45L-.8 0L-1 -.45Z";
/** Where the shaft meets the notch of that outline. */
const NECK = 0.8;
const BISECTIONS = 14;

/**
 * The style of a shape. Its stroke follows the theme, while a fill is the caller's to theme.
 * @type {(fill: string | null, stroke?: string | null, width?: number) => {style: string}}
 */
const paint = (fill, stroke = null, width = 0) => ({
  style: `fill:${fill ?? "none"};stroke:${themed(stroke)};stroke-width:${width}`,
});

/**
 * A point of a circle as "x,y", so many turns clockwise from the top.
 * @type {(centre: Point, radius: number, turns: number) => string}
 */
const onRim = ([x, y], radius, turns) =>
  `${x + radius * Math.sin(2 * Math.PI * turns)},${y - radius * Math.cos(2 * Math.PI * turns)}`;

/**
 * A circle, or the square around it.
 * @type {(centre: Point, radius: number, square: boolean, attributes: object) => SVGElement}
 */
const outline = ([cx, cy], r, square, attributes) =>
  square
    ? svg("rect", { x: cx - r, y: cy - r, width: 2 * r, height: 2 * r, ...attributes })
    : svg("circle", { cx, cy, r, ...attributes });

/** The slices of a pie. @type {(centre: Point, slices: Pie["slices"], radius: number) => SVGElement[]} */
function wedges(centre, slices, radius) {
  if (slices.length === 1) return [outline(centre, radius, false, { fill: slices[0][0] })];
  let turns = 0;
  return slices.map(([fill, part]) => {
    const start = onRim(centre, radius, turns);
    turns += part;
    const largeArcFlag = part > 0.5 ? 1 : 0;
    const d = `M${centre}L${start}A${radius} ${radius} 0 ${largeArcFlag} 1 ${onRim(centre, radius, turns)}Z`;
    return svg("path", { d, fill });
  });
}

/** The width of a vertex's rim, in pixels. @type {(isSquare: boolean, isHollow: boolean) => number} */
function rimPixels(isSquare, isHollow) {
  const { isMap, pen } = state.game.geometry;
  if (!isMap) return pen.rim;
  if (isSquare) return pen.site_rim;
  return isHollow ? pen.hollow_dot_rim : pen.dot_rim;
}

/**
 * A vertex as a pie. Its marks have their own coordinates, since thousands of transforms are slow to paint.
 * @type {(vertex: number, pie: Pie, pixel: number) => SVGElement[]}
 */
export function pieMarks(vertex, { slices, outline: rim }, pixel) {
  const { isMap, pen } = state.game.geometry;
  const at = pointOf(vertex);
  const radius = radiusOf(vertex);
  const square = isSquare(vertex);
  const firstColour = slices[0]?.[0];
  const isSpeck = isMap && !square && radius < pen.speck * pixel;
  if (isSpeck) return [outline(at, radius, false, paint(firstColour ?? themed(rim)))];
  const width = pixel * rimPixels(square, !slices.length);
  const white = themed(data.colours.WHITE);
  if (square)
    return [
      outline(at, radius, true, paint(white, isMap ? data.colours.INK : rim, width)),
      ...wedges(at, slices, radius * pen.site_pie),
    ];
  if (slices.length < 2) return [outline(at, radius, false, paint(firstColour ?? white, rim, width))];
  return [...wedges(at, slices, radius), outline(at, radius, false, paint(null, rim, width))];
}

/**
 * A part of the what-if map. Its path is drawn from the centre of its vertex.
 * @typedef {{level: number, path: string, style: string}} WhatIfShape
 */

/** The path of a square or a circle around the current point. @type {(r: number, square: boolean) => string} */
const pathAround = (r, square) =>
  square ? `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z` : `m${-r} 0a${r} ${r} 0 1 1 0 .01z`;

/**
 * The shapes of one vertex. Without a shade it is blank.
 * @type {(vertex: number, shade: Shade | undefined, pixel: number) => WhatIfShape[]}
 */
function whatIfShapes(vertex, shade, pixel) {
  const { isMap } = state.game.geometry;
  const { INK, WHITE, BORDER, COAST } = data.colours;
  const radius = radiusOf(vertex);
  const square = isSquare(vertex);
  if (!shade) {
    const fill = themed(isMap && !isSite(vertex) ? BORDER : WHITE);
    return [{ level: LEVELS.ground, path: pathAround(radius, square), ...paint(fill, COAST, pixel / 2) }];
  }
  if (!isMap)
    return [
      { level: LEVELS.plain, path: pathAround(radius, square), ...paint(shade.colour, INK, shade.best ? 3.5 : 1) },
    ];
  const symbol = mapSymbol(vertex, shade, pixel);
  if (!square) return [symbol];
  return [{ level: LEVELS.ground, path: pathAround(1.5 * radius, true), ...paint(themed(WHITE), INK, pixel) }, symbol];
}

/**
 * A star for the best, a triangle for a gain, a diamond for no change and a disc for a loss.
 * @type {(vertex: number, shade: Shade, pixel: number) => WhatIfShape}
 */
function mapSymbol(vertex, { colour, best, change }, pixel) {
  const { geometry } = state.game;
  const { INK, WHITE } = data.colours;
  const leastRadius = pixel * (geometry.ids.length < 1000 ? 5 : 2.2);
  const radius = geometry.isSite ? radiusOf(vertex) : Math.max(radiusOf(vertex), leastRadius);
  const { style } = best ? paint(colour, INK, pixel * 1.2) : paint(colour, WHITE, pixel * 0.5);
  const count = best ? STAR_CORNERS : CORNERS[change];
  if (!count) return { level: LEVELS.plain, path: pathAround(radius, false), style };
  const outer = Math.max(radius * 1.25, pixel * (best ? STAR_PIXELS : 4));
  const corners = Array.from({ length: count }, (_, corner) => {
    const isInner = best && corner % 2 === 1;
    return onRim(pointOf(vertex), isInner ? outer * 0.45 : outer, corner / count);
  });
  return { level: best ? LEVELS.best : LEVELS.pointed, path: `M${corners.join("L")}z`, style };
}

/** What a diagram writes inside a vertex, line by line. @type {(centre: Point, shade: Shade) => SVGElement[]} */
function whatIfTexts([x, y], { inside, text_colour }) {
  const lines = inside.split("\n");
  const size = inside.length > 6 ? 10.5 : 13.5;
  const type = { x, "font-size": size, "font-weight": 700, fill: text_colour };
  return lines.map((line, row) => svg("text", { y: y + size * (row + 0.85 - lines.length / 2), ...type }, line));
}

/**
 * The what-if map. Shapes of one level and one style make one path, since a map has thousands.
 * @type {(known: Map<number, Shade>, pixel: number) => SVGElement[]}
 */
export function whatIfMarks(known, pixel) {
  const { geometry } = state.game;
  const pathsByStyle = Object.values(LEVELS).map(() => new Map());
  const texts = /** @type {SVGElement[]} */ ([]);
  geometry.points.forEach(([x, y], vertex) => {
    const shade = known.get(vertex);
    for (const { level, path, style } of whatIfShapes(vertex, shade, pixel)) {
      const paths = pathsByStyle[level];
      paths.set(style, `${paths.get(style) ?? ""}M${x} ${y}${path}`);
    }
    if (shade && !geometry.isMap) texts.push(...whatIfTexts([x, y], shade));
  });
  return [...pathsByStyle.flatMap((paths) => [...paths].map(([style, d]) => svg("path", { d, style }))), ...texts];
}

/** An arc as an arrow from rim to rim. @param {Arc} arc */
export function arrow(arc) {
  const { tail, head, colour, width, tip } = arc;
  /** @param {number} part */
  const at = (part) => along(state.game.geometry, arc, part);
  /**
   * The part of the way at which the arc is this far beyond the rim of one of its ends, by bisection.
   * @type {(vertex: number, beyond: number) => number}
   */
  function leaves(vertex, beyond) {
    let inside = vertex === tail ? 0 : 1;
    let outside = 1 - inside;
    for (let step = 0; step < BISECTIONS; step++) {
      const part = (inside + outside) / 2;
      const [across, down] = at(part).map((value, axis) => Math.abs(value - pointOf(vertex)[axis]));
      const distance = isSquare(vertex) ? Math.max(across, down) : Math.hypot(across, down);
      if (distance < radiusOf(vertex) + beyond) inside = part;
      else outside = part;
    }
    return outside;
  }
  const first = leaves(tail, 0);
  const neck = leaves(head, NECK * tip);
  const last = leaves(head, width / 2);
  if (first >= last) return svg("g");

  // A piece of a quadratic curve is one too. Its control point follows from its ends and its middle.
  const start = at(first);
  const end = at(neck);
  const control = at((first + neck) / 2).map((value, axis) => 2 * value - (start[axis] + end[axis]) / 2);
  const shaft = first < neck ? svg("path", { d: `M${start}Q${control} ${end}`, ...paint(null, colour, width) }) : "";
  const [x, y] = at(last);
  const degrees = (180 * Math.atan2(y - end[1], x - end[0])) / Math.PI;
  const transform = `translate(${x} ${y}) rotate(${degrees}) scale(${tip})`;
  return svg("g", {}, shaft, svg("path", { d: ARROWHEAD, transform, ...paint(themed(colour)) }));
}

/**
 * The size of a token's text as a part of its side, which is smaller for more digits.
 * @type {(facility: number, formula: string) => number}
 */
function textPart(facility, formula) {
  const { pen } = state.game.geometry;
  const number = facility + 1;
  if (number < 10 || formula) return pen.token_text;
  return number < 100 ? pen.long_token_text : pen.longest_token_text;
}

/** A token, centred on the origin. @type {(token: Token, formula: string) => SVGElement[]} */
export function tokenMarks({ facility, size, colour, text_colour }, formula) {
  const { pen } = state.game.geometry;
  const type = size * textPart(facility, formula);
  const attributes = {
    y: pen.baseline * type,
    "font-size": type,
    "font-weight": formula ? 400 : 700,
    fill: text_colour,
  };
  return [
    outline([0, 0], size / 2, true, {
      rx: size * pen.token_corner,
      ...paint(colour, data.colours.WHITE, size * pen.token_rim),
    }),
    svg("text", attributes, formula ? `$${formula}$` : `f${facility + 1}`),
  ];
}
