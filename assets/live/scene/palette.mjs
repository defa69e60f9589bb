/** The colours that follow from those of flgviz/scene/marks/palette.py. */

import { data } from "../games/data.mjs";

/** The red, green and blue of #rrggbb, from 0 to 255. @param {string} colour */
const channels = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/**
 * The colour at a part of the way between two others.
 * @type {(first: string, second: string, part: number) => string}
 */
export function mix(first, second, part) {
  const mixed = channels(first).map((channel, place) =>
    Math.round(channel + (channels(second)[place] - channel) * part),
  );
  return `#${mixed.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

/** Black or white, whichever is easier to read on this colour. @param {string} colour */
export function textOn(colour) {
  const [red, green, blue] = channels(colour).map((channel) => (channel / 255) ** 2.2);
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return luminance > 0.2 ? data.colours.BLACK : data.colours.WHITE;
}

/** The colours of a region. `strength` is the part of the colour in its fill. @param {string} colour */
export const tint = (colour, strength = 0.2) => ({
  fill: mix(data.colours.WHITE, colour, strength),
  outline: mix(colour, data.colours.INK, 0.08),
  text: mix(colour, data.colours.BLACK, 0.45),
});

/**
 * The colours of a layer, counted from 0. The layers are spread over the scale, short of its darkest end.
 * @type {(layer: number, count: number) => ReturnType<typeof tint>}
 */
export function layerTint(layer, count) {
  const scale = data.colours.LAYER_SCALE;
  const place = count > 1 ? (layer / (count - 1)) * (scale.length - 1.7) : 2;
  return tint(mix(scale[Math.floor(place)], scale[Math.floor(place) + 1], place % 1), 0.28 - 0.02 * place);
}

/** The colour of each facility. @param {Question} question */
export const coloursOf = ({ facilities }) =>
  facilities.map(([palette]) => data.facilityColours[palette % data.facilityColours.length]);
