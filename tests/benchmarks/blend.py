"""The rows that show whether `blend` is slow on small inputs: large weights, and a stability check."""

import subprocess
import sys
from fractions import Fraction
from functools import partial

from flgviz.files.document.game_file import read_game
from flgviz.files.samples import sample_path
from flgviz.game.rules import BLEND, NEAREST
from flgviz.game.rules.exchange import natural_alpha
from tests.benchmarks.rows import Row, side_by_side, timed
from tests.game.distance_games import Towns

GAMES = 400
SLOWEST = 10


def slowest_solves(seed, *variants):
    """For each variant of the same small games, the mean time of its slowest solves."""
    times = []
    for number in range(GAMES):
        solves = []
        for variant in variants:
            towns = Towns.of(GAMES * seed + number, **variant)
            game = towns.game()
            towns.assert_certificate(game.solve(towns.placement))
            solves.append(timed(partial(BLEND.with_alpha(towns.alpha).solve, game._host, tuple(towns.placement))))
        # Each game counts with its least time, or the slowest would be those that the machine happened to interrupt.
        rounds = [[solve() for solve in solves] for _ in range(5)]
        times.append([min(column) for column in zip(*rounds, strict=True)])
    return [sum(sorted(column)[-SLOWEST:]) / SLOWEST for column in zip(*times, strict=True)]


def weight_rows(seed):
    heavy = {"weight_unit": 10**9}
    plain, lengths_kept, lengths_scaled = slowest_solves(seed, {}, heavy, heavy | {"length_unit": 10**9})
    work = f"Loads, blend, the slowest {SLOWEST} of {GAMES} small games, weights × 10⁹ against × 1"
    yield Row(work, lengths_kept, plain, note="lengths kept")
    yield Row(work, lengths_scaled, plain, note="lengths × 10⁹")


def command(*arguments):
    """Run flgviz, and return what it prints. `check` has the status 1 if the placement is not stable."""
    done = subprocess.run([sys.executable, "-m", "flgviz", *arguments], capture_output=True, check=False)
    assert done.returncode in (0, 1) and done.stdout, done.stderr
    return done.stdout


def check_rows(name, path, alpha=None):
    """The whole command, which starts Python and reads the game, and then its best responses alone."""
    document = read_game(path.read_bytes(), name)
    host, placement = document.host, document.placement
    rule = BLEND.with_alpha(alpha or natural_alpha(host, len(placement)))
    work = f"Stability check, {name}, {rule.full_name}, against nearest"

    blend = partial(command, "check", path, "--clients", "blend", "--alpha", str(rule.alpha))
    nearest = partial(command, "check", path, "--clients", "nearest")
    yield Row(work, *side_by_side(3, timed(blend), timed(nearest)), note="the command")

    def factor(rule):
        return rule.solve(host, placement).factor

    times = side_by_side(3, timed(partial(factor, rule)), timed(partial(factor, NEAREST)))
    yield Row(work, *times, note="the solver alone")


def blend_rows(seed, folder):
    yield from weight_rows(seed)
    path = folder / "path.json"
    path.write_bytes(command("generate", "path", "-n", "200", "-k", "20", "--reach", "inf", "--seed", str(seed)))
    yield from check_rows("a path of 200, k = 20", path, Fraction(1, 2))
    crowded = ["-n", "200", "-k", "50", "--weights", "100", "--reach", "inf", "--seed", str(seed)]
    path.write_bytes(command("generate", "path", *crowded))
    yield from check_rows("a path of 200, k = 50, weights up to 100", path, Fraction(1, 2))
    yield from check_rows("us_cities", sample_path("us_cities"))
