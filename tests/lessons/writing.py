"""Small lessons for the tests."""

import json

from flgviz.lessons import read_lesson

HEAD = "flgviz lesson 1\n# Title\nSummary.\n## Step\n"
"""What follows it starts on line 5."""


def step(source):
    return read_lesson((HEAD + source).encode(), "x").steps[-1]


def block(graph):
    nodes = [{"id": f"v{vertex}", "weight": weight} for vertex, weight in graph.nodes("weight")]
    edges = [{"source": f"v{tail}", "target": f"v{head}"} for tail, head in graph.edges]
    return f"```game\n{json.dumps({'nodes': nodes, 'edges': edges})}\n```\n"


def elements(nodes):
    for node in nodes:
        if not isinstance(node, str):
            yield node
            yield from elements(node["children"])


def text(nodes):
    return "".join(node if isinstance(node, str) else text(node["children"]) for node in nodes)
