"""The flow network's labels, measured with shapely, which shares nothing with the code that places them."""

from itertools import combinations

import pytest
import shapely

from flgviz.files.samples import SAMPLE_NAMES
from flgviz.files.sources import open_game
from flgviz.game.rules.balance.textbook import SINK, SOURCE
from flgviz.scene.algorithm.pane import draw_pane, fitting_type
from flgviz.scene.algorithm.walk import Walk
from flgviz.scene.marks.lettering import ON_THE_PAGE
from flgviz.scene.marks.placed import Arrow, Badge, Disc, Writing

SIZES = [(640, 420), (480, 640), (370, 290), (900, 700)]
ROUNDING = 0.1


def box(x, y, width, height):
    across = width / 2 - ROUNDING
    down = height / 2 - ROUNDING
    return shapely.box(x - across, y - down, x + across, y + down)


def pane(walk, step, size):
    return draw_pane(walk, step, ["#000000"] * 10, ON_THE_PAGE, size, min(fitting_type(walk, size), 18))


def of_kind(kind, drawn):
    return [mark for mark in drawn.marks if isinstance(mark, kind)]


def walk_of(name):
    document = open_game(name)
    return Walk(document, document.placement)


@pytest.mark.slow
@pytest.mark.parametrize("name", SAMPLE_NAMES[: SAMPLE_NAMES.index("beach")])
def test_each_number_lies_on_one_arc_and_on_nothing_else(name):
    walk = walk_of(name)
    for size in SIZES:
        for step in range(len(walk.states)):
            drawn = pane(walk, step, size)
            where = (size, step)
            writings = of_kind(Writing, drawn)
            boxes = [box(each.label.x, each.label.y, each.label.width, each.label.height) for each in writings]
            assert not any(one.intersects(other) for one, other in combinations(boxes, 2)), where
            ends = {frozenset((disc.x, disc.y) for disc in (each.tail, each.head)) for each in of_kind(Arrow, drawn)}
            arcs = [shapely.LineString(list(pair)) for pair in ends]
            nodes = [shapely.Point(each.x, each.y).buffer(each.radius) for each in of_kind(Disc, drawn)]
            nodes += [box(each.x, each.y, each.size, each.size) for each in of_kind(Badge, drawn)]
            numbers = [(each, area) for each, area in zip(writings, boxes, strict=True) if each.label.kind == "share"]
            for writing, area in numbers:
                met = [arc for arc in arcs if arc.intersects(area)]
                assert len(met) == 1 and met[0].distance(area.centroid) < ROUNDING, (where, writing.label)
                assert not shapely.intersects(nodes, area).any(), (where, writing.label)
            # Leaving all out would pass the above. What leaves the source and reaches the sink is always there.
            for (kind, _), disc in drawn.nodes.items():
                if kind == "facility":
                    assert any(each.follows == (disc, drawn.nodes[SINK]) for each, _ in numbers), where
            before_clients = [each for each, _ in numbers if not any("net-f" in disc.name for disc in each.follows)]
            assert len(before_clients) == sum(kind == "client" for kind, _ in drawn.nodes), where


def test_where_room_is_short_the_augmenting_path_keeps_its_numbers_and_full_arcs_lose_theirs():
    walk = walk_of("stars_k3_x4")
    step, state = next((step, state) for step, state in enumerate(walk.states) if state.path)
    drawn = pane(walk, step, (480, 640))
    facilities = {disc for (kind, _), disc in drawn.nodes.items() if kind == "facility"}
    inner = [each.follows for each in of_kind(Writing, drawn) if each.follows and each.follows[-1] in facilities]
    assert inner == [tuple(drawn.nodes[node] for node in state.path if node not in (SOURCE, SINK))]
