import json
import socket
import sys

import pytest

from flgviz.cli import main, progress, serve
from flgviz.files.samples import SAMPLE_NAMES
from tests.games import game_bytes


@pytest.fixture
def run(capsys):
    def run(*argv, status=0):
        try:
            code = main([str(word) for word in argv])
        except SystemExit as stop:
            code = stop.code
        printed = capsys.readouterr()
        assert code == status, printed.err
        if status:
            assert printed.out == ""
            return printed.err
        return json.loads(printed.out) if "--json" in argv else printed.out

    return run


def test_solve_prints_exact_json(run):
    assert run("solve", "improving_move", "--json") == {
        "placement": ["a", "b", "c", "d"],
        "loads": ["4/3", "4/3", "4/3", "2"],
        "layers": [[0, 1, 2], [3]],
        "shared_sets": [[0, 1, 2], [3]],
        "welfare": "6",
        "distribution": {"a": {"0": "4/3", "1": "1/3", "2": "1/3"}, "b": {"1": "1"}, "c": {"2": "1"}, "d": {"3": "2"}},
    }


def test_check_gives_each_best_response(run):
    assert run("check", "flow_network", "--json") == {
        "stable": False,
        "factor": "3/2",
        "best_responses": [
            {"facility": 0, "vertex": "v1", "load": "2"},
            {"facility": 1, "vertex": "v2", "load": "3/2"},
        ],
    }


def test_dynamics_list_the_moves(run):
    assert run("dynamics", "flow_network", "--json") == {
        "moves": [{"facility": 1, "from": "v3", "to": "v2", "loads": ["3/2", "3/2"]}],
        "placement": ["v1", "v2"],
        "result": "stable",
    }


@pytest.mark.parametrize(("most", "result"), [(0, "stopped"), (1, "stopped"), (2, "stable")])
def test_dynamics_are_stopped_only_short_of_the_end(run, most, result):
    answer = run("dynamics", "stars_k3_x4", "--max-moves", most, "--json")
    assert (len(answer["moves"]), answer["placement"].count("v3"), answer["result"]) == (most, most + 1, result)


def test_tables_are_for_people(run):
    assert "f4        d   2     2      B" in run("solve", "improving_move")
    assert run("check", "three_layers").endswith("\nStable\n")
    assert "Not stable: 2 facilities can gain" in run("check", "improving_move")
    assert "f2 moves from v3 to v2, its best response: its load rises from 1 to 3/2." in run("dynamics", "flow_network")


def test_the_placement_can_be_given_or_drawn(run):
    assert run("solve", "georgia", "--at", "Fulton", "--at", "13001", "--json")["placement"] == ["13121", "13001"]
    first, again, other = (run("solve", "georgia", "-k", 5, "--seed", s, "--json")["placement"] for s in (1, 1, 2))
    assert len(first) == 5
    assert first == again != other


@pytest.mark.parametrize(("command", "line"), [("check", "Checking facility 12 of 12"), ("dynamics", "11 moves, then")])
@pytest.mark.parametrize("terminal", [True, False])
def test_progress_goes_to_a_terminal_alone_and_is_wiped(capsys, monkeypatch, command, line, terminal):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    main([command, "georgia", "--json"])
    printed = capsys.readouterr()
    assert json.loads(printed.out)
    assert (line in printed.err and printed.err.endswith(" \r")) if terminal else printed.err == ""


def test_samples_are_listed(run):
    assert [sample["name"] for sample in run("samples", "--json")] == SAMPLE_NAMES
    assert "georgia" in run("samples")


def test_a_label_cannot_command_the_terminal(run, tmp_path):
    (tmp_path / "x.json").write_bytes(game_bytes(nodes=[{"id": "\x1b[2J"}], facilities=[{"at": "\x1b[2J"}]))
    assert "\\x1b[2J" in run("solve", tmp_path / "x.json")


@pytest.mark.parametrize(
    ("argv", "cause"),
    [
        (["solve", "nowhere.json"], "nowhere.json: there is no such file or sample"),
        (["solve", "."], "cannot be read"),
        (["solve", "sat", "--at", "q"], '--at: no vertex has the id or label "q"'),
        (["solve", "sat", "-k", "1001"], "limit of 1,000"),
        (["solve", "sat", "-k", "-1"], "not a whole number"),
        (["solve", "sat", "-k", "1", "--at", "x"], "not allowed with"),
        (["slove", "sat"], "there is no command 'slove'"),
        (["nowhere.json"], "no such file"),
        (["--port", "70000"], "65535"),
    ],
)
def test_bad_input_exits_with_2_and_the_cause(run, argv, cause):
    assert cause in run(*argv, status=2)


def test_a_busy_port_is_passed_over_unless_it_was_asked_for(run, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        assert f"port {port} is in use" in run("--port", port, "--no-browser", status=2)
        monkeypatch.setattr(serve, "DEFAULT_PORT", port)
        with serve._listen("127.0.0.1", None) as listener:
            assert listener.getsockname()[1] > port
