"""The solver's rows. Every timed call starts from a host graph and a placement, and nothing else."""

import re
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np

from flgviz.files.document.game_file import read_game
from flgviz.game.dynamics import Dynamics
from flgviz.game.rules import BALANCE
from flgviz.game.rules.balance.textbook import compute_utilities
from tests.benchmarks.games import towns
from tests.benchmarks.peers import on_or_tools, quadratic_programme
from tests.benchmarks.rows import Row, side_by_side, timed


def run_to_the_end(host, placement):
    run = Dynamics(BALANCE.solve(host, placement))
    while not run.stable:
        run.turn()
    return run.equilibrium.placement


def country_rows(name, data):
    document = read_game(data, name)
    host = document.host
    start = document.placement
    last = run_to_the_end(host, start)
    loads = BALANCE.solve(host, last).loads
    assert on_or_tools(host, last).loads == loads, "OR-Tools disagrees"
    assert np.allclose(quadratic_programme(host, last), np.array(loads, dtype=float), rtol=2e-3), "Clarabel disagrees"
    assert run_to_the_end(host, last) == last, "the last placement is not stable"
    # Unpruned, for one facility: no vertex may give it more.
    assert max(BALANCE.solve(host, (vertex, *last[1:])).loads[0] for vertex in range(host.size)) == loads[0]

    qp, ours, or_tools = (timed(partial(way, host, last)) for way in (quadratic_programme, BALANCE.solve, on_or_tools))
    yield Row(f"Loads, {name}, against a QP", *side_by_side(41, ours, qp), faster=True)
    yield Row(f"Loads, {name}, against OR-Tools' flow", *side_by_side(101, ours, or_tools), faster=True)

    def several_qps():
        return side_by_side(5, qp)[0]

    check, dynamics = (timed(partial(run_to_the_end, host, placement)) for placement in (last, start))
    yield Row(f"Stability check, {name}, against a QP", *side_by_side(9, check, several_qps))
    yield Row(f"Dynamics to the end, {name}, against a QP", *side_by_side(5, dynamics, several_qps))


def textbook_row(seed):
    document = read_game(towns(1000, 20, seed), "towns")
    host = document.host
    placement = document.placement
    rounds = []
    textbook = timed(lambda: rounds.extend(compute_utilities(host, placement)))()
    loads = BALANCE.solve(host, placement).loads
    assert {facility: found.ratio for found in rounds for facility in found.mns} == dict(enumerate(loads))
    (ours,) = side_by_side(101, timed(partial(BALANCE.solve, host, placement)))
    return Row("Loads, 1,000 vertices, against Algorithms 1 and 2", ours, textbook, faster=True)


def peak_megabytes(process_id):
    """The most memory that a process has held, as Linux reports it."""
    status = Path(f"/proc/{process_id}/status")
    found = status.exists() and re.search(r"VmHWM:\s*(\d+)", status.read_text())
    return f"peak {int(found[1]) // 1000} MB" if found else "peak memory unknown"


def scaling_row(seed, folder):
    files = [towns(31_000, 500, seed), towns(3_100, 50, seed)]
    games = [read_game(data, "towns") for data in files]
    large, small = side_by_side(41, *(timed(partial(BALANCE.solve, game.host, game.placement)) for game in games))
    (folder / "large.json").write_bytes(files[0])
    code = "import sys, flgviz; s = flgviz.load(sys.argv[1]); s.game.solve(s.placement); print(flush=True); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", code, folder / "large.json"], **pipes) as process:
        process.stdout.readline()
        memory = peak_megabytes(process.pid)
        process.communicate(b"\n")
    return Row("One solve, 31,000 vertices against 3,100", large, small, note=memory)
