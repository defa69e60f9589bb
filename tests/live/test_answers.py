"""A live file answers each of its channels as the server does.

Each channel has a `Comparison`: the questions to ask, and a function that holds the two answers together. They must be
equal, except where that function says what may differ, and why.
"""

import json
import random
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, lru_cache
from itertools import combinations, groupby
from urllib.parse import parse_qs, urlencode

import pytest

from flgviz.files.document.game_file import read_game
from flgviz.files.document.model import Document
from flgviz.files.sources import open_game
from flgviz.game.dynamics import ORDERS
from flgviz.game.rules import named_rule
from flgviz.game.stability import can_list
from flgviz.lessons import LessonStep, course, course_lesson, read_lesson
from flgviz.live.options import SOLVED, LiveOptions
from flgviz.progress import silent
from flgviz.scene.marks.kinds import VIEWS
from flgviz.scene.picture.page_data import compact
from flgviz.sentences import SENTENCES
from flgviz.web.panels import efficiency_jobs
from flgviz.web.recording.lessons import lesson_page
from flgviz.web.registry import CHANNELS
from flgviz.web.server.game_cache import GameCache
from flgviz.web.server.games import game_data
from flgviz.web.server.replies import Slice
from flgviz.web.server.request import Request
from tests.games import CASES, sited_map
from tests.live.games import file_of, random_document, request_state
from tests.live.node import data_of, in_node

OWN_LESSON = f"""flgviz lesson 1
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
## Stable among sites
task: stable
```game
{(CASES / "other_models" / "candidate_sites.json").read_text()}
```
"""
JOBS = ("optimum", "equilibria", "payoffs")
CACHE = GameCache()


# What the questions are about


@dataclass(frozen=True, eq=False)
class Subject:
    """A game, and the live file that shows it."""

    document: Document
    file: dict
    lead_up: list = field(default_factory=list)
    """The questions that bring the file to this game."""
    step: LessonStep | None = None
    place: dict = field(default_factory=dict)
    """The fields that name a lesson's step."""

    @property
    def k(self):
        return len(self.document.facilities)

    @property
    def other_placement(self):
        return [self.document.host.sites[-1], *self.document.placement[1:]]

    @property
    def rules(self):
        """What the file knows of each rule, for this game."""
        opening = self.file["steps"][self.place["step"]][0]["opening"] if self.step else self.file["opening"]
        return self.file["layouts"][opening["layout"]]["rules"]

    def after_edit(self, **fields):
        """The same file, beside the game that the server makes by this edit."""
        text = self.served("edit", request_state(self.document, name="game.json", **fields))["text"]
        return replace(self, document=read_game(text.encode(), "game.json"))

    def served(self, channel, fields):
        request = Request(fields | {"game": opened_on_the_server(self)["key"]}, CACHE)
        answer = getattr(efficiency_jobs, channel)(request, silent) if channel in JOBS else CHANNELS[channel](request)
        return json.loads(compact(answer))


@lru_cache(maxsize=1)
def opened_on_the_server(subject):
    return game_data(CACHE, subject.document, "game.json")


@cache
def games():
    """Random diagrams, some of them after the reader has changed a weight, and two maps."""
    subjects = []
    for document in [*map(random_document, range(40)), open_game("georgia"), read_game(sited_map(), "sites")]:
        # The lessons' tabs are asked about these games too, and a game's own file lacks their words.
        subjects.append(Subject(document, file_of(document) | {"sentences": SENTENCES}))
    for subject, weight in zip(subjects[:6], [0, 0, 7, 7, Fraction(1, 3), 1000], strict=True):
        fields = renaming(subject.document, 1) | {"vertex": 1, "weight": str(weight)}
        lead_up = [["edit", request_state(subject.document, **fields)]]
        subjects.append(replace(subject.after_edit(**fields), lead_up=lead_up))
    return subjects


