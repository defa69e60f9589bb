"""A live file says what the server says: in its table, its cards, its what-if map and its marks."""

import json
import random
from fractions import Fraction
from itertools import combinations

import pytest
import shapely

from flgviz import numerals
from flgviz.files.document.game_file import read_game
from flgviz.files.sources import open_game
from flgviz.lessons import course, course_lesson, read_lesson
from flgviz.lessons.typed_numbers import readings
from flgviz.live.options import LiveOptions
from flgviz.live.page import picture_page
from flgviz.live.static_layout import laid_out
from flgviz.scene.picture.page_data import compact
from flgviz.web.channel_worker import CHANNELS
from flgviz.web.recording.lessons import lesson_page
from flgviz.web.server.game_cache import GameCache
from flgviz.web.server.games import game_data
from flgviz.web.server.replies import Slice
from flgviz.web.server.request import Request
from tests.games import game_bytes, sited_map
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


def comparable(channel, answer):
    """Without where the marks lie, which each side finds for itself, and with colours to within rounding."""
    if channel == "frame":
        scene = answer["scene"]
        pies = [scene["pies"][number] for number in scene["pie_of"]]
        shown = [[[[colour, round(part, 9)] for colour, part in pie["slices"]], pie["outline"]] for pie in pies]
        groups = [[each[key] for key in ("name", "ratio", "exact", "members")] for each in scene["groups"]]
        rows = [row | {"bar": None} for row in answer["table"]["rows"]]
        arcs = sorted([arc["tail"], arc["head"], arc["colour"]] for arc in scene["arcs"])
        travel = answer["table"]["travel"]
        legend = [entry["text"] for entry in scene["legend"]]
        return [shown, groups, rows, answer["table"]["welfare"]["text"], answer["sentence"], arcs, legend, travel]
    if channel == "details":
        arcs = [[arc["tail"], arc["head"], arc["colour"]] for arc in answer["focus"]["arcs"]]
        return answer | {"focus": answer["focus"] | {"arcs": arcs}}
    if channel == "whatIf":
        shades = {
            each["vertex"]: [each[key] for key in ("change", "best", "inside", "words")] for each in answer["shades"]
        }
        return [shades, answer["legend"]]
    return answer["note"] if channel == "charts" else answer


@pytest.mark.slow
def test_frames_cards_and_what_if_maps_read_the_same(monkeypatch):
    monkeypatch.setattr(Slice, "SECONDS", 60)
    cases, cache = [], GameCache()
    documents = list(map(random_document, range(40)))
    for document in documents:
        k, other = len(document.facilities), document.host.sites[-1]
        move = {"mover": 0, "source": other, "byHand": k % 2 == 0, "now": 3}
        looks = [{"view": view, **move} for view in ("shares", "sets", "layers")]
        steps = [[other, *document.placement[1:]], list(document.placement)]
        fields = [
            *(("frame", look) for look in [*looks, {"view": "sets", "concealed": True}]),
            *(("details", {"vertex": vertex}) for vertex in range(document.host.size)),
            *(("details", {"facility": facility}) for facility in range(k)),
            *(("whatIf", {"facility": k - 1, "done": 0, "pointed": None}), ("utility", {})),
            ("factor", {"asked": 0, "leader": 0}),
            *(("comparison", {"optimal": steps[:1]}), ("charts", {"steps": steps, "now": 1})),
        ]
        cases.append(
            {"file": file_of(document), "questions": [[name, request_state(document, **own)] for name, own in fields]}
        )
    for document, case, replies in zip(documents, cases, in_node("ask", cases), strict=True):
        key = game_data(cache, document, "game.json")["key"]
        for (channel, fields), reply in zip(case["questions"], replies, strict=True):
            served = json.loads(compact(CHANNELS[channel](Request(fields | {"game": key}, cache))))
            # A busy machine ends a slice early.
            if all(reply["answer"].get(count) == served.get(count) for count in ("done", "asked")):
                assert comparable(channel, reply["answer"]) == comparable(channel, served), (channel, fields)


