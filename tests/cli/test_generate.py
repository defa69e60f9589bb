import json

from flgviz.cli import main


def test_a_generated_game_opens_in_the_other_commands(capsys, tmp_path):
    assert main(["generate", "stars", "-k", "2", "-x", "3", "--clients", "uniform", "--json"]) == 0
    (path := tmp_path / "stars.json").write_text(text := capsys.readouterr().out, encoding="utf-8")
    assert json.loads(text)["graph"]["client_rule"] == "uniform"
    assert main(["solve", str(path), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["loads"] == ["3", "7"]


def test_a_formula_comes_from_the_argument_or_a_file(capsys, tmp_path):
    assert main(["generate", "sat", "-x1 | x2"]) == 0
    typed = capsys.readouterr().out
    (path := tmp_path / "one.cnf").write_text("p cnf 2 5\n-1 2 0\n")
    assert main(["generate", "sat", str(path)]) == 0
    printed = capsys.readouterr()
    assert printed.out == typed and "warning: sat: The header says" in printed.err


def test_bad_input_prints_a_message_and_no_game(capsys):
    assert main(["generate", "sat", "(x |"]) == main(["generate", "grid", "--rows", "1000000"]) == 2
    printed = capsys.readouterr()
    assert printed.out == "" and "line 1, column 5" in printed.err and "limit of 100,000" in printed.err
