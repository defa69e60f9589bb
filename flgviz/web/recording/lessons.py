"""A lesson as one live file: each step on its own game and on some practice games, with all that its tabs will ask."""

from dataclasses import dataclass, field, replace

from flgviz.files.document.model import Document
from flgviz.game.equilibrium import Rule
from flgviz.game.rules import BLEND, RULES
from flgviz.game.rules.exchange import natural_alpha, stops
from flgviz.game.stability import can_list
from flgviz.lessons import Lesson, LessonStep, Task
from flgviz.live import records
from flgviz.live.options import SOLVED, LiveOptions
from flgviz.live.page import is_solved, page
from flgviz.live.runs import run_of
from flgviz.live.static_layout import laid_out, opening, rule_data, static_layout_data
from flgviz.progress import Report, silent
from flgviz.scene.picture.choice import Picture
from flgviz.scene.picture.page_data import Data, compact
from flgviz.web.panels import algorithm, efficiency_jobs
from flgviz.web.panels.lessons import requested_lesson, step_fields
from flgviz.web.server.game_cache import GameCache
from flgviz.web.server.games import game_data
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request

PRACTICE_GAMES = 6
_PANES = ([780, 250], [440, 440], [360, 240])
"""The flow network lies below the graph, beside it, or on a phone. The file scales the one that fits best."""
_WINDOW_PIXELS = 700
"""The algorithm's scenes are recorded for a graph of this size on screen."""
_SEARCH_SECONDS = 10
_MOST_PAYOFF_ROWS = 60


@dataclass
class _Recorder:
    """Records a lesson's steps one by one. It collects their static layouts, which hold what was recorded."""

    options: LiveOptions
    static_layouts: list[Data] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _numbers: dict[str, int] = field(default_factory=dict)
    """The number of each static layout, by its JSON."""
    _served: GameCache = field(default_factory=GameCache)

    def step(self, lesson: Lesson, is_own: bool, number: int, document: Document) -> Data:
        """Record a step on a game, which is its own or a practice game."""
        step = lesson.steps[number]
        picture = laid_out(replace(document, title="", description=""), self.options)
        layout_number = self._static_layout(picture)
        static_layout = self.static_layouts[layout_number]
        self._record_rules(static_layout, picture, document, number, with_stops=document is step.document)
        self._record_tabs(static_layout, step, document)
        return {
            "step": step_fields(lesson, is_own, number, document),
            "opening": opening(document.facilities, document.rule, layout_number),
            "grading": _grading(step.task, step, document) if step.task else None,
        }

    def _record_rules(
        self, static_layout: Data, picture: Picture, document: Document, number: int, with_stops: bool
    ) -> None:
        """Make sure that the file can solve or look up a step's rule and, if it is wanted, some stops of α."""
        k = len(document.facilities)
        some_stops = _stops(document) if with_stops else []
        for rule in [document.rule, *some_stops]:
            entry = static_layout["rules"].setdefault(rule.full_name, rule_data(picture.geometry, rule))
            under_rule = replace(document, rule=rule)
            if not is_solved(under_rule):
                self._record_rule(entry, under_rule, number)
        if some_stops:
            usual = static_layout["rules"][some_stops[0].full_name]
            usual["usualFor"] = sorted({k, *usual.get("usualFor", [])})

    def _record_tabs(self, static_layout: Data, step: LessonStep, document: Document) -> None:
        """Record what the Algorithm and Efficiency tabs show, if the step needs it and no earlier step did."""
        placement = ",".join(map(str, document.placement))
        if step.tab == "algorithm" and placement not in static_layout["walks"]:
            static_layout["walks"][placement] = self._walk(document)
        # Where moves may go round, the verdict offers the stable placements.
        needs_findings = step.tab == "efficiency" or not document.rule.always_stable
        key = f"{document.rule.full_name} {len(document.facilities)}"
        if needs_findings and document.facilities and key not in static_layout["findings"]:
            static_layout["findings"][key] = self._findings(document)

    def _static_layout(self, picture: Picture) -> int:
        """Return the number of a picture's static layout. Steps that differ only in facilities and rule share one."""
        measures = picture.geometry.document.measures
        solved = [RULES[name] for name in SOLVED if measures or not RULES[name].weighs_distance]
        data = static_layout_data(picture, "lesson.json", solved, with_file=False)
        number = self._numbers.setdefault(compact(data), len(self.static_layouts))
        if number == len(self.static_layouts):
            self.static_layouts.append(data | {"walks": {}, "findings": {}})
        return number

    def _record_rule(self, rule: Data, document: Document, number: int) -> None:
        """Record every placement under a rule that the file cannot solve or, if they are too many, the step's run."""
        k = len(document.facilities)
        known = rule.setdefault("records", {})
        if known.get(k, {}).get("complete"):
            return
        if every := records.of_every_placement(document.host, k, document.rule):
            known[k] = every
            return
        run = records.of_run(run_of(document))
        earlier_steps = known[k]["table"] if k in known else {}
        known[k] = run | {"table": earlier_steps | run["table"]}
        self.warnings.append(
            f'Step {number + 1} only replays: a live file cannot solve the client rule "{document.rule.name}", and '
            f"this game has more than {records.MOST_PLACEMENTS:,} placements to record."
        )

    def _request(self, document: Document, **fields: object) -> Request:
        """Make the request that the page would send about a game's own placement, with these further fields."""
        game = game_data(self._served, document, "lesson.json")
        left, top, right, bottom = game["geometry"]["bounds"]
        request_state = {
            "game": game["key"],
            "placement": list(document.placement),
            "facilities": [[each.palette, number] for number, each in enumerate(document.facilities)],
            "window": [left, top, right, bottom, max(right - left, bottom - top) / _WINDOW_PIXELS],
        }
        return Request(request_state | fields, self._served)

    def _walk(self, document: Document) -> list[Data]:
        """Record each step of the algorithm, with its flow network in each of the sizes."""
        base = self._request(document, view="shares").fields
        answer_to = algorithm.CHANNELS["algorithm"]
        steps: list[Data] = []
        while not steps or len(steps) <= steps[0]["algorithm"]["last"]:
            answers = [answer_to(Request(base | {"step": len(steps), "pane": size}, self._served)) for size in _PANES]
            panes = [answer["algorithm"].pop("pane") for answer in answers]
            first = answers[0]
            steps.append({"scene": first["scene"], "algorithm": first["algorithm"], "panes": list(filter(None, panes))})
        return steps

    def _findings(self, document: Document) -> Data:
        """Record the optimum and, for a game that is small enough, the stable placements and the payoff table."""
        request = self._request(document, seconds=_SEARCH_SECONDS)
        host = document.host
        k = len(document.facilities)
        found = {"optimum": efficiency_jobs.optimum(request, silent)}
        if can_list(host, k, document.rule):
            found["equilibria"] = efficiency_jobs.equilibria(request, silent)
        if k == 2 and len(host.sites) <= _MOST_PAYOFF_ROWS:
            found["payoffs"] = efficiency_jobs.payoffs(request, silent)
        return found


