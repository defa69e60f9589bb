// What Python writes into a live file. Its side is flgviz/live, and flgviz/web/recording for a lesson.

interface LiveData {
  layouts: StaticLayout[];
  opening: Opening;
  /** The placements of a run that the file opens with, at the step `now`. */
  run: number[][]; now: number;
  options: { view: View; lock: string[]; hide: string[]; decimals: boolean; order: string; seed: string; threshold: string; home: string };
  glossary: Term[];
  /** The templates of flgviz/sentences.py that this file's script uses, by their keys. */
  sentences: Record<string, string>;
  /** By their names in flgviz/scene/marks/palette.py. */
  colours: Record<string, any>; facilityColours: string[];
  symbols: Record<string, LegendEntry>;
  /** Each step of a lesson, on its own game and then on its practice games. */
  steps: { step: Omit<LessonStep, "game">; opening: Opening; grading: Grading | null }[][];
}

/** All of a game that no placement changes. */
interface StaticLayout {
  game: Pick<Game, "name" | "title" | "description" | "credit" | "maths" | "geometry">;
  /** Each client of an attraction range, as the difference between its number and the one before. */
  ranges: number[][];
  distances: { rows: (number | string)[][]; scale: string; unit: string } | null;
  /** By their full names, such as "blend 1/2". */
  rules: Record<string, LayoutRule>;
  bareLegend: LegendEntry[];
  /** The letterings are the usual one, and that for a hall. With a reach, `nextSteps[vertex][client]` leads toward the vertex. */
  diagram: {
    arcs: [tail: number, head: number, bend: number][]; letterings: { ink: number; labels: Label[] }[];
    nextSteps: Record<number, number>[] | null;
  } | null;
  /** A territory is rings of corners, which are in tenths. `arcs` are those that always show. `names` has those that are not set as they were typed. */
  map: { span: number; isSmall: boolean; arcs: Point[]; names: Record<number, Run[]>; territories: number[][][]; corners: Point[] } | null;
  /** The game file, with gaps for the facilities and for each weight, and each id as the file spells it. */
  file: { parts: string[]; ids: string[] } | null;
  /** In a lesson: the algorithm's steps by placement, and the Efficiency tab by rule and number of facilities. */
  walks: Record<string, RecordedStep[]>;
  findings: Record<string, Partial<Answers>>;
}
/** A step of the algorithm, with its flow network in each of a few sizes. */
interface RecordedStep { scene: Scene; algorithm: AlgorithmStep; panes: NonNullable<AlgorithmStep["pane"]>[] }
/** A client rule, and what it means for one static layout. */
interface LayoutRule extends Pick<Game, "rule" | "alpha" | "noLayers" | "weighsDistance" | "isOnAlphaSlider" | "peers"> {
  summary: string; meaning: string; setting: string; measures: boolean;
  /** For each view. A map has a second, for when it shows arcs. */
  legends: Record<View, LegendEntry[][]>;
  /** The numbers of facilities for which this α is the one that the rule gets if none is named. */
  usualFor?: number[];
  /** Under a rule that is not solved, by the number of facilities. A complete table has every placement, though only in rising order if the rule is anonymous. */
  records?: Record<number, { complete: boolean; anonymous?: boolean; table: Record<string, Recording> }>;
}
/** One placement's equilibrium. In the table of a run, `next` is the move from it. */
interface Recording { loads: string[]; splits: [number, string][][]; ofClient: number[]; next?: [mover: number, target: number] | null }

/** What stands on a layout at first. An entry is the facility's other keys in the game file. */
interface Opening extends Pick<Game, "placement" | "palettes" | "names" | "rule"> { layout: number; formulas: string[]; entries: string[] }
interface LiveGame extends Game, LayoutRule { opening: Opening; layout: StaticLayout; host: Host }

/** What it takes to grade the answers to a task. `reason` is that for the `solution`. */
interface Grading {
  kind: string; facility?: number | null; value: string;
  /** Each is against guesses above its bound if `side` is 1, and below it if that is −1. The guess goes between the parts. */
  refutations: [side: number, bound: string, parts: string[]][];
  solution: string | number[]; reason: string; explanation: LessonNode[];
}

/** A question, as `requestState` and the store's other functions put it. */
interface Question {
  placement: number[]; facilities: Snapshot["facilities"]; largeType: boolean; cramped: boolean; window: number[];
  view: View; concealed: boolean;
  [field: string]: any;
}
/** What answers the questions on each channel. */
type Handlers = Record<string, (question: Question, game: LiveGame, signal: AbortSignal) => unknown>;
type Box = [left: number, top: number, right: number, bottom: number];
