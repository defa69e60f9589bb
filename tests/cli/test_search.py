import json
import os
import signal
import subprocess
import sys

import pytest

from flgviz.cli import main


def test_it_prints_a_game_file_that_the_other_commands_confirm(capfd, tmp_path):
    line = "search anarchy -k 3 --vertices 4 --max-weight 3 --family trees --clients blend --alpha 1 --reach 1"
    assert main(line.split()) == 0
    printed = capfd.readouterr()
    graph = json.loads(printed.out)["graph"]
    assert "Nothing better exists among all trees with at most 4 vertices and weights from 1 to 3" in printed.err
    assert (graph["flgviz"], graph["client_rule"], graph["alpha"], graph["reach"]) == (2, "blend", 1, 1)
    (tmp_path / "found.json").write_text(printed.out)
    assert main(["equilibria", str(tmp_path / "found.json"), "--json"]) == 0
    answer = json.loads(capfd.readouterr().out)
    assert graph["found"] == {"goal": "anarchy", "value": answer["price_of_anarchy"], "proved": True}
    assert sorted(each["at"] for each in graph["facilities"]) in [each["placement"] for each in answer["equilibria"]]


def test_a_bad_number_is_named(capsys):
    assert main(["search", "slow", "-k", "2", "--vertices", "many"]) == 2
    assert 'vertices, the most that a game may have, is "many"' in capsys.readouterr().err


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_ctrl_c_prints_the_best_so_far():
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "flgviz", "search", "stability", "-k", "2", "--vertices", "9", "--workers", "2"]
    # A shell's background job would hand down an ignored Ctrl+C.
    heeding = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), "start_new_session": True}
    with subprocess.Popen(
        [*command, "--time-limit=600"], stdout=subprocess.PIPE, stderr=terminal, **heeding
    ) as process:
        os.close(terminal)
        shown = b""
        while b"Price of stability 7/5" not in shown:
            shown += os.read(screen, 1000)
        os.killpg(process.pid, signal.SIGINT)
        graph = json.loads(process.communicate(timeout=60)[0])["graph"]
    os.close(screen)
    assert process.returncode == 0
    assert graph["found"] == {"goal": "stability", "value": "7/5", "proved": False}
    assert "before the search was stopped" in graph["description"]