def _stops(document: Document) -> list[Rule]:
    """Return some stops of the slider for α, if the step has one and every placement can be recorded at each.

    The first is the natural α, which the page takes for "blend" in a game that has no α of its own.
    """
    if not document.rule.weighs_distance:
        return []
    k = len(document.facilities)
    # Every third, from α = 1 down. The first stop is the rule "nearest", which the file solves.
    some = stops(document.host, k)[:0:-3]
    fits = len(some) * records.placement_count(document.host, k, document.rule) <= records.MOST_PLACEMENTS
    return [BLEND.with_alpha(natural_alpha(document.host, k)), *some] if fits else []


def _grading(task: Task, step: LessonStep, document: Document) -> Data:
    """Return what the file needs to grade an answer, and to show a right one."""
    answer = task.solution(document)
    return task.grading(document) | {
        "solution": sorted(answer) if isinstance(answer, set) else answer,
        "reason": task.grade(document, answer).reason,
        "explanation": step.explanation if document is step.document else [],
    }


def lesson_page(
    lesson: Lesson, is_own: bool, options: LiveOptions, report: Report = silent, following: Data | None = None
) -> tuple[bytes, list[str]]:
    """Return a lesson's file and warnings. `following` is a website's next lesson, with its `title` and `address`."""
    recorder = _Recorder(options)
    steps = []
    for number, step in enumerate(lesson.steps):
        report(f"Recording step {number + 1} of {len(lesson.steps)}", number / len(lesson.steps))
        others = _practice(step)
        variants = [recorder.step(lesson, is_own, number, document) for document in (step.document, *others)]
        for variant in variants:
            variant["step"]["lesson"]["next"] = following
            if variant["step"]["task"]:
                variant["step"]["task"]["hasOthers"] = bool(others)
        steps.append(variants)
    last_palette = max((each.palette for step in lesson.steps for each in step.document.facilities), default=0)
    data = {"layouts": recorder.static_layouts, "opening": steps[0][0]["opening"], "run": [], "now": 0, "steps": steps}
    return page("lesson", lesson.title, data, options, last_palette), recorder.warnings


def _practice(step: LessonStep) -> list[Document]:
    """Return the practice games of the first seeds, up to the first seed that gives none."""
    if not step.task:
        return []
    found = []
    for seed in range(PRACTICE_GAMES):
        other = step.task.another(step.document, seed)
        if not other:
            break
        found.append(other)
    return found


def export(request: Request, report: Report) -> Answer:
    """Do the page's job of exporting the open lesson."""
    data, warnings = lesson_page(requested_lesson(request), request.has("text"), LiveOptions(), report)
    return {"text": data.decode(), "warnings": warnings}
