"""The commands that print the answer for one placement: `solve`, `check` and `dynamics`. `samples` is here too."""

from argparse import Namespace
from collections.abc import Callable
from fractions import Fraction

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
    all_shares = enumerate(map(equilibrium.shares, range(document.host.size)))
    shares = {client: split for client, split in all_shares if split}
    if options.json:
        print_json(_solution_json(document, equilibrium, shares))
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


def _solution_json(
    document: Document, equilibrium: Equilibrium, shares: dict[int, dict[int, Fraction]]
) -> dict[str, object]:
    answer: dict[str, object] = {
        "placement": vertex_ids(document, equilibrium.placement),
        "loads": equilibrium.loads,
        "layers": [layer.facilities for layer in equilibrium.layers] if equilibrium.rule.has_layers else None,
        "shared_sets": [shared.facilities for shared in equilibrium.shared_sets],
        "welfare": equilibrium.welfare,
    }
    if document.measures:
        answer["mean_distance"] = equilibrium.mean_distance
    answer["distribution"] = {document.ids[client]: split for client, split in shares.items()}
    return answer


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
    movers = sum(gain > 0 for gain in gains)
    if movers:
        say(f"Not stable: {counted(movers, 'facility', 'facilities')} can gain")
        say(wording.factor(equilibrium.factor))
    else:
        say("Stable")


def dynamics(options: Namespace) -> None:
    document, start = _start(options)
    threshold = exact_threshold(1 if options.threshold is None else options.threshold)
    run = Dynamics(start, options.order, options.seed, threshold=threshold)
    moves, end = _make_moves(document, run, options)
    if end is not run.equilibrium:
        result = "stopped"
    elif run.cycle is None:
        result = "stable"
    else:
        result = "cycle"

    if options.json:
        answer = {"moves": moves, "placement": vertex_ids(document, end.placement), "result": result}
        if threshold > 1:
            answer["factor"] = str(end.factor)
        print_json(answer)
        return
    if moves:
        say()
    _print_loads(document, end)
    say()
    summary = f"after {counted(len(moves), 'move')}."
    if result == "cycle":
        assert run.cycle is not None
        say(f"{wording.cycle(run.cycle, len(moves))} `flgviz equilibria` tells whether any placement is stable.")
    elif result == "stable" and threshold > 1 and end.factor > 1:
        say(f"Nearly stable {summary} {_outcome(document, end)}")
        say(wording.factor(end.factor))
    else:
        say(f"{result.capitalize()} {summary} {_outcome(document, end)}")


def _make_moves(document: Document, run: Dynamics, options: Namespace) -> tuple[list[dict[str, object]], Equilibrium]:
    """Return the moves as JSON, and the equilibrium after the last. Without --json, print each as it is made.

    Only one more move shows that --max-moves has cut the run short. It is not counted, so `run` is then one ahead.
    """
    moves: list[dict[str, object]] = []
    end = run.equilibrium
    with Progress() as progress:
        while not run.over:
            progress.show(f"{counted(len(moves), 'move')}, then {run.cursor.asked} of {len(end.placement)} checked")
            step = run.turn()
            if step is None:
                continue
            if len(moves) == options.max_moves:
                break
            moves.append(_move_json(document, step))
            end = step.after
            if not options.json:
                progress.clear()
                say(f"{len(moves)}. {wording.move(document, step)}")
    return moves, end


def list_samples(options: Namespace) -> None:
    if options.json:
        print_json([{"name": each.name, "title": each.title, "description": each.description} for each in samples()])
    else:
        print_table(["sample", "what it shows"], ([sample.name, sample.description] for sample in samples()))


def _start(options: Namespace) -> tuple[Document, Equilibrium]:
    document = requested_game(options, needs_facilities=True)
    return document, document.settle()


def _outcome(document: Document, equilibrium: Equilibrium) -> str:
    return ". ".join(filter(None, [wording.welfare(equilibrium), wording.travel(document, equilibrium)]))


def _move_json(document: Document, step: Step) -> dict[str, object]:
    source = document.ids[step.before.placement[step.facility]]
    target = document.ids[step.after.placement[step.facility]]
    return {"facility": step.facility, "from": source, "to": target, "loads": step.after.loads}


def _facility_cells(document: Document, equilibrium: Equilibrium, facility: int) -> list[str]:
    return [
        f"{facility_tag(facility)} {document.facilities[facility].name}".rstrip(),
        document.labels[equilibrium.placement[facility]],
        in_full(equilibrium.loads[facility]),
    ]


def _print_loads(document: Document, equilibrium: Equilibrium) -> None:
    columns: dict[str, dict[int, str]] = {}
    if equilibrium.rule.has_layers:
        columns["layer"] = _group_names(equilibrium.layers, lambda number: str(number + 1))
    columns["shared set"] = _group_names(equilibrium.shared_sets, wording.set_letter)
    print_table(
        ["facility", "at", "load", *columns],
        (
            [*_facility_cells(document, equilibrium, facility), *(cells[facility] for cells in columns.values())]
            for facility in range(len(equilibrium.placement))
        ),
    )


def _group_names(groups: tuple[Group, ...], name_of: Callable[[int], str]) -> dict[int, str]:
    """Return, for each facility, the name of its group. `name_of` takes the group's number."""
    return {facility: name_of(number) for number, group in enumerate(groups) for facility in group.facilities}
