// A figure as the game file has it (flgviz/files/document/figures.py), and what the server says of its preview.

type Key = string[];
interface FigureTouch { of: Key; at?: Point; hidden?: boolean; bend?: number; dashed?: boolean; highlighted?: boolean }
interface FigureNote { kind?: string; text?: string; vertices?: string[]; at?: Point; side?: string }
interface FigurePanel {
  placement?: string[] | string | number; view?: string; clients?: string; caption?: string; facility?: number;
  symbols?: boolean; crop?: number[]; touches?: FigureTouch[]; notes?: FigureNote[];
}
interface FigureEntry {
  style?: string; font?: string; preset?: string; width?: string; height?: string; type_size?: number | string;
  hide?: string[]; show?: string[]; decimals?: boolean; greyscale?: boolean; maths?: boolean; blind?: boolean; order?: string;
  seed?: number; threshold?: string; columns?: number; arranged?: boolean; spacing?: Point; vertices?: Record<string, Point>;
  ellipses?: string[][]; panels: FigurePanel[];
}

/** A vertex has a radius, a label a size, and anything else a path. Lengths are in points. */
interface Handle {
  key: Key; x: number; y: number; radius: number; size: Point | null; path: string; at: Point | null;
  ends: [Point, Point] | null;
}
/** The figure holds lengths on paper divided by `enlargement`. `unit` is the length of one unit of the file. The first panel has the `points` of all vertices, in those. */
interface DrawnPanel {
  origin: Point; box: number[]; unit: Point; enlargement: number; isSpaced: boolean; placement: string[]; handles: Handle[];
  points: Point[] | null; alpha: string | null; hasLengths: boolean;
}
/** A file in base64, or its preview: an SVG, or the text of a table, which has no size. */
interface Exported {
  data: string; warnings: string[]; inches: Point | null; typeSize: number | null; shown: string[] | null;
  panels: DrawnPanel[];
}
