"""Gambit's .nfg, read back by a small reader and by pygambit."""

import io
import itertools
import re
from fractions import Fraction

import pytest

from flgviz.errors import InputError
from flgviz.files.document.game_file import read_game
from flgviz.files.writers.nfg import write_nfg
from flgviz.game.rules import RULES
from flgviz.game.stability import stable_placements
from tests.benchmarks.gambit import pure_equilibria
from tests.games import CASES, game_bytes

BALANCE = RULES["balance"]
each_rule = pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
LABELS = [
    ('say "hi"', 'say "hi"'),
    ("ends in \\", "ends in <U+005C>"),
    ('\\"', '<U+005C>"'),
    ("Zürich", "Zurich"),
    ("Zurich", "Zurich (3)"),
    ("Zurich (2)", "Zurich (2)"),
    ("北京", "<U+5317><U+4EAC>"),
    (" two  \n lines ", "two lines"),
    (" ", "v9"),
    ("{ }", "{ }"),
]


def game(labels, k, **facility):
    nodes = [{"id": n, "label": label, "weight": n + 0.5} for n, label in enumerate(labels)]
    edges = [{"source": n, "target": n + 1} for n in range(len(labels) - 1)]
    return read_game(game_bytes(nodes, edges, [{"at": 0, **facility}] * k), 'Größe "1"\\')


def read_nfg(text):
    """The players, the strategies of each, and the payoffs by profile."""
    tokens = iter(re.findall(r'"(?:\\"|[^"])*"|\S+', text))

    def strings():
        return [token[1:-1].replace('\\"', '"') for token in iter(tokens.__next__, "}")]

    assert list(itertools.islice(tokens, 5))[:3] == ["NFG", "1", "R"]
    players = strings()
    assert next(tokens) == "{"
    strategies = [strings() for _ in iter(tokens.__next__, "}")]
    assert next(tokens).startswith('"')
    profiles = [backwards[::-1] for backwards in itertools.product(*(range(len(own)) for own in strategies))]
    payoffs = zip(*[map(Fraction, tokens)] * len(players), strict=True)
    return players, strategies, dict(zip(profiles, payoffs, strict=True))


def read_by_pygambit(text):
    return pytest.importorskip("pygambit").read_nfg(io.BytesIO(text.encode()))


@each_rule
@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_payoffs_are_the_exact_loads(rule, k):
    document = game("abcd", k)
    players, strategies, payoffs = read_nfg(write_nfg(document, rule))
    assert (len(players), strategies) == (k, [list("abcd")] * k)
    assert payoffs == {placement: rule.solve(document.host, placement).loads for placement in payoffs}


def test_labels_become_distinct_ascii():
    players, strategies, _ = read_nfg(write_nfg(game([given for given, _ in LABELS], 2, name="Café"), BALANCE))
    assert players == ["Cafe", "Cafe (2)"]
    assert strategies[0] == [written for _, written in LABELS]


def test_pygambit_reads_the_labels():
    read = read_by_pygambit(write_nfg(game([given for given, _ in LABELS], 2), BALANCE))
    assert read.title.isascii()
    for player in read.players:
        assert [strategy.label for strategy in player.strategies] == [written for _, written in LABELS]


@each_rule
@pytest.mark.parametrize("name", ["weighted_path", "balancing_client"])
def test_pygambit_reads_the_payoffs_and_finds_the_same_equilibria(rule, name):
    document = read_game((CASES / f"{name}.json").read_bytes(), name)
    host = document.host
    k = len(document.facilities)
    read = read_by_pygambit(write_nfg(document, rule))
    tables = read.to_arrays()
    for placement in itertools.product(range(host.size), repeat=k):
        assert tuple(table[placement] for table in tables) == rule.solve(host, placement).loads
    assert pure_equilibria(read) == set(stable_placements(host, k, rule).placements)


@pytest.mark.parametrize(
    ("k", "message"), [(0, "no facility"), (6, r"6 × 10\^6 payoffs .* limit of 1,000,000"), (1000, r"1,000 × 10\^1000")]
)
def test_a_table_that_cannot_be_written_is_refused(k, message):
    with pytest.raises(InputError, match=message):
        write_nfg(game("abcdefghij", k), BALANCE)
