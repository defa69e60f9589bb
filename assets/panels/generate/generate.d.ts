// What flgviz/web/panels/generate.py sends.

interface Parameter {
  name: string;
  kind: "whole" | "real" | "flag" | "formula";
  label: string;
  help: string;
  default: number | string | boolean | null;
  least: number;
  slider: number | null;
}
interface Family {
  title: string;
  summary: string;
  parameters: Parameter[];
}

interface Answers {
  families: Record<string, Family>;
  generate: { game?: Game; problem?: string };
  stars: { chart: object; note: string };
}
