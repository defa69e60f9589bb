// Positions are in the drawing's units, and a pan and a size in pixels.

interface Surface {
  /** Takes over #host-graph. */
  mount(): unknown;
  zoom(): number;
  pan(): Position;
  size(): Point;
  /** The least and the most zoom, which the user's gestures keep to. */
  limits(wanted?: Point): Point;
  setView(zoom: number, pan: Position): unknown;
  resize(): unknown;

  /** For another game. */
  build(): unknown;
  /** As the what-if map while there is one, else as pies. */
  paintVertices(scene: Scene): unknown;
  paintTokens(scene: Scene): unknown;
  paintArcs(arcs: Arc[]): unknown;
  /** On a map, let the what-if map show through the other tokens. Without a facility, all come back. */
  fadeTokensBut(facility: number | undefined): unknown;
  glide(token: Token, milliseconds: number): unknown;
  /** Where a vertex or a token is drawn at this moment, also in the hand or in a glide. */
  drawnAt(subject: Subject): (Position & { size: number }) | null;
  /** Put vertices where the store has them, on a surface that lets them be dragged. */
  placeVertices?(vertices: number[]): unknown;
}

interface SurfaceEvents {
  viewport: [];
  /** The user has panned, zoomed or dragged. */
  gesture: [];
  /** With the facility whose token is there. */
  point: [at: Position, facility: number | undefined];
  tap: [at: Position, facility: number | undefined, byFinger: boolean];
  drag: [subject: Subject, at: Position];
  drop: [subject: Subject, at: Position];
  /** A token or a vertex has moved. */
  motion: [];
}