@pytest.mark.slow
@pytest.mark.parametrize("view", ["shares", "sets", "layers"])
def test_a_region_holds_its_members_and_no_other_vertex(view):
    documents = [open_game(name) for name in ("three_layers", "stars_k3_x4", "sat", "georgia")]
    documents += [read_game(sited_map(), "sites"), *map(random_document, range(0, 30, 3))]
    files = list(map(file_of, documents))
    cases = [
        {"file": file, "questions": [["frame", request_state(each, view=view)]]}
        for file, each in zip(files, documents, strict=True)
    ]
    checked = 0
    for document, file, (reply,) in zip(documents, files, in_node("ask", cases), strict=True):
        geometry, equilibrium = file["layouts"][0]["game"]["geometry"], document.settle()
        layers = equilibrium.layers if equilibrium.rule.has_layers else ()
        groups = {"layers": layers, "sets": equilibrium.shared_sets}.get(view)
        members = [group.clients for group in groups or ()]
        if view == "shares" and geometry["isMap"]:
            favourite = [max(parts, key=parts.get) for parts in equilibrium.distribution.splits[1:]]
            members = equilibrium.clients_by(favourite, len(document.facilities))
        for clients, region in zip(members, reply["answer"]["scene"]["regions"], strict=True):
            rings = [shapely.make_valid(shapely.Polygon(ring)) for ring in region["rings"] if len(ring) > 2]
            weighty = [v for v in range(document.host.size) if document.host.weights[v]]
            inside = [v for v in weighty if sum(shapely.contains_xy(rings, *geometry["points"][v])) % 2]
            assert inside == [client for client in clients if client in weighty], document.title
            checked += 1
    assert checked > 10


def test_numbers_are_written_the_same():
    rng = random.Random(0)

    def number():
        return Fraction(
            rng.randrange(10 ** rng.randint(1, 16)), rng.choice([1, 2, 3, 8, 40, 997, 2000, 10**6, 3 * 10**7])
        )

    cases = [[first, first + Fraction(1, 10**5), first, number()] for first in (number() for _ in range(500))]
    ways = [numerals.exact, numerals.typed, numerals.short, numerals.decimal, numerals.in_full]
    expected = [[*(list(map(way, values)) for way in ways), list(numerals.distinct(*values))] for values in cases]
    assert in_node("numerals", [list(map(str, values)) for values in cases]) == expected


def test_typed_numbers_are_read_the_same():
    rng = random.Random(0)
    parts = [
        *"0012359,,..//  -+",
        "250",
        "½",
        "²",
        "５",
        "−",
        "'",
        "two",
        "a",
        " and ",
        "half",
        "thirds",
        "twenty",
        "e",
    ]
    typed = ["2 1/2", "two and a half", "Twenty-one", "three quarters", "1,250", "12,34,567", "1 250,5", "1/0", "", "."]
    typed += ["".join(rng.choices(parts, k=rng.randint(1, 5))) for _ in range(5000)]
    found = dict(zip(typed, in_node("readings", typed), strict=True))
    assert found == {text: list(map(str, readings(text))) for text in typed}
    assert sum(map(bool, found.values())) > 300


OWN_LESSON = """flgviz lesson 1
# Every task
## Improve under waiting
game: weighted_path
clients: waiting
at: a, a
task: improve f1
## Load under waiting
task: load f2
## Set under waiting
game: balancing_client
clients: waiting
task: set f1
## Stable under uniform
game: starved
clients: uniform
task: stable
"""


def answers_to(task, document, rng):
    k, sites = len(document.facilities), document.host.sites
    if task.answer == "number":
        value = Fraction(task.solution(document))
        return [*map(str, (value, value + 1, value - Fraction(1, 7), 0, 999, -1)), f"{float(value):.2f}", "", "many"]
    if task.answer == "facilities":
        return [list(some) for size in range(k + 1) for some in combinations(range(k), size)]
    start = list(document.placement)
    single = [[*start[:f], rng.choice(sites), *start[f + 1 :]] for f in range(k) for _ in range(3)]
    return [start, list(task.solution(document)), *single, *(rng.choices(sites, k=k) for _ in range(4))]


