// What the store holds, and what panels hand to it.

/** Everything that undo brings back. */
interface Snapshot {
  game: Game; moved: Map<number, Point>; facilities: [number, number | null][]; steps: Step[]; now: number;
  camera: Camera;
}

/** The zoom and the centre that the user has chosen. It is null where the graph is simply fitted. */
type Camera = { zoom: number; centre: Point } | null;

/** One placement of a run, and the move that led to it. */
interface Step {
  placement: number[];
  mover?: number;
  source?: number;
  byHand?: boolean;
  /** The move was made before the game last changed, so it need not be a best response in this one. */
  isEarlier?: boolean;
  /** The move that the dynamics make from here: null where it is stable, undefined while unknown. */
  next?: Move | null;
  /** The earlier step with the same placement, where the dynamics have gone round a cycle. */
  repeats?: number;
  /** How far the search for `next` has come. */
  search?: { asked: number; leader: number | null };
}

/** One edit of the game. flgviz/web/panels/editor.py has the kinds, and the fields of each. */
interface Change { edit: string; vertex?: number; [field: string]: unknown }

/** What the page adds to a game that the server sent. */
interface Game {
  /** The edits since it was opened, each with what it takes to make it again, and the key of the game that the last of them was made on. */
  changes?: Change[]; editOf?: string;
  /** The key that it had before any edit. */
  openedAs?: string;
  /** How it was imported. It is the import panel's own, and outlasts edits. */
  origin?: unknown;
}

/** An outdated map stays on screen, dimmed, until the first part of the next one has come. */
interface WhatIfMap { facility: number; known: Map<number, Shade>; legend: LegendEntry[]; isOutdated?: boolean }

/** A facility or a vertex, by number. */
type Subject = { facility: number; vertex?: undefined } | { vertex: number; facility?: undefined };

/** What of the graph is in sight. */
interface Viewport {
  camera: Camera;
  /** Left, top, right and bottom, and the length of a pixel, in the drawing's units. */
  window: number[];
  cramped: boolean;
}

/** Steps that the player can walk through. */
interface Timeline {
  position(): { now: number; last: number; ended: boolean };
  goTo(step: number): unknown;
  /** `rest` waits, at the player's speed, and tells whether to go on. */
  play(rest: (milliseconds: number) => Promise<boolean>): Promise<unknown>;
}

interface CursorTool {
  /** While the cursor is free, and while it holds something. */
  hints: [string, string];
  arrive(vertex: number): unknown;
  /** Tells whether the key meant something. */
  press(key: string, shift: boolean): boolean;
  marks?(): SVGElement[];
}

/** A panel's entry. What it returns runs once the first game is on screen. */
type Mount = (start: Start) => void | (() => unknown);
