import itertools
import json
from dataclasses import replace
from functools import cache, reduce

import networkx as nx
import numpy as np
import pytest
import shapely

from flgviz.files.document.game_file import read_game
from flgviz.files.samples import SAMPLE_NAMES
from flgviz.files.sources import open_game
from flgviz.game.dynamics import Dynamics
from flgviz.game.rules import BALANCE
from flgviz.scene.layout.positions import lay_out
from flgviz.scene.marks.kinds import VIEWS, Window
from flgviz.scene.marks.lettering import ON_THE_PAGE
from flgviz.scene.marks.palette import OTHER, facility_colour
from flgviz.scene.picture.arcs import carried
from flgviz.scene.picture.choice import picture_of
from flgviz.web.server.game_cache import CachedGame
from tests.games import clustered_towns, game_bytes


def draw(picture, placement, view):
    left, top, right, bottom = bounds = picture.geometry.bounds
    window = Window(bounds, max((right - left) / 700, (bottom - top) / 570))
    colours = [facility_colour(number) for number in range(len(placement))]
    return picture.scene(BALANCE.solve(picture.geometry.host, tuple(placement)), view, colours, window)


def area(region):
    polygons = [shapely.make_valid(shapely.Polygon(ring)) for ring in region.rings]
    return reduce(shapely.symmetric_difference, polygons, shapely.Polygon())


def box(x, y, width, height):
    return shapely.box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def placements(document, random_ones):
    run = Dynamics(BALANCE.solve(document.host, document.placement))
    while not run.stable:
        run.turn()
    drawn = [document.host.random_placement(2 + seed % 4, seed) for seed in range(random_ones)]
    return [document.placement, run.equilibrium.placement, *drawn]


@cache
def sample(name):
    """Its document and its picture, and a function that draws each of its scenes only once."""
    document = open_game(name)
    picture = CachedGame(document, "", 0).picture((), False)
    return document, picture, cache(lambda placement, view: draw(picture, placement, view))


def assert_no_strangers(picture, scene):
    geometry = picture.geometry
    vertices = shapely.points(geometry.points)
    tokens = shapely.points([(token.x, token.y) for token in scene.tokens])
    for region in scene.regions:
        shape = area(region)
        assert tuple(np.flatnonzero(shapely.contains(shape, vertices))) == region.vertices
        assert tuple(np.flatnonzero(shapely.contains(shape, tokens))) == region.facilities
        if not geometry.is_map:
            assert tuple(np.flatnonzero(shapely.dwithin(shape, vertices, geometry.radii))) == region.vertices


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in SAMPLE_NAMES if name != "us_cities"])
def test_a_region_holds_its_members_and_no_stranger(name):
    document, picture, scene_of = sample(name)
    for placement, view in itertools.product(placements(document, 8), ["sets", "layers"]):
        scene = scene_of(placement, view)
        equilibrium = BALANCE.solve(document.host, placement)
        groups = equilibrium.layers if view == "layers" else equilibrium.shared_sets
        assert [region.facilities for region in scene.regions] == [group.facilities for group in groups]
        for region, group in zip(scene.regions, groups, strict=True):
            assert not any(document.host.weights[vertex] for vertex in set(region.vertices) ^ set(group.clients))
        assert_no_strangers(picture, scene)


@pytest.mark.slow
@pytest.mark.parametrize("view", VIEWS)
def test_the_regions_of_a_dense_map_hold_their_vertices_and_no_others(view):
    document, picture, _ = sample("us_cities")
    territory = picture.territory
    points = shapely.points(picture.geometry.points)
    scene = draw(picture, document.placement, view)
    assert sum(len(region.vertices) for region in scene.regions) == sum(pie > 0 for pie in scene.pie_of)
    for region in scene.regions:
        assert tuple(np.flatnonzero(shapely.contains(territory.of(region.vertices), points))) == region.vertices


def test_regions_that_interleave_hold_no_stranger():
    nodes = [{"id": n, "x": n % 5 * 110, "y": n // 5 * 110, "weight": 1 + n % 2} for n in range(20)]
    edges = [{"source": n, "target": 6 + n % 2} for n in range(20) if n != 12]
    picture = CachedGame(read_game(game_bytes(nodes, edges), "x"), "", 0).picture((), False)
    scene = draw(picture, [6, 7], "layers")
    assert [len(region.vertices) for region in scene.regions] == [9, 10]
    assert_no_strangers(picture, scene)


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in SAMPLE_NAMES if name != "us_cities"])
def test_no_label_or_token_of_a_sample_covers_another_mark(name):
    document, picture, scene_of = sample(name)
    geometry = picture.geometry
    for placement, view in itertools.product(placements(document, 0 if geometry.is_map else 4), VIEWS):
        scene = scene_of(placement, view)
        boxes = [box(label.x, label.y, label.width, label.height) for label in scene.labels]
        boxes += [box(token.x, token.y, token.size, token.size) for token in scene.tokens]
        assert not any(first.intersects(second) for first, second in itertools.combinations(boxes, 2))
        assert sum(label.kind == "caption" for label in scene.labels) == len(scene.groups) or geometry.is_map
        radii = geometry.radii * scene.vertex_scale
        assert not shapely.dwithin(shapely.union_all(boxes), shapely.points(geometry.points), radii * 0.95).any()


