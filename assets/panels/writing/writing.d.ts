// A draft, as in flgviz/lessons/drafts/model.py, and what flgviz/web/panels/writing.py sends.

type DraftGame = Record<"game" | "block" | "at" | "clients", string>;
type DraftStep = DraftGame &
  Record<"title" | "body" | "comments" | "view" | "tab" | "highlight" | "results" | "task" | "explanation", string>;
interface Draft {
  /** That of the file which it came from, if any. */
  name: string;
  title: string;
  summary: string;
  comments: string;
  steps: DraftStep[];
}
interface DraftCheck {
  text: string;
  /** About the lesson as a whole. */
  mistake: string;
  reviews: { mistake: string; field: string; prompt: string }[];
  /** What the chosen step can name. `forms` has the quantities, each with its phrase. */
  facilities: number;
  vertices: string[];
  forms: Record<string, string>;
}

interface Answers {
  draft: DraftCheck;
  draftCapture: DraftGame;
  draftGame: Game;
  draftNumber: { words: string; checked: string | null };
  draftOpen: { draft: Omit<Draft, "name">; warnings: string[] };
}
