"""Seeded random DOT, read by flgviz and by Graphviz."""

import json
import random
import shutil
import subprocess

import pytest

from flgviz.files.importing.readers.graphs import dot

pytestmark = pytest.mark.skipif(not (shutil.which("gvpr") and shutil.which("dot")), reason="Graphviz is not installed.")

NAMES = ["a", "b", "c", "D", "d", '"a"', "<b>", "1", "01", "-1", "1.", ".5", '"x y"', '"x" + " y"', '"q\\"r"', "é", "_"]
NAMES += ['"node"', '"c\\\n"', '"e\\\\"', "<<i>a</i>>", '"a->b"', '"#"', '"//"', '"&amp;"', '"f\\\\\ng"']
GAPS = [" "] * 8 + ["\n", "\t", " /* a -> b */ ", " // c\n", "\n# 1 d\n"]
REPORT = r"""
BEG_G { printf("\036"); }
N { printf("\035%s\037%s", name, aget($, "weight")); }
E { printf("\035%s\037%s\037%s\037%s", tail.name, head.name, aget($, "dir"), aget($, "length")); }
"""


class Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.strict, self.directed = self.random.random() < 0.5, self.random.random() < 0.6
        self.names = self.random.sample(NAMES, self.pick([3, 5, 12]))

    def graph(self):
        kind = "strict " * self.strict + "di" * self.directed + "graph"
        return f"{self.pick([kind, kind.upper()])} {self.pick(['', 'G', 's'])} {self.block(0)}\n"

    def block(self, depth):
        count = self.random.randrange(4 if depth else 12)
        return "{" + "".join(self.statement(depth) + self.pick(["", ";"]) + self.pick(GAPS) for _ in range(count)) + "}"

    def statement(self, depth):
        match self.random.randrange(9):
            case 0:
                return f"{self.pick(['node', 'Node'])} {self.attributes(['weight'])}"
            case 1:
                return f"edge {self.attributes(['dir', 'length', 'key'])}"
            case 2:
                return self.pick(["weight=7", "graph [weight=8]", "dir=back"])
            case 3 | 4:
                return self.operand(depth) + self.pick(["", self.attributes(["weight"])])
        # Against its manual, Graphviz lets a new key repeat a strict graph's edge, backward or in a subgraph.
        keys = ["dir", "length"] + ["key"] * (not self.strict or (self.directed and not depth))
        sign = self.pick(GAPS) + ("->" if self.directed else "--") + self.pick(["", " "])
        chain = sign.join(self.operand(depth) for _ in range(self.pick([2, 2, 3])))
        return chain + "".join(self.attributes(keys) for _ in range(self.random.randrange(3)))

    def operand(self, depth):
        if depth < 3 and self.random.random() < 0.35:
            return self.pick(["", "subgraph ", "subgraph s ", 'subgraph "s"', "SubGraph t "]) + self.block(depth + 1)
        ports = ["", "", "", ":n", ":p:sw"]
        return ", ".join(self.pick(self.names) + self.pick(ports) for _ in range(self.pick([1, 1, 1, 2])))

    def attributes(self, keys):
        values = {"dir": ["back", "back", "forward", "both", "none", '""', "Back"], "key": ["k", "l"]}
        chosen = self.random.choices(keys, k=self.random.randrange(3))
        pairs = (f"{key}={self.pick(values.get(key, ['2', '3.5', '<4>', '5', chr(34) * 2]))}" for key in chosen)
        return " [" + self.pick([", ", "; ", " "]).join(pairs) + "]"


def run(*command, text):
    return subprocess.run(command, input=text, capture_output=True, check=True, encoding="utf-8").stdout


def edge_of(tail, head, direction, length, directed):
    if direction not in ("forward", "back", "both", "none"):
        direction = "forward" if directed else "none"
    return (*((head, tail) if direction == "back" else (tail, head)), direction in ("both", "none"), length)


@pytest.mark.slow
def test_vertices_weights_and_edges_are_those_of_graphviz():
    writers = [Writer(seed) for seed in range(600)]
    texts = [writer.graph() for writer in writers]
    reports = run("gvpr", "-q", REPORT, text="".join(texts)).split("\x1e")[1:]
    for writer, text, report in zip(writers, texts, reports, strict=True):
        rows = [row.split("\x1f") for row in report.split("\x1d")[1:]]
        raw_graph = dot.read(text)
        weights = [(vertex, about.get("weight", "")) for vertex, about in raw_graph.vertices.items()]
        assert weights == [tuple(row) for row in rows if len(row) == 2], text
        edges = [(*edge[:3], (edge.attributes or {}).get("length", "")) for edge in raw_graph.edges]
        assert sorted(edges) == sorted(edge_of(*row, writer.directed) for row in rows if len(row) == 4), text


PLAIN = ["Mill", "é", " ", "&amp;", "&acirc;", "&#233;", "&#xE9;", "&lt;", "\\N", "\\G"]
ESCAPED = [*PLAIN, "\\n", "\\l", "\\r", "\\\\", '\\"', "\\q", "& ", "&copy ", "&nosuch;", "&amp;amp;", "x\ny"]
MARKED = [*PLAIN, "<b>x</b>", "<i>y</i>", "<br/>", '<font color="red">z</font>']
FIELDS = ["a", "<p> b", "{c|d}", "e\\|f", "\\N", "g &amp; h", "{<q> i|{j|k}}"]


@pytest.mark.slow
def test_labels_are_the_text_that_graphviz_draws():
    generator = random.Random(1)

    def some(pieces, between=""):
        return between.join(generator.choices(pieces, k=generator.randint(1, 4)))

    statements = [f'v{each} [label="{some(ESCAPED)}."]' for each in range(150)]
    statements += [f'"n{each}{some(PLAIN[:8] + ESCAPED[10:13])}."' for each in range(50)]
    statements += [f"h{each} [label=<{some(MARKED)}.>]" for each in range(50)]
    statements += [f'r{each} [shape=record, label="{some(FIELDS, "|")}"]' for each in range(50)]
    text = "digraph Wend {\n" + "\n".join(statements) + "}"
    drawn = json.loads(run("dot", "-Tjson", text=text), strict=False)["objects"]
    for statement, node, (vertex, about) in zip(statements, drawn, dot.read(text).vertices.items(), strict=True):
        spans = [step["text"] for step in node["_ldraw_"] if step["op"] == "T"]
        label = about.get("label", vertex)
        if vertex[0] == "h":  # Its spans end at each change of font too.
            assert label.replace(" ", "") == "".join(spans).replace(" ", ""), statement
        else:
            assert label.split() == " ".join(spans).split(), statement
