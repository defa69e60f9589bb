"""The commands that print an answer."""

from argparse import Namespace
from dataclasses import asdict

from flgviz.cli.games import requested_game, vertex_ids
from flgviz.cli.progress import Progress
from flgviz.cli.text import print_json, print_table, say
from flgviz.files.document.model import Document
from flgviz.files.samples import samples
from flgviz.game.distribution import Group
from flgviz.game.dynamics import Dynamics, Step, exact_threshold
from flgviz.game.equilibrium import Equilibrium
from flgviz.numerals import counted, exact, in_full
from flgviz.scene.reports import wording
from flgviz.scene.reports.wording import facility_tag


def solve(options: Namespace) -> None:
    document, equilibrium = _start(options)
    shares = {client: split for client in range(document.host.size) if (split := equilibrium.shares(client))}
    if options.json:
        print_json(
            {
                "placement": vertex_ids(document, equilibrium.placement),
                "loads": equilibrium.loads,
                "layers": [layer.facilities for layer in equilibrium.layers] if equilibrium.rule.has_layers else None,
                "shared_sets": [shared.facilities for shared in equilibrium.shared_sets],
                "welfare": equilibrium.welfare,
                **({"mean_distance": equilibrium.mean_distance} if document.measures else {}),
                "distribution": {document.ids[client]: split for client, split in shares.items()},
            }
        )
        return
    if not equilibrium.placement:
        say(wording.welfare(equilibrium))
        return
    _print_loads(document, equilibrium)
    say()
    print_table(
        ["client", "weight", "shares"],
        (
            [
                document.labels[client],
                exact(document.host.weight(client)),
                ", ".join(f"{exact(share)} to {facility_tag(facility)}" for facility, share in split.items()),
            ]
            for client, split in shares.items()
        ),
    )
    say()
    say(_outcome(document, equilibrium))


def check(options: Namespace) -> None:
    document, equilibrium = _start(options)
    responses = []
    with Progress() as progress:
        for facility in range(len(equilibrium.placement)):
            progress.show(f"Checking facility {facility + 1} of {len(equilibrium.placement)}")
            responses.append(equilibrium.response(facility))
    gains = [response.load - load for response, load in zip(responses, equilibrium.loads, strict=True)]
    if options.json:
        answers = [
            {"facility": facility, "vertex": document.ids[response.vertex], "load": response.load}
            for facility, response in enumerate(responses)
        ]
        print_json({"stable": not any(gains), "best_responses": answers, "factor": str(equilibrium.factor)})
        return
    print_table(
        ["facility", "at", "load", "best response", "load there", "gain"],
        (
            [
                *_facility_cells(document, equilibrium, facility),
                document.labels[response.vertex] if gains[facility] else "stay",
                in_full(response.load),
                in_full(gains[facility]),
            ]
            for facility, response in enumerate(responses)
        ),
    )
    say()
    movers = sum(map(bool, gains))
    say(f"Not stable: {counted(movers, 'facility', 'facilities')} can gain" if movers else "Stable")
    if movers:
        say(wording.factor(equilibrium.factor))


def dynamics(options: Namespace) -> None:
    document, equilibrium = _start(options)
    threshold = exact_threshold(1 if options.threshold is None else options.threshold)
    run = Dynamics(equilibrium, options.order, options.seed, threshold=threshold)
    moves: list[dict[str, object]] = []
    with Progress() as progress:
        while not run.over:
            progress.show(
                f"{counted(len(moves), 'move')}, then {run.cursor.asked} of {len(equilibrium.placement)} checked"
            )
            if step := run.turn():
                if len(moves) == options.max_moves:
                    break
                moves.append(_move_json(document, step))
                equilibrium = step.after
                if not options.json:
                    progress.clear()
                    say(f"{len(moves)}. {wording.move(document, step)}")
    result = "stopped" if equilibrium is not run.equilibrium else "stable" if run.cycle is None else "cycle"
    if options.json:
        answer = {"moves": moves, "placement": vertex_ids(document, equilibrium.placement), "result": result}
        print_json(answer | ({"factor": str(equilibrium.factor)} if threshold > 1 else {}))
        return
    if moves:
        say()
    _print_loads(document, equilibrium)
    say()
    if result == "cycle" and run.cycle is not None:
        say(f"{wording.cycle(run.cycle, len(moves))} `flgviz equilibria` tells whether any placement is stable.")
        return
    is_near = result == "stable" and threshold > 1 and equilibrium.factor > 1
    ending = "Nearly stable" if is_near else result.capitalize()
    say(f"{ending} after {counted(len(moves), 'move')}. {_outcome(document, equilibrium)}")
    if is_near:
        say(wording.factor(equilibrium.factor))


def list_samples(options: Namespace) -> None:
    if options.json:
        print_json([{key: asdict(sample)[key] for key in ("name", "title", "description")} for sample in samples()])
    else:
        print_table(["sample", "what it shows"], ([sample.name, sample.description] for sample in samples()))


def _start(options: Namespace) -> tuple[Document, Equilibrium]:
    document = requested_game(options, needs_facilities=True)
    return document, document.settle()


def _outcome(document: Document, equilibrium: Equilibrium) -> str:
    return ". ".join(filter(None, [wording.welfare(equilibrium), wording.travel(document, equilibrium)]))


def _move_json(document: Document, step: Step) -> dict[str, object]:
    source, target = (document.ids[side.placement[step.facility]] for side in (step.before, step.after))
    return {"facility": step.facility, "from": source, "to": target, "loads": step.after.loads}


def _facility_cells(document: Document, equilibrium: Equilibrium, facility: int) -> list[str]:
    return [
        f"{facility_tag(facility)} {document.facilities[facility].name}".rstrip(),
        document.labels[equilibrium.placement[facility]],
        in_full(equilibrium.loads[facility]),
    ]


def _print_loads(document: Document, equilibrium: Equilibrium) -> None:
    columns = {"shared set": {f: wording.set_letter(n) for f, n in _group_of(equilibrium.shared_sets).items()}}
    if equilibrium.rule.has_layers:
        columns = {"layer": {f: str(n + 1) for f, n in _group_of(equilibrium.layers).items()}, **columns}
    print_table(
        ["facility", "at", "load", *columns],
        (
            [*_facility_cells(document, equilibrium, facility), *(cells[facility] for cells in columns.values())]
            for facility in range(len(equilibrium.placement))
        ),
    )


def _group_of(groups: tuple[Group, ...]) -> dict[int, int]:
    return {facility: number for number, group in enumerate(groups) for facility in group.facilities}
