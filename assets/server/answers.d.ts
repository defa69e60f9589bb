// What the server sends. The Python side is flgviz/scene/marks/kinds.py and the panels in flgviz/web.

type Point = [number, number];
interface Position { x: number; y: number }
type View = "shares" | "sets" | "layers";

interface Pie { slices: [string, number][]; outline: string }
interface Token { facility: number; vertex: number; x: number; y: number; size: number; colour: string; text_colour: string }
interface Arc { tail: number; head: number; bend: number; colour: string; width: number; tip: number }
interface Run { text: string; colour: string; bold: boolean; kind?: string }
/** Of a formula. Its level is 1 where it is raised, and -1 where it is lowered. */
interface Piece { text: string; italic: boolean; level: number }
interface Label {
  kind: string; lines: Run[][]; size: number; width: number; height: number; x: number; y: number;
  follows: number[]; plate: string | null; leader: Point | null;
}
interface Region { rings: Point[][]; fill: string; outline: string | null }
type Shape =
  | { path: string; fill: string | null; stroke: string | null; width: number; dash: number; gap: number }
  | { runs: Run[]; x: number; y: number; size: number; centred: boolean };
interface LegendEntry { symbol: string; text: string; width: number; shapes: Shape[] }
interface GroupKey { name: string; ratio: string; exact: string; members: string; fill: string; outline: string }
interface Scene {
  pixel: number; vertex_scale: number; pies: Pie[]; pie_of: number[]; tokens: Token[]; arcs: Arc[]; labels: Label[]; regions: Region[];
  legend: LegendEntry[]; groups: GroupKey[];
  /** For each token, the maths that stands on it, if any. */
  formulas: string[];
}
interface Focus { centre: number; vertices: number[]; colour: string; arcs: Arc[] }

interface Geometry {
  ids: string[]; labels: string[]; weights: string[]; points: Point[]; radii: number[]; isMap: boolean; margin: Point;
  bounds: [number, number, number, number]; backdrop: Region[]; metre: number | null; pen: Record<string, number>;
  /** `isSite` is null where every vertex is one. `siteRadius` is the least that a site has on a map, in pixels. */
  isSite: boolean[] | null; siteRadius: number;
}
interface Game {
  key: string; text: string; scale: number; name: string; title: string; description: string; credit: string; warnings: string[];
  placement: number[]; palettes: number[]; names: string[]; geometry: Geometry;
  /** `noLayers` says why there are none under this client rule. */
  rule: string; alpha: string | null; noLayers: string | null; view?: View | null;
  /** `peers` are the rules to set this one beside. `reach` is undefined in a live file, which has only the settings that it was made with. */
  weighsDistance: boolean; isOnAlphaSlider: boolean; peers: string[]; reach?: string | null; lengthUnit?: string;
  /** Each figure has its name and its JSON. `shownFigure` is that of the picture which the game came out of. */
  figures: [string, string][]; shownFigure: string | null; hasPositions: boolean; maths: Record<string, Piece[]>;
}
interface Sample { name: string; section: string; title: string; description: string }
interface Term { name: string; meaning: string; pattern: string }
/** With `resume`, earlier work opens in place of `game`. Each rule has its name, its summary and any parameter. */
interface Start { game: Game; resume: boolean; samples: Sample[]; glossary: Term[]; rules: Record<string, string[]> }
interface LoadsTable {
  rows: { name: string; at: string; load: string | null; text: string; exact: string | null; bar: number }[];
  welfare: { value: string; text: string; bar: number };
  travel: string;
}
interface Frame { scene: Scene; backdrop: Region[] | null; table: LoadsTable; sentence: string | null; algorithm?: AlgorithmStep
  /** As they were asked for. */
  view: View; concealed: boolean }
interface AlgorithmStep {
  now: number; last: number; sentence: string; note: string;
  code: { text: string; depth: number; current: boolean; value: string }[];
  /** The first step of each round, and of the result. */
  rounds: number[];
  pane: { size: Point; shapes: Shape[]; nodes: { kind: string; number: number; x: number; y: number; radius: number }[] } | null;
}
interface Cell { text: string; exact?: string; note?: string; colour?: string }
interface Table { columns: string[]; rows: { idle?: boolean; cells: Cell[] }[] }
interface Details extends Table { title: string; text: string; more: number; focus: Focus }
interface Shade {
  vertex: number; change: "gain" | "same" | "loss"; best: boolean; colour: string; text_colour: string;
  inside: string; load: string; words: string;
}
interface Move { mover: number; target: number; gain: string }
interface Slice { moves: Move[]; stable: boolean; asked: number; leader: number | null }

/** What was read from a user's file, or what must be settled before it can be. */
interface Import {
  question?: { option: string; text: string; choices: [string, string][] };
  game?: Game; preview?: string[][]; report?: string; weight?: string; weightColumns?: string[];
  radiusRange?: [number, number, number] | null; radiusUnit?: string;
  /** The first rows of a table of edges or distances, and the column that has each role. */
  table?: string[][] | null; roles?: Record<string, string> | null;
  siteColumns?: string[]; hasEdges?: boolean; hasXAndY?: boolean;
}


/** The answer on each channel, and of each job. */
interface Answers {
  start: Start;
  open: Game;
  edit: Game;
  import: Import;
  share: { fragment: string | null; length: number; most: number };
  save: { text: string };
  random: { placement: number[] };
  frame: Frame;
  algorithm: Frame;
  details: Details;
  moves: Slice;
  whatIf: { shades: Shade[]; done: number; legend: LegendEntry[] };
  rules: Table & { sentences: string[] };
  alphas: { stops: { rule: string; meaning: string }[]; now: number; done: number; chart: object | null };
  factor: { asked: number; leader: number; factor: string; text: string };
  length: { length: string; twins: number[][] };
  utility: Table & { sentences: string[] };
  optimum: { placement: number[]; proved: boolean; sentences: string[] };
  comparison: { sides: { welfare: Cell; at: string; alone: number[]; aloneText: string; colour: string }[]; asGood: boolean };
  listable: { warning: string | null };
  equilibria: {
    sentence: string; complete: boolean; prices: Record<string, string>; chart: object;
    least: { sentence: string; placement: number[] | null } | null;
    rows: { placement: number[]; at: string; text: string; exact: string }[];
  };
  payoffs: { cells: { texts: string[]; exact: string[]; best: boolean[]; colour: string; textColour: string }[][] };
  charts: { loads: object; welfare: object; potential: object; note: string };
  sweep: {
    span: string[]; stops: { weight: string; x: number; text: string }[]; sentence: string;
    chart: { data: object[]; layout: { shapes: object[] } };
  };
  export: Exported;
  liveLesson: { text: string; warnings: string[] };
}
