// What flgviz/web/panels/search.py sends.

interface Answers {
  /** `picture` is an SVG, and `text` the game file. */
  search: { title: string; description: string; picture: string; text: string };
}
