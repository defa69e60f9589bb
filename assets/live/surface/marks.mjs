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

/** @type {(radius: number, turns: number) => string} */
const onRim = (radius, turns) => `${radius * Math.sin(2 * Math.PI * turns)},${-radius * Math.cos(2 * Math.PI * turns)}`;

/** @type {(radius: number, square: boolean, look: object) => SVGElement} */
const outline = (r, square, look) =>
  square ? svg("rect", { x: -r, y: -r, width: 2 * r, height: 2 * r, ...look }) : svg("circle", { r, ...look });

/** @type {(slices: Pie["slices"], radius: number) => SVGElement[]} */
function wedges(slices, radius) {
  let turns = 0;
  return slices.map(([fill, part]) => {
    const arc = `${onRim(radius, turns)}A${radius} ${radius} 0 ${Number(part > 0.5)} 1 ${onRim(radius, (turns += part))}`;
    return slices.length > 1 ? svg("path", { d: `M0 0L${arc}Z`, fill }) : svg("circle", { r: radius, fill });
  });
}

/** About the origin. @type {(vertex: number, pie: Pie, pixel: number) => SVGElement[]} */
export function pieMarks(vertex, { slices, outline: rim }, pixel) {
  const [{ isMap, pen }, radius, square, white] = [
    state.game.stage,
    radiusOf(vertex),
    isSquare(vertex),
    themed(data.colours.WHITE),
  ];
  if (isMap && !square && radius < pen.speck * pixel)
    return [outline(radius, false, paint(slices[0]?.[0] ?? themed(rim)))];
  const width = pixel * (!isMap ? pen.rim : square ? pen.site_rim : slices.length ? pen.dot_rim : pen.hollow_dot_rim);
  if (square)
    return [
      outline(radius, true, paint(white, isMap ? data.colours.INK : rim, width)),
      ...wedges(slices, radius * pen.site_pie),
    ];
  if (slices.length < 2) return [outline(radius, false, paint(slices[0]?.[0] ?? white, rim, width))];
  return [...wedges(slices, radius), outline(radius, false, paint(null, rim, width))];
}

/**
 * On the what-if map. A map has a star for the best, a triangle for a gain, a diamond for no change and a disc for a loss.
 * @type {(vertex: number, shade: Shade | undefined, pixel: number) => SVGElement[]}
 */
export function shadeMarks(vertex, shade, pixel) {
  const [{ stage }, radius, { INK, WHITE, BORDER, COAST }] = [state.game, radiusOf(vertex), data.colours];
  if (!isSite(vertex) || !shade) {
    const fill = themed(stage.isMap && !isSite(vertex) ? BORDER : WHITE);
    return [outline(radius, isSquare(vertex), paint(fill, COAST, pixel))];
  }
  const { colour, text_colour, inside, best, outlook } = shade;
  if (!stage.isMap) {
    const [lines, size] = [inside.split("\n"), inside.length > 6 ? 10.5 : 13.5];
    const type = { "font-size": size, "font-weight": 700, fill: text_colour };
    const texts = lines.map((line, row) => svg("text", { y: size * (row + 0.85 - lines.length / 2), ...type }, line));
    return [outline(radius, isSquare(vertex), paint(colour, INK, best ? 3.5 : 1)), ...texts];
  }
  const size = stage.isSite ? radius : Math.max(radius, pixel * (stage.ids.length < 1000 ? 5 : 2.2));
  const corners = best ? 10 : { gain: 3, same: 4, loss: 0 }[outlook];
  const reach = Math.max(size * 1.25, pixel * (best ? STAR_PIXELS : 4));
  const points = Array.from({ length: corners }, (_, corner) =>
    onRim(best && corner % 2 ? reach * 0.45 : reach, corner / corners),
  );
  const look = paint(colour, best ? INK : WHITE, pixel * (best ? 1.2 : 0.5));
  const ground = isSquare(vertex) ? [outline(1.5 * radius, true, paint(themed(WHITE), INK, pixel))] : [];
  return [...ground, corners ? svg("polygon", { points: points.join(" "), ...look }) : outline(size, false, look)];
}

/** From rim to rim. @param {Arc} arc */
export function arrow(arc) {
  const { tail, head, colour, width, tip } = arc;
  /** @param {number} part */
  const at = (part) => along(state.game.stage, arc, part);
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
  const [first, neck, last] = [leaves(tail, 0), leaves(head, 0.8 * tip), leaves(head, width / 2)];
  if (first >= last) return svg("g");
  const [start, middle, end, [x, y]] = [first, (first + neck) / 2, neck, last].map(at);
  const control = middle.map((value, axis) => 2 * value - (start[axis] + end[axis]) / 2);
  const transform = `translate(${x} ${y}) rotate(${(180 * Math.atan2(y - end[1], x - end[0])) / Math.PI}) scale(${tip})`;
  const shaft = first < neck ? svg("path", { d: `M${start}Q${control} ${end}`, ...paint(null, colour, width) }) : "";
  return svg("g", {}, shaft, svg("path", { d: "M0 0L-1 .45L-.8 0L-1 -.45Z", transform, ...paint(themed(colour)) }));
}

/** About the origin. @type {(token: Token, formula: string) => SVGElement[]} */
export function tokenMarks({ facility, size, colour, text_colour }, formula) {
  const { pen } = state.game.stage;
  const type =
    size * (facility < 9 || formula ? pen.token_text : facility < 99 ? pen.long_token_text : pen.longest_token_text);
  const look = { y: pen.baseline * type, "font-size": type, "font-weight": formula ? 400 : 700, fill: text_colour };
  return [
    outline(size / 2, true, {
      rx: size * pen.token_corner,
      ...paint(colour, data.colours.WHITE, size * pen.token_rim),
    }),
    svg("text", look, formula ? `$${formula}$` : `f${facility + 1}`),
  ];
}
