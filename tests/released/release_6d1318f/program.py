"""A program that was written against this release. `program.txt` is what it printed then."""

import tempfile
from fractions import Fraction
from pathlib import Path

import networkx as nx

import flgviz
from flgviz.web import create_server


def first_in_range(clients, placement):
    """A client rule under which it matters which facility stands where."""
    return [{client.facilities[0]: client.weight} for client in clients]


def report(game, placement):
    outcome = game.solve(placement)
    print("loads", *outcome.loads, "welfare", outcome.welfare, "distance", outcome.mean_distance)
    for client, shares in outcome.distribution.items():
        print(" client", client, *(f"{facility}:{share}" for facility, share in shares.items()))
    print(" sets", *(tuple(each) for each in outcome.shared_sets))
    print(" what if", *(f"{vertex}:{load}" for vertex, load in game.what_if(placement, 0).items()))
    response = game.best_response(placement, 1)
    print(" response", response.vertex, response.load, game.is_stable(placement), game.factor(placement))
    for move in game.dynamics(placement, order="largest-gain"):
        print(" move", move.facility, move.source, move.target, *move.loads, move.closes_cycle)
    found = game.equilibria(2)
    print(" stable", *(each.placement for each in found), found.complete, found.price_of_anarchy)


def every_client_rule():
    road = nx.path_graph("abcde")
    nx.set_node_attributes(road, {"a": 4, "b": 1, "c": Fraction(5, 2), "d": 2, "e": 3}, "weight")
    nx.set_edge_attributes(road, {("a", "b"): 2, ("c", "d"): Fraction(1, 2)}, "km")
    for clients in ["balance", "uniform", "waiting", "nearest", first_in_range]:
        report(flgviz.Game(road, clients=clients), ["a", "b", "d"])
    game = flgviz.Game(road, clients="blend", alpha="1/3", length="km", reach=3, sites=["a", "b", "d", "e"])
    report(game, ["a", "b", "d"])


def sweep_and_search():
    saved = flgviz.load("three_layers")
    sweep = saved.game.sweep(saved.placement, "v3", 0, 12)
    for piece in sweep.pieces:
        print("piece", piece.start, piece.end, *piece.end_loads)
    print("stable", *(f"{start}..{end}" for start, end in sweep.stable), sweep.exact)
    found = flgviz.search("anarchy", k=2, vertices=3, workers=1)
    print("found", found.value, found.proved)


def figures_and_server():
    saved = flgviz.generate("path", n=4, k=2, weights=5, seed=3, clients="blend", alpha="1/2", reach="inf")
    with tempfile.TemporaryDirectory() as folder:
        flgviz.export(saved, Path(folder) / "figure.svg", style="ink")
        again = flgviz.load(Path(folder) / "figure.svg")
    print("reopened", *again.placement, *again.game.solve(again.placement).loads)
    server = create_server(prefix="/class/", hosts=["teaching.example.org"])
    print("page", server.test_client().get("/class/", headers={"Host": "teaching.example.org"}).status_code)


def main():
    every_client_rule()
    sweep_and_search()
    figures_and_server()
