/** The legend under the graph. */

import { byId, html, svg } from "./dom.mjs";

/** @type {Record<string, (entry: LegendEntry) => SVGElement[]>} */
const SYMBOLS = {
  token: ({ colours, sample }) => [
    svg("rect", { x: 1, y: 1, width: 14, height: 14, rx: 3.5, fill: colours[0] }),
    svg("text", { x: 8, y: 11.7, "font-weight": 700 }, sample),
  ],
  pie: ({ colours }) => [
    svg("circle", { cx: 8, cy: 8, r: 7, fill: colours[0] }),
    svg("path", { d: "M8 8V1A7 7 0 0 1 14.06 11.5Z", fill: colours[1] }),
    svg("circle", { cx: 8, cy: 8, r: 7, fill: "none", stroke: "currentColor" }),
  ],
  hollow: ({ colours }) => [
    svg("circle", { cx: 8, cy: 8, r: 6.5, fill: "#fff", stroke: colours[0], "stroke-width": 1.4 }),
  ],
  text: ({ sample }) => [svg("text", { x: "50%", y: 12, "font-weight": 700, "font-size": 12 }, sample)],
  arc: ({ colours, sample }) => {
    const end = sample ? 44 : 22;
    const arrow = svg("path", { d: `M0 8H${end - 5}v-2.5l5 2.5l-5 2.5V8`, stroke: colours[0], fill: colours[0] });
    const plate = svg("rect", {
      x: 8,
      y: 1,
      width: 22,
      height: 14,
      rx: 4,
      fill: "#fff",
      stroke: "var(--soft-ink)",
      "stroke-width": 0.6,
    });
    return sample ? [arrow, plate, svg("text", { x: 19, y: 11.7 }, sample)] : [arrow];
  },
  region: ({ colours }) => [
    svg("rect", { x: 1, y: 1, width: 20, height: 14, rx: 6, fill: colours[0], stroke: colours[1] }),
  ],
  scale: ({ colours }) =>
    colours.map((fill, place) => svg("rect", { x: 11 * place, y: 1, width: 11, height: 14, fill })),
};

/** @param {LegendEntry} entry */
function widthOf({ symbol, sample }) {
  if (symbol === "text") return [0, 14][sample.length] ?? 23;
  if (symbol === "scale" || (symbol === "arc" && sample)) return 45;
  return ["token", "pie", "hollow"].includes(symbol) ? 16 : 23;
}

let drawn = "";

/** @param {LegendEntry[]} entries */
export function paintLegend(entries) {
  if (drawn === (drawn = JSON.stringify(entries))) return;
  byId("legend").replaceChildren(
    ...entries.map((entry) =>
      html("li", {}, svg("svg", { width: widthOf(entry), height: 16 }, ...SYMBOLS[entry.symbol](entry)), entry.text),
    ),
  );
}
