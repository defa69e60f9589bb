"""Games for the tests."""

import json
import math
import random
from fractions import Fraction
from pathlib import Path

import networkx as nx
from hypothesis import strategies as st

from flgviz.files.document.game_file import read_game

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())

WEIGHTS = [
    st.integers(0, 3),
    st.integers(0, 30),
    st.builds(Fraction, st.integers(0, 40), st.sampled_from([1, 2, 10])),
    st.integers(10**14 - 3, 10**14),
]


@st.composite
def small_games(draw, most_vertices=8, most_facilities=5):
    """A graph on the vertices 0 to n − 1 and a placement, rich in ties, zeros and shared vertices."""
    size = draw(st.integers(1, most_vertices))
    weights = draw(st.sampled_from(WEIGHTS))
    vertices = st.integers(0, size - 1)
    graph = nx.DiGraph()
    graph.add_nodes_from((vertex, {"weight": draw(weights)}) for vertex in range(size))
    graph.add_edges_from(draw(st.lists(st.tuples(vertices, vertices), min_size=size // 2, max_size=3 * size)))
    count = draw(st.integers(0, most_facilities))
    return graph, [draw(vertices) for _ in range(count)]


def town_game(size, facilities, seed, degree=12):
    """A random geometric game with skewed weights and some one-way arcs."""
    rng = random.Random(seed)
    near = nx.random_geometric_graph(size, (degree / (3.14 * size)) ** 0.5, seed=seed)
    graph = nx.DiGraph()
    graph.add_nodes_from(near.nodes(data=True))
    graph.add_edges_from((tail, head) for tail in near for head in near[tail] if rng.random() >= 0.1)
    for vertex in graph:
        graph.nodes[vertex]["weight"] = int(rng.lognormvariate(seed % 8, 1.2))
    return graph, rng.choices(range(size), k=facilities)


def game_bytes(nodes=({"id": "a"}, {"id": "b"}), edges=(), facilities=(), **top):
    content = {"directed": True, "graph": {"flgviz": 1, "facilities": facilities}, "nodes": nodes, "edges": edges}
    return json.dumps(content | top, ensure_ascii=False).encode()


def clustered_towns(seed):
    """Fourteen towns with long names, dense in the middle, each joined to its three nearest, and four facilities."""
    rng = random.Random(seed)
    places = [(rng.gauss(0, 1), rng.gauss(0, 1)) for _ in range(14)]
    nodes = [
        {"id": n, "label": f"Little Town-under-Hill {n}", "weight": rng.randint(10_000, 99_999), "x": x, "y": y}
        for n, (x, y) in enumerate(places)
    ]
    nearest = [sorted(range(14), key=lambda n: math.dist(places[n], place))[1:4] for place in places]
    edges = [{"source": town, "target": other} for town, others in enumerate(nearest) for other in others]
    return read_game(game_bytes(nodes, edges, [{"at": n} for n in rng.sample(range(14), 4)]), "towns")


def sited_map():
    """A file of 150 clients, and six sites of which only the last has weight. Two have a facility."""
    rng = random.Random(0)
    clients = [
        {"id": f"c{n}", "weight": rng.randint(50, 900), "x": rng.uniform(0, 90), "y": rng.uniform(0, 60), "site": False}
        for n in range(150)
    ]
    sites = [{"id": f"s{n}", "weight": 700 * (n == 5), "x": 15 + n % 3 * 30, "y": 15 + n // 3 * 30} for n in range(6)]
    edges = [
        {"source": client["id"], "target": site["id"]}
        for client in clients
        for site in sites
        if math.hypot(client["x"] - site["x"], client["y"] - site["y"]) < 24
    ]
    return game_bytes(clients + sites, edges, graph={"flgviz": 2, "facilities": [{"at": "s0"}, {"at": "s5"}]})
