/** The scale bar of a map whose units are known. */

import { on, state } from "../store/state.mjs";
import { byId, html } from "../widgets/dom.mjs";
import { onSurface, surface } from "./surface.mjs";

const MOST_PIXELS = 130;
const bar = html("div", { id: "scale-bar", hidden: true });

function paint() {
  const metre = (state.game?.geometry.metre ?? 0) * surface.zoom();
  bar.hidden = !metre;
  if (!metre) return;
  const power = 10 ** Math.floor(Math.log10(MOST_PIXELS / metre));
  const metres = power * ([5, 2].find((times) => times * power * metre <= MOST_PIXELS) ?? 1);
  const [number, unit] = metres < 1000 ? [metres, "m"] : [metres / 1000, "km"];
  bar.style.width = `${metres * metre}px`;
  bar.textContent = `${number.toLocaleString("en", { maximumSignificantDigits: 1 })} ${unit}`;
}

export function mountScale() {
  byId("bottom-bar").append(bar);
  onSurface("viewport", paint);
  on("game", paint);
}