def renaming(document, vertex):
    """The further fields that the server needs to change a vertex's weight."""
    return {"edit": "describe", "label": document.labels[vertex]}


@cache
def steps():
    """Every step of the course, and of a lesson with the tasks under other rules."""
    lessons = [(course_lesson(entry.name), {"name": entry.name}) for entry in course()]
    lessons.append((read_lesson(OWN_LESSON.encode(), "own"), {"name": "own", "text": OWN_LESSON}))
    subjects = []
    for lesson, source in lessons:
        file = data_of(lesson_page(lesson, "text" in source, LiveOptions())[0])
        for number, step in enumerate(lesson.steps):
            place = source | {"step": number}
            subjects.append(Subject(step.document, file, [["lesson", place]], step, place))
    return subjects


def steps_with_facilities():
    return [subject for subject in steps() if subject.k]


def games_and_steps_under_recorded_rules():
    return games() + [subject for subject in steps_with_facilities() if subject.document.rule.name not in SOLVED]


# The channels


@dataclass(frozen=True)
class Comparison:
    subjects: Callable
    questions: Callable
    """Gives the fields of each question about a subject, beyond those of its placement."""
    check: Callable
    """Takes the subject, the fields, and the live file's answer. It asks the server, and asserts."""


COMPARISONS = {}


def compares(channel, subjects, questions=lambda subject: [{}]):
    def register(check):
        COMPARISONS[channel] = Comparison(subjects, questions, check)
        return check

    return register


def must_be_equal(channel, subjects, questions=lambda subject: [{}]):
    @compares(channel, subjects, questions)
    def check(subject, fields, live):
        assert live == subject.served(channel, fields)


def without(fields, *names):
    return {name: value for name, value in fields.items() if name not in names}


@dataclass(frozen=True)
class NearColour:
    """Equals a colour that is off by at most 1 in each channel. In mixing, the two sides round a half differently."""

    code: str

    def __eq__(self, other):
        pairs = zip(bytes.fromhex(self.code[1:]), bytes.fromhex(other[1:]), strict=True)
        return all(abs(ours - theirs) <= 1 for ours, theirs in pairs)


