// What flgviz/web/panels/lessons.py sends.

type LessonNode = string | { tag: string; attributes: Record<string, string>; children: LessonNode[] };
/** A lesson of the course has only a name. */
interface LessonSource {
  name: string;
  text?: string;
  warnings?: string[];
}
interface CourseEntry {
  name: string;
  title: string;
  summary: string;
  /** Of its page, in a website. */
  address?: string;
}
interface LessonTask {
  answer: "number" | "facilities" | "placement";
  prompt: string;
  hasOthers: boolean;
}
interface LessonStep {
  lesson: { key: string; title: string; steps: { title: string; hasTask: boolean }[]; next: CourseEntry | null };
  number: number;
  body: LessonNode[];
  game: Game;
  view: View;
  tab: string;
  fold: string | null;
  stretch: [number, number] | null;
  facilities: number[];
  vertices: number[];
  hidden: boolean;
  task: LessonTask | null;
}
/** A step, counted from 0. With a seed, it has another game for its task. */
interface LessonPlace extends LessonSource {
  step: number;
  seed?: number;
}

interface Start {
  /** The one that the command named. In a live file it is alone, with no game to return to. */
  lesson: { source: LessonSource; key: string; isAlone?: boolean } | null;
}
interface Import {
  lesson?: LessonSource;
}

interface Answers {
  course: { entries: CourseEntry[] };
  lesson: LessonStep;
  grade: { right: boolean; reason: string; answer: string | number[]; explanation: LessonNode[] };
  pack: Answers["share"];
  unpack: LessonSource;
}