@pytest.mark.slow
def test_every_task_of_the_course_is_marked_the_same():
    lessons = [*(course_lesson(entry.name) for entry in course()), read_lesson(OWN_LESSON.encode(), "own")]
    cases, expected, rng, seeds = [], [], random.Random(0), []
    for lesson in lessons:
        file = data_of(lesson_page(lesson, False, LiveOptions())[0])
        cases.append({"file": file, "questions": []})
        for number, step in enumerate(lesson.steps):
            # The script hands out the practice games in turn, so the first seed that it meets gets the first.
            variants = [({}, step.document), *[({"seed": 0}, step.task and step.task.another(step.document, 0))]]
            for seed, document in variants[: len(file["steps"][number])] if step.task else ():
                seeds += seed
                for answer in answers_to(step.task, document, rng):
                    cases[-1]["questions"].append(["mark", {"step": number, "answer": answer, **seed}])
                    given = {"facilities": set, "placement": tuple, "number": str}[step.task.answer](answer)
                    grade = step.task.grade(document, given)
                    expected.append([lesson.name, number, answer, grade.right, grade.reason])
    replies = [reply["answer"] for replies in in_node("ask", cases) for reply in replies]
    assert [
        [*each[:3], reply["right"], reply["reason"]] for each, reply in zip(expected, replies, strict=True)
    ] == expected
    assert len(expected) > 400
    assert len(seeds) > 10


def test_the_saved_file_has_the_readers_changes_and_all_else():
    nodes = [{"id": 1, "note": 12345678901234567890.5, "label": "\0gap\0"}, {"id": "b", "weight": 2.5}, {"id": "c"}]
    facilities = [{"at": 1, "name": "Mill", "owner": "x"}, {"at": "b", "name": "Quay"}]
    document = read_game(game_bytes(nodes, [{"source": 1, "target": "b"}], facilities, own=[]), "game.json")
    on_screen = {"placement": [2, 0], "facilities": [[1, 1], [5, None]]}
    edited = {"placement": [2, 0], "facilities": [[1, 0], [5, 1]]}
    *_, reply = asked(file_of(document), ["edit", on_screen | {"vertex": 2, "weight": " 2/6"}], ["save", edited])
    saved = read_game(reply["answer"]["text"].encode(), "saved.json")
    assert [(each.at, each.palette, each.name) for each in saved.facilities] == [(2, 1, "Quay"), (0, 5, "")]
    assert [saved.host.weight(vertex) for vertex in range(3)] == [1, Fraction(5, 2), Fraction(1, 3)]
    assert saved.content["nodes"][0] == document.content["nodes"][0] | {"weight": 1}
    assert saved.content["graph"]["facilities"][1]["at"] == 1
    assert (saved.content["own"], saved.content["edges"]) == ([], document.content["edges"])


@pytest.mark.parametrize(
    ("weight", "cause"),
    [
        ("-1", "negative"),
        ("1,250", "Type 1250 or 1.25"),
        ("", "Type a weight"),
        ("1/0", "not a weight"),
        ("1e3", "not a weight"),
        ("999999999999999", "limit of 10^15"),
        ("1/999999999999999", "limit of 10^15"),
    ],
)
def test_a_bad_weight_is_refused_with_its_cause(weight, cause):
    document = open_game("improving_move")
    (reply,) = asked(file_of(document), ["edit", request_state(document, vertex=0, weight=weight)])
    assert cause in reply["error"]


@pytest.mark.parametrize(
    ("link", "fixed", "cause"),
    [
        ("#live=2&at=a", {}, "newer flgviz"),
        ("#live=1&at=a&at=z", {}, 'has the id "z"'),
        ("#live=1&at=a&weight=x%3Aa", {}, "not a weight"),
        ("#live=1&at=a", {"count": True}, "does not let you change"),
        ("#live=1&at=a&weight=7%3Aa", {"weights": True}, "does not let you change"),
    ],
)
def test_a_bad_link_is_refused_with_its_cause(link, fixed, cause):
    (reply,) = asked(file_of(open_game("improving_move")), ["open", {"link": link, "fixed": fixed}])
    assert cause in reply["error"]
