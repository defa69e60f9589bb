"""A lesson as one live file."""

from dataclasses import dataclass, field, replace

from flgviz.files.document.model import Document
from flgviz.game.equilibrium import Rule
from flgviz.game.rules import RULES
from flgviz.game.rules.exchange import stops
from flgviz.game.stability import can_list
from flgviz.lessons import Lesson, Step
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
_MOST_PAYOFF_ROWS = 60


@dataclass
class _Recorder:
    options: LiveOptions
    static_layouts: list[Data] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _numbers: dict[str, int] = field(default_factory=dict)
    _served: GameCache = field(default_factory=GameCache)

    def step(self, lesson: Lesson, is_own: bool, number: int, document: Document) -> Data:
        step = lesson.steps[number]
        picture = laid_out(replace(document, title="", description=""), self.options)
        static_layout = self._static_layout(picture)
        task = step.task
        recorded = self.static_layouts[static_layout]
        for rule in [document.rule, *(_stops(document) if document is step.document else ())]:
            entry = recorded["rules"].setdefault(rule.full_name, rule_data(picture.geometry, rule))
            if not is_solved(under := replace(document, rule=rule)):
                self._record_rule(entry, under, number)
        if step.tab == "algorithm" and (placement := ",".join(map(str, document.placement))) not in recorded["walks"]:
            recorded["walks"][placement] = self._walk(document)
        # Where moves may go round, the verdict offers the stable placements.
        if (step.tab == "efficiency" or not document.rule.always_stable) and document.facilities:
            key = f"{document.rule.full_name} {len(document.facilities)}"
            recorded["findings"][key] = recorded["findings"].get(key) or self._findings(document)
        return {
            "step": step_fields(lesson, is_own, number, document),
            "opening": opening(document.facilities, document.rule, static_layout),
            "grading": task and task.grading(document) | _solved(step, document),
        }

    def _static_layout(self, picture: Picture) -> int:
        """Steps share one where they differ only in their facilities and their rule."""
        measures = picture.geometry.document.measures
        solved = [RULES[name] for name in SOLVED if measures or not RULES[name].weighs_distance]
        data = static_layout_data(picture, "lesson.json", solved, with_file=False)
        number = self._numbers.setdefault(compact(data), len(self.static_layouts))
        if number == len(self.static_layouts):
            self.static_layouts.append(data | {"walks": {}, "findings": {}})
        return number

    def _record_rule(self, rule: Data, document: Document, number: int) -> None:
        k = len(document.facilities)
        known = rule.setdefault("records", {})
        if known.get(k, {}).get("complete"):
            return
        if every := records.of_every_placement(document.host, k, document.rule):
            known[k] = every
            return
        run = records.of_run(run_of(document))
        known[k] = run | {"table": known.get(k, run)["table"] | run["table"]}
        self.warnings.append(
            f'Step {number + 1} only replays: a live file cannot solve the client rule "{document.rule.name}", and '
            f"this game has more than {records.MOST_PLACEMENTS:,} placements to record."
        )

    def _request(self, document: Document, **fields: object) -> Request:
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
        base = self._request(document).fields
        steps = list[Data]()
        last = 0
        while len(steps) <= last:
            requests = (
                Request(base | {"step": len(steps), "pane": pane, "view": "shares"}, self._served) for pane in _PANES
            )
            first, *others = map(algorithm.CHANNELS["algorithm"], requests)
            last = first["algorithm"]["last"]
            panes = [each["algorithm"].pop("pane") for each in (first, *others)]
            steps.append({"scene": first["scene"], "algorithm": first["algorithm"], "panes": list(filter(None, panes))})
        return steps

    def _findings(self, document: Document) -> Data:
        request = self._request(document, seconds=10)
        host = document.host
        k = len(document.facilities)
        found = {"optimum": efficiency_jobs.optimum(request, silent)}
        if can_list(host, k, document.rule):
            found["equilibria"] = efficiency_jobs.equilibria(request, silent)
        if k == 2 and len(host.sites) <= _MOST_PAYOFF_ROWS:
            found["payoffs"] = efficiency_jobs.payoffs(request, silent)
        return found


def _stops(document: Document) -> list[Rule]:
    """Some of the slider's, where the step has it and there is room to record every placement at each."""
    k = len(document.facilities)
    some = stops(document.host, k)[:0:-3] if document.rule.weighs_distance else []
    return (
        some if len(some) * records.placement_count(document.host, k, document.rule) <= records.MOST_PLACEMENTS else []
    )


def _solved(step: Step, document: Document) -> Data:
    assert step.task
    answer = step.task.solution(document)
    return {
        "solution": sorted(answer) if isinstance(answer, set) else answer,
        "reason": step.task.grade(document, answer).reason,
        "explanation": step.explanation if document is step.document else [],
    }


def lesson_page(
    lesson: Lesson, is_own: bool, options: LiveOptions, report: Report = silent, following: Data | None = None
) -> tuple[bytes, list[str]]:
    """The file and its warnings. `following` is the next lesson of a site, with its `title` and `address`."""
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


def _practice(step: Step) -> list[Document]:
    found: list[Document] = []
    while step.task and len(found) < PRACTICE_GAMES and (other := step.task.another(step.document, len(found))):
        found.append(other)
    return found


def export(request: Request, report: Report) -> Answer:
    """The page's job."""
    data, warnings = lesson_page(requested_lesson(request), request.has("text"), LiveOptions(), report)
    return {"text": data.decode(), "warnings": warnings}
