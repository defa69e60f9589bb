/** A lesson's text and formulas as elements. The server has kept them to a list of harmless tags. */

const HTML = "http://www.w3.org/1999/xhtml";
const MATHML = "http://www.w3.org/1998/Math/MathML";

/**
 * @param {LessonNode[]} nodes
 * @param {string} outer The namespace of the element around them.
 * @returns {(Element | string)[]}
 */
export function typeset(nodes, outer = HTML) {
  return nodes.map((node) => {
    if (typeof node === "string") return node;
    const space = node.tag === "math" ? MATHML : outer;
    const element = document.createElementNS(space, node.tag);
    for (const [name, value] of Object.entries(node.attributes)) element.setAttribute(name, value);
    element.append(...typeset(node.children, space));
    return element;
  });
}
