import json

import pytest

from flgviz.cli import main


@pytest.fixture
def run(capsys):
    def command(line, status=0):
        assert main(line.split()) == status
        return capsys.readouterr()

    return command


def test_optimum_reads_the_assignment_off_the_reduction(run):
    answer = json.loads(run("optimum sat --json").out)
    assert (answer["welfare"], answer["bound"], answer["proved"], len(answer["placement"])) == ("8", "8", True, 3)
    x, y, z = (answer["assignment"][name] for name in "xyz")
    assert (x or not y or z) and (not x or y or z)


def test_equilibria_lists_them_with_the_prices(run):
    assert json.loads(run("equilibria stars_k3_x4 --json").out) == {
        "equilibria": [{"placement": ["v3", "v3", "v3"], "welfare": "13"}],
        "complete": True,
        "price_of_anarchy": "21/13",
        "price_of_stability": "21/13",
        "optimum": "21",
        "least_factor": {"factor": "1", "placement": ["v3", "v3", "v3"], "proved": True},
    }


@pytest.mark.slow
def test_a_large_game_is_announced_and_its_prices_are_bounds(run):
    out, err = run("equilibria georgia -k 8 --time-limit 2")
    assert "too large to list" in err
    assert "Price of anarchy: at least" in out
    assert "Price of stability: at most" in out


def test_waiting_clients_cycle_and_have_no_stable_placement(run):
    answer = json.loads(run("dynamics weighted_path --clients waiting --json").out)
    assert (answer["result"], answer["placement"]) == ("cycle", ["b", "c"])
    assert json.loads(run("dynamics weighted_path --clients waiting --max-moves 5 --json").out)["result"] == "stopped"
    assert "has no stable placement" in run("equilibria weighted_path --clients waiting").out


@pytest.mark.parametrize("suffix", [".json", ".graphml"])
def test_the_rule_is_saved_with_the_game(run, tmp_path, suffix):
    run(f"convert weighted_path {tmp_path}/game{suffix} --clients uniform")
    answer = json.loads(run(f"solve {tmp_path}/game{suffix} --json").out)
    assert (answer["loads"], answer["layers"]) == (["4", "8"], None)
    run(f"convert {tmp_path}/game{suffix} {tmp_path}/back.json --clients balance")
    assert json.loads(run(f"solve {tmp_path}/back.json --json").out)["loads"] == ["5", "7"]


def test_an_unknown_rule_in_a_file_warns_and_survives(run, tmp_path):
    (tmp_path / "a.json").write_text('{"graph": {"client_rule": "mine"}, "nodes": [{"id": "a"}], "edges": []}')
    assert '"client_rule" is "mine"' in run(f"convert {tmp_path}/a.json {tmp_path}/b.json").err
    assert json.loads((tmp_path / "b.json").read_text())["graph"]["client_rule"] == "mine"


def test_exports_follow_the_rule(run, tmp_path):
    run(f"export weighted_path {tmp_path}/a.svg --clients waiting --steps 2,last --view sets")
    text = (tmp_path / "a.svg").read_text()
    assert all(words in text for words in ("21/4", "a cycle, back at step 0"))
    for option in ("--view layers", "--chart potential"):
        assert '"balance" alone' in run(f"export weighted_path {tmp_path}/b.svg --clients waiting {option}", 2).err


def test_convert_writes_a_table_for_gambit_within_its_limit(run, tmp_path):
    run(f"convert weighted_path {tmp_path}/a.nfg")
    assert (tmp_path / "a.nfg").read_text().startswith("NFG 1 R")
    assert "limit" in run(f"convert georgia {tmp_path}/b.nfg", 2).err
