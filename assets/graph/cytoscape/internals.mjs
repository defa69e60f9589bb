/**
 * Taking over Dash's Cytoscape component. Every use of the internals of either is here, and
 * tests/browser/test_cytoscape.py fails when one changes. They are why dash-cytoscape is held below 1.1.
 */

import { byId } from "../../widgets/dom.mjs";
import { sleep } from "../../widgets/timing.mjs";

/** @type {import("cytoscape").Core} */
export let cy;

/** @type {(element: import("cytoscape").SingularElementArgument) => number} */
let opacityOf = () => 1;

/**
 * Fade elements as they are drawn. A class or a style would have Cytoscape work out all their styles again.
 * @param {typeof opacityOf} opacity
 */
export function fadeWith(opacity) {
  opacityOf = opacity;
  cy.forceRender();
}

/** Wait for Dash to mount the component. */
export async function takeOverCytoscape() {
  // window.cy would be whichever instance mounted last.
  while (!(cy = /** @type {any} */ (byId("host-graph"))?._cyreg?.cy)) await sleep(5);
  // The component's own listeners copy every element, event and viewport into Dash's store.
  cy.off("dragfree add remove tap tapstart mouseover mouseout select unselect resize viewport");
  // So few elements are drawn that Cytoscape's texture caches cost more than they save, and they blur text.
  const renderer = /** @type {any} */ (cy).renderer();
  /** @type {(pen: CanvasRenderingContext2D, elements: any[]) => void} */
  const drawEach = (pen, elements) => {
    for (let place = 0; place < elements.length; place++) {
      const element = elements[place];
      if (!element.visible()) continue;
      pen.globalAlpha = opacityOf(element);
      renderer.drawElement(pen, element);
    }
    pen.globalAlpha = 1;
  };
  renderer.drawLayeredElements = renderer.drawCachedElements = drawEach;
  // Cytoscape keeps the canvas's place until it is resized, but on a phone a longer title only moves it.
  for (const type of ["pointerover", "pointerdown"])
    byId("host-graph").addEventListener(type, () => renderer.invalidateContainerClientCoordsCache(), true);
  cy.boxSelectionEnabled(false);
  cy.autounselectify(true);
}

/**
 * The `arrow-scale` that gives a line of this width a head of this length.
 * @type {(width: number, tip: number) => number}
 */
export const arrowScale = (width, tip) => tip / (0.3 * Math.max((width * 13.37) ** 0.9, 29));