def test_the_shares_view_has_the_pies_and_fractions_of_figure_1():
    document = open_game("improving_move")
    scene = draw(CachedGame(document, "", 0).picture((), False), document.placement, "shares")
    assert [part for _, part in scene.pies[scene.pie_of[0]].slices] == pytest.approx([2 / 3, 1 / 6, 1 / 6])
    shares = {label.follows: label.lines[0][0].text for label in scene.labels if label.kind == "share"}
    assert shares == {(0, 1): "1/3", (0, 2): "1/3"}


def test_a_pie_of_many_facilities_has_15_slices_and_the_rest():
    scene = draw(CachedGame(open_game("starved"), "", 0).picture((), False), [1] * 20, "shares")
    slices = scene.pies[scene.pie_of[1]].slices
    assert (len(slices), slices[-1]) == (16, (OTHER, 0.25))
    assert len({(token.x, token.y) for token in scene.tokens}) == 20


@pytest.mark.parametrize(
    "graph", [nx.path_graph(2), nx.star_graph(25), nx.empty_graph(9), nx.complete_graph(6), nx.balanced_tree(3, 5)]
)
def test_missing_positions_get_a_repeatable_layout_with_room_for_each_vertex(graph):
    data = json.dumps(nx.node_link_data(graph)).encode()
    first, again = (lay_out(read_game(data, "x")).points for _ in range(2))
    assert (first == again).all()
    assert min(np.hypot(*(a - b)) for a, b in itertools.combinations(first, 2)) > 50


@pytest.mark.parametrize(
    "points",
    [[], [(0, 0)], [(0, 0)] * 3, [(0, 0), (0, 0), (1e-5, 0)], [(n, 0) for n in range(70)], [(1e11, 0), (0, 0)]],
)
@pytest.mark.parametrize("weight", [0, 1])
def test_odd_games_can_be_drawn(points, weight):
    nodes = [{"id": n, "x": x, "y": y, "weight": weight} for n, (x, y) in enumerate(points)]
    picture = CachedGame(read_game(game_bytes(nodes), "x"), "", 0).picture((), False)
    assert len(np.unique(picture.geometry.points, axis=0)) == len(points)
    for view, placement in itertools.product(VIEWS, [[], [0, 0] if points else []]):
        assert len(draw(picture, placement, view).tokens) == len(placement)


@pytest.mark.parametrize("seed", range(8))
def test_a_name_is_nearest_to_its_own_vertex_or_has_a_line_to_it(seed):
    places = np.random.default_rng(seed).normal(size=(14, 2)).tolist()
    nodes = [{"id": f"Little Town {n}", "weight": 12_345, "x": x, "y": y} for n, (x, y) in enumerate(places)]
    document = read_game(game_bytes(nodes, [], []), "towns")
    picture = picture_of(document, lay_out(document), replace(ON_THE_PAGE, ink=2))
    geometry = picture.geometry
    for label in draw(picture, [], "shares").labels:
        (vertex,) = label.follows
        if label.leader:
            assert np.hypot(*(geometry.points[vertex] - label.leader)) == pytest.approx(geometry.radii[vertex], abs=0.2)
        else:
            assert np.hypot(*(geometry.points - (label.x, label.y)).T).argmin() == vertex


@pytest.mark.parametrize("seed", range(8))
def test_long_names_at_the_edge_stay_in_sight(seed):
    picture = CachedGame(clustered_towns(seed), "", 0).picture((), False)
    in_sight = shapely.box(*picture.geometry.bounds).buffer(1)
    names = draw(picture, [], "shares").labels
    assert len(names) == picture.geometry.host.size
    assert all(in_sight.contains(box(name.x, name.y, name.width, name.height)) for name in names)


def test_a_share_with_no_room_is_left_out_and_counted():
    left_out = 0
    for seed in range(8):
        document = clustered_towns(seed)
        picture = picture_of(document, lay_out(document), replace(ON_THE_PAGE, ink=2))
        scene = draw(picture, document.placement, "shares")
        boxes = {label: box(label.x, label.y, label.width - 1, label.height - 1) for label in scene.labels}
        shares = [label for label in scene.labels if label.kind == "share"]
        assert not any(boxes[share].intersects(boxes[other]) for share in shares for other in boxes if other != share)
        settled = document.settle()
        carrying = carried(settled, range(document.host.size))
        assert len(shares) + scene.shares_left_out == len(carrying)
        left_out += scene.shares_left_out
    assert left_out > 0