def with_near_colours(value):
    if isinstance(value, dict):
        return {key: with_near_colours(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return type(value)(map(with_near_colours, value))
    return NearColour(value) if isinstance(value, str) and re.fullmatch("#[0-9a-f]{6}", value) else value


def frame_questions(subject):
    move = {"mover": 0, "source": subject.other_placement[0], "byHand": subject.k % 2 == 0, "now": 3}
    yield from ({"view": view, **move} for view in VIEWS)
    yield {"view": "shares", **move, "repeats": 1, "largeType": True}
    yield {"view": "sets", "concealed": True}
    if subject.step:
        yield {"view": "shares", **move, "tried": [{"edit": "rule", "rule": "uniform"}]}


@compares("frame", games_and_steps_under_recorded_rules, frame_questions)
def check_frame(subject, fields, live):
    served = subject.served("frame", fields)
    check_scene(live["scene"], served["scene"])
    check_table(live["table"], served["table"])
    assert without(live, "scene", "table") == without(served, "scene", "table")


def check_table(live, served):
    """A bar is drawn in hundredths, and the two languages round a half differently."""
    assert [without(row, "bar") for row in live["rows"]] == [without(row, "bar") for row in served["rows"]]
    assert [row["bar"] for row in live["rows"]] == pytest.approx([row["bar"] for row in served["rows"]], abs=0.0101)
    assert live["welfare"] == served["welfare"] | {"bar": pytest.approx(served["welfare"]["bar"])}
    assert live["travel"] == served["travel"]


def check_scene(live, served):
    """Each side finds its own places for tokens and labels, and its own outlines for regions. All else is the same."""

    def content(scene):
        pies = [scene["pies"][number] for number in scene["pie_of"]]
        return {
            "pies": [([(colour, round(part, 9)) for colour, part in pie["slices"]], pie["outline"]) for pie in pies],
            "tokens": [without(token, "x", "y", "size") for token in scene["tokens"]],
            "arcs": sorted(ends_and_colours(scene["arcs"])),
            "regions": [without(region, "rings") for region in scene["regions"]],
            **{name: scene[name] for name in ("groups", "legend", "formulas")},
        }

    assert content(live) == with_near_colours(content(served))
    check_labels(live["labels"], served["labels"])


def ends_and_colours(arcs):
    return [(arc["tail"], arc["head"], arc["colour"]) for arc in arcs]


def check_labels(live, served):
    """A caption or a share is left out where it finds no free spot, so now and then one side lacks one."""
    ours, theirs = label_texts(live), label_texts(served)
    on_one_side = ours.keys() ^ theirs.keys()
    assert [kind for kind, _ in on_one_side] in ([], ["caption"], ["share"])
    assert without(ours, *on_one_side) == with_near_colours(without(theirs, *on_one_side))


def label_texts(labels):
    """Each label's runs of text, by its kind and by what it labels. A caption starts with its group's name.

    A colon counts as a line break. After a weight has changed, the server chooses between them anew, and the file not.
    """
    found = {}
    for label in labels:
        runs = [(run["text"], run["colour"], run["bold"]) for line in label["lines"] for run in line]
        labelled = runs[0][0] if label["kind"] == "caption" else tuple(label["follows"])
        found[label["kind"], labelled] = [run for run in runs if run[0] != ": "]
    assert len(found) == len(labels)
    return found


def vertex_and_facility_questions(subject):
    vertices = range(subject.document.host.size)[:10]
    yield from ({"vertex": vertex} for vertex in vertices)
    yield from ({"facility": facility} for facility in range(subject.k))


@compares("details", games_and_steps_under_recorded_rules, vertex_and_facility_questions)
def check_details(subject, fields, live):
    """Python rounds the bends and widths of the arcs that it sends, so those are not compared."""
    served = subject.served("details", fields)
    for card in live, served:
        card["focus"]["arcs"] = ends_and_colours(card["focus"]["arcs"])
    assert live == served


def what_if_questions(subject):
    return [{"facility": subject.k - 1, "done": 0, "pointed": site} for site in (None, subject.other_placement[0])]


@compares("whatIf", games, what_if_questions)
def check_what_if(subject, fields, live):
    """The site under the pointer comes first. The server takes the others by their bounds, and the file by number."""
    served = subject.served("whatIf", fields)
    for answer in live, served:
        first = 0 if fields["pointed"] is None else 1
        answer["shades"][first:] = sorted(answer["shades"][first:], key=lambda shade: shade["vertex"])
    assert live == with_near_colours(served)


def move_questions(subject):
    if subject.document.host.size < 50:
        yield from ({"order": order, "seed": 5, "asked": 0} for order in ORDERS)
        yield {"order": "round-robin", "seed": 0, "asked": 0, "lastMover": 0, "threshold": "3/2"}


@compares("moves", games, move_questions)
def check_moves(subject, fields, live):
    """Where moves may go round, the file gives one at a time, since only the store looks for cycles there."""
    served = subject.served("moves", fields)
    if served["moves"] and subject.document.rule.weighs_distance:
        served = {"moves": served["moves"][:1], "stable": False, "asked": 0, "leader": None}
    assert live == served


must_be_equal("factor", games, lambda subject: [{"asked": 0, "leader": 0}])
must_be_equal("utility", games)
must_be_equal("comparison", games, lambda subject: [{"optimal": [subject.other_placement]}])


def plotted(chart):
    """The values and colours of a chart's lines or bars, and where its cursor stands.

    The file draws no more than these. Its hover texts are shorter, and it does not draw the mover's line last.
    """
    traces = [(trace["marker"]["color"], trace["type"], trace["x"], trace["y"]) for trace in chart["data"]]
    traces = [(colour if isinstance(colour, list) else [colour] * len(y), *rest, y) for colour, *rest, y in traces]
    values = sorted((*rest, [float(f"{value:.9g}") for value in y]) for *rest, y in traces)
    return values, [shape["x0"] for shape in chart["layout"].get("shapes", [])]


def chart_questions(subject):
    run = [subject.other_placement, list(subject.document.placement)]
    return [{"steps": steps, "now": now} for steps in (run, run[::-1]) for now in (0, 1)]


@compares("charts", games, chart_questions)
def check_charts(subject, fields, live):
    served = subject.served("charts", fields)
    assert (live.keys(), live["note"]) == (served.keys(), served["note"])
    for name in "loads", "welfare", "potential":
        assert plotted(live[name]) == plotted(served[name])


@compares("rules", steps_with_facilities)
def check_rules(subject, fields, live):
    """The file lacks the column of a rule that it neither solves nor has recorded."""
    served = subject.served("rules", fields)
    known = {
        entry["rule"] for entry in subject.rules.values() if str(subject.k) in entry.get("records", [str(subject.k)])
    }
    kept = [place for place, name in enumerate(served["columns"]) if place == 0 or name in known]
    assert live == served | {
        "columns": [served["columns"][place] for place in kept],
        "rows": [{"cells": [row["cells"][place] for place in kept]} for row in served["rows"]],
    }


def alpha_questions(subject):
    return [{"done": 0}] if subject.document.rule.weighs_distance else []


@compares("alphas", steps_with_facilities, alpha_questions)
def check_alphas(subject, fields, live):
    """The file has just the stops that it solves or has recorded, among them the α of other steps on the same graph."""
    recorded = [name for name, entry in subject.rules.items() if str(subject.k) in entry.get("records", [])]
    names = ["nearest", *sorted((name for name in recorded if " " in name), key=lambda name: named_rule(name).alpha)]
    stops, loads = {}, {}
    for name in [subject.document.rule.full_name, *names]:
        if name not in stops:
            # The server's slider has a stop at the game's own α, whatever that is.
            served = subject.after_edit(edit="rule", rule=name).served("alphas", fields)
            stops |= {stop["rule"]: stop for stop in served["stops"]}
            loads |= {
                stop["rule"]: [line["y"][x] for line in served["chart"]["data"]]
                for x, stop in enumerate(served["stops"])
            }
    now = names.index(subject.document.rule.full_name)
    assert without(live, "chart") == {"stops": [stops[name] for name in names], "now": now, "done": len(names)}
    lines = [
        line | {"x": list(range(len(names))), "y": [loads[name][facility] for name in names]}
        for facility, line in enumerate(served["chart"]["data"])
    ]
    assert plotted(live["chart"]) == plotted({"data": lines, "layout": {"shapes": [{"x0": now}]}})


def algorithm_questions(subject):
    if subject.step.tab == "algorithm":
        left, top, right, bottom = opened_on_the_server(subject)["geometry"]["bounds"]
        fields = {"view": "shares", "window": [left, top, right, bottom, max(right - left, bottom - top) / 700]}
        for number, pane in (0, [900, 200]), (1, [300, 900]), (2, [900, 200]), (5, [440, 440]), (999, [900, 200]):
            yield fields | {"step": number, "pane": pane}
            yield fields | {"step": number, "pane": pane, "concealed": True}


@compares("algorithm", steps, algorithm_questions)
def check_algorithm(subject, fields, live):
    """The file has the flow network in three sizes, and takes the one that it can scale up most.

    While the results are hidden, the server shows the start of the step's round. The file shows the start of the run.
    """
    width, height = fields["pane"]
    size = max([780, 250], [440, 440], [360, 240], key=lambda size: min(width / size[0], height / size[1]))
    fields = fields | {"pane": size}
    served = subject.served("algorithm", fields)
    if fields.get("concealed"):
        served["algorithm"]["pane"] = subject.served("algorithm", fields | {"step": 0})["algorithm"]["pane"]
        check_scene(live["scene"], subject.served("frame", fields)["scene"])
    else:
        assert live["scene"] == served["scene"]
    check_table(live["table"], served["table"])
    assert without(live, "scene", "table") == without(served, "scene", "table")


def efficiency_questions(is_recorded):
    def questions(subject):
        listable = can_list(subject.document.host, subject.k, subject.document.rule)
        return [{"seconds": 10}] if subject.step.tab == "efficiency" and is_recorded(subject, listable) else []

    return questions


@compares("optimum", steps_with_facilities, efficiency_questions(lambda subject, listable: True))
def check_optimum(subject, fields, live):
    """The server's search starts from the placement on screen. The file has one optimum for all steps on a graph."""
    served = subject.served("optimum", fields)
    for answer in live, served:
        placement = tuple(answer.pop("placement"))
        answer["covers"] = len(placement), subject.document.settle(placement).welfare
    assert live == served


must_be_equal("equilibria", steps_with_facilities, efficiency_questions(lambda subject, listable: listable))
must_be_equal("payoffs", steps_with_facilities, efficiency_questions(lambda subject, listable: subject.k == 2))
# For a larger game the server warns that its list will be a sample. The file has no list then, and so no warning.
must_be_equal("listable", steps_with_facilities, efficiency_questions(lambda subject, listable: listable))


def as_in_the_harness(game):
    """The fields of the server's game that harness.mjs gives of the file's."""
    shown = {
        name: game.get(name)
        for name in ("placement", "palettes", "names", "rule", "alpha", "noLayers", "peers", "view")
    }
    return shown | {name: game["geometry"][name] for name in ("weights", "labels")}


def own_and_practice_game(subject):
    """The file hands out its practice games in turn, so the first seed that it meets gets the game of seed 0."""
    yield subject.place, subject.document
    if subject.step.task and (other := subject.step.task.another(subject.document, 0)):
        yield subject.place | {"seed": 0}, other


@compares("lesson", steps, lambda subject: [place for place, _ in own_and_practice_game(subject)])
def check_lesson(subject, fields, live):
    """A file knows of a next lesson only as part of a website."""
    served = subject.served("lesson", fields)
    served["lesson"]["next"] = None
    assert live == served | {"game": as_in_the_harness(served["game"])}


def answers_to(task, document, rng):
    k, sites = len(document.facilities), document.host.sites
    if task.answer == "number":
        value = Fraction(task.solution(document))
        numbers = map(str, (value, value + 1, value - Fraction(1, 7), 0, 999, -1))
        return [*numbers, f"{float(value):.2f}", "", "{quoted} $&", "🙂" * 40, "🙂" * 70]
    if task.answer == "facilities":
        return [list(some) for size in range(k + 1) for some in combinations(range(k), size)]
    start = list(document.placement)
    single = [[*start[:f], rng.choice(sites), *start[f + 1 :]] for f in range(k) for _ in range(3)]
    return [start, list(task.solution(document)), *single, *(rng.choices(sites, k=k) for _ in range(4))]


def grade_questions(subject):
    if subject.step.task:
        for place, document in own_and_practice_game(subject):
            yield place | {"reveal": True}
            yield from (place | {"answer": each} for each in answers_to(subject.step.task, document, random.Random(0)))


must_be_equal("grade", steps, grade_questions)


@compares("pack", steps, lambda subject: [without(subject.place, "text")] if "text" not in subject.place else [])
def check_pack(subject, fields, live):
    """The file's link never holds a lesson's text, so it cannot be too long, and has no length."""
    assert live == without(subject.served("pack", fields), "length", "most")


def edit_questions(subject):
    moved = {"trial": True, "name": "game.json", "placement": subject.other_placement}
    if subject.step:
        yield moved | {"edit": "rule", "rule": "uniform"}
    elif subject.document.host.size < 50:
        yield from (
            moved | renaming(subject.document, 0) | {"vertex": 0, "weight": each} for each in ("0", "2.50", "2/6")
        )


@compares("edit", games_and_steps_under_recorded_rules, edit_questions)
def check_edit(subject, fields, live):
    assert live == as_in_the_harness(subject.served("edit", fields))


def with_a_facility_more(subject):
    placement = [*subject.other_placement, subject.document.host.sites[0]]
    return [request_state(subject.document, placement, view="layers", trial=True)]


@compares("save", games, with_a_facility_more)
def check_save(subject, fields, live):
    """The two may order keys differently, and the server writes where it laid out a vertex that had no position."""
    ours, theirs = (read_game(each["text"].encode(), "saved.json") for each in (live, subject.served("save", fields)))
    assert ours.content["graph"] == theirs.content["graph"]
    assert ours.content["edges"] == theirs.content["edges"]
    assert (ours.ids, ours.labels, ours.host.sites) == (theirs.ids, theirs.labels, theirs.host.sites)
    assert (ours.host.weights, ours.host.scale) == (theirs.host.weights, theirs.host.scale)


def through_the_servers_link(subject, fields):
    """The server's link holds the whole game, and the file's only the changes. So what they open is compared."""
    return subject.served("open", {"link": subject.served("share", fields)["fragment"]})


@compares("share", games, with_a_facility_more)
def check_share(subject, fields, live):
    opened = through_the_servers_link(subject, fields)
    ids = opened["geometry"]["ids"]
    weights = zip(
        ids, opened["geometry"]["weights"], subject.file["layouts"][0]["game"]["geometry"]["weights"], strict=True
    )
    changed = [f"{weight}:{name}" for name, weight, original in weights if weight != original]
    expected = {"live": ["1"], "view": [opened["view"]], "at": [ids[vertex] for vertex in opened["placement"]]}
    assert {"weight": []} | parse_qs(live["fragment"]) == expected | {"weight": changed}


def link_questions(subject):
    for fields in with_a_facility_more(subject):
        at = [subject.document.ids[vertex] for vertex in fields["placement"]]
        yield fields | {"link": "#" + urlencode({"live": 1, "view": fields["view"], "at": at}, doseq=True), "fixed": {}}


@compares("open", games, link_questions)
def check_open(subject, fields, live):
    assert live == as_in_the_harness(through_the_servers_link(subject, fields))


# The tests


def test_every_channel_of_a_live_file_has_a_comparison():
    assert sorted(in_node("channels", [None])[0]) == sorted(COMPARISONS)


@pytest.mark.slow
@pytest.mark.parametrize("channel", COMPARISONS)
def test_a_live_file_answers_as_the_server_does(channel, monkeypatch):
    monkeypatch.setattr(Slice, "SECONDS", 600)  # The harness has stopped its clock too, so both finish in one slice.
    comparison = COMPARISONS[channel]
    asked = [
        (subject, questions)
        for subject in comparison.subjects()
        if (questions := [request_state(subject.document) | fields for fields in comparison.questions(subject)])
    ]
    assert asked
    # The steps of a lesson go to Node.js together, so that their file is sent once.
    cases = []
    for _, alike in groupby(asked, key=lambda pair: id(pair[0].file)):
        cases.append({"questions": []})
        for subject, questions in alike:
            cases[-1]["file"] = subject.file
            cases[-1]["questions"] += [*subject.lead_up, *([channel, fields] for fields in questions)]
    replies = (reply for of_a_file in in_node("ask", cases) for reply in of_a_file)
    for subject, questions in asked:
        for _ in subject.lead_up:
            assert "answer" in next(replies)
        for fields in questions:
            try:
                comparison.check(subject, fields, next(replies)["answer"])
            except Exception as error:
                error.add_note(f"Asked {fields} about {subject.place or subject.document.content}"[:2000])
                raise
