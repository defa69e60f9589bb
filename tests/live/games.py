"""Games to ask a live file about."""

import random

from flgviz.files.document.game_file import read_game
from flgviz.live.options import LiveOptions
from flgviz.live.page import picture_page
from flgviz.live.static_layout import laid_out
from tests.games import game_bytes
from tests.live.node import data_of, in_node


def file_of(document, **options):
    options = LiveOptions(**options)
    return data_of(picture_page(laid_out(document, options), options))


def asked(file, *questions):
    return in_node("ask", [{"file": file, "questions": questions}])[0]


def request_state(document, placement=None, **more):
    placement = document.placement if placement is None else placement
    facilities = [[f, f if f < len(document.facilities) else None] for f in range(len(placement))]
    return {"placement": list(placement), "facilities": facilities, "window": [0, 0, 900, 900, 1], **more}


def random_document(seed):
    rng = random.Random(seed)
    weights = rng.choice([[0, 1, 1, 2], [1234567, "1/3", 2.5, 1234568], list(range(30))])
    nodes = [
        {"id": f"v{n}", "weight": rng.choice(weights), "site": n < 3 or seed % 4 > 0} for n in range(rng.randint(3, 9))
    ]
    edges = [{"source": rng.choice(nodes)["id"], "target": rng.choice(nodes)["id"]} for _ in range(2 * len(nodes))]
    sites = [node["id"] for node in nodes if node["site"]]
    facilities = [{"at": rng.choice(sites), "name": "Mill" * (f == 1)} for f in range(rng.randint(1, 9))]
    graph = {"flgviz": 2, "facilities": facilities, "client_rule": "uniform" if seed % 3 == 2 else "balance"}
    if seed % 5 > 2:
        edges = [edge | {"length": rng.choice([0, 1, 1, "1/3", 2.5])} for edge in edges]
        graph |= {"reach": rng.choice(["inf", 2])} if seed % 2 else {}
        graph |= {"client_rule": "nearest"} if seed % 10 != 3 else {}
    return read_game(game_bytes(nodes, edges, graph=graph), "game.json")
