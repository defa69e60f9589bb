"""A message carries its option as data, and each interface names the option in its own way."""

import ast
import inspect
import pickle
import re

import pytest

import flgviz
from flgviz.cli import main
from flgviz.files.document.edits import Draft
from flgviz.files.document.game_file import read_game
from flgviz.files.importing.options import SPECS
from flgviz.files.sources import open_game
from flgviz.scene.reports.wording import for_the_page
from tests.games import ROOT

WARNED = {
    "weight": (b"graph [ node [ id 1 degree 3 ] ]", "--weight.", "`weight=`."),
    "decimal": (b'name,population\na,"18,236"', "--decimal comma.", 'decimal="comma".'),
    "encoding": ("Köln -> Bonn".encode("cp1252"), "--encoding.", "`encoding=`."),
}
REFUSED = {
    "weight": (b"name,pupils\na,3", 'Use --weight pupils or --weight "" (', 'Use weight="pupils" or weight="" ('),
    "encoding": (b"a -> \x81\x8d", "with --encoding.", "`encoding=`."),
}


@pytest.mark.parametrize("option", WARNED)
def test_a_warning_names_a_flag_a_keyword_or_the_dialog(option, tmp_path, capsys):
    data, flag, keyword = WARNED[option]
    (path := tmp_path / "towns.txt").write_bytes(data)
    assert main(["solve", str(path), "-k", "1"]) == 0
    assert capsys.readouterr().err.endswith(f" {flag}\n")
    with pytest.warns(flgviz.InputWarning) as caught:
        flgviz.load(path)
    assert str(caught[0].message).startswith(str(path)) and str(caught[0].message).endswith(keyword)
    (warning,) = pickle.loads(pickle.dumps(open_game(path).warnings))
    assert warning.remedies[0].option == option
    assert for_the_page(warning) == f"{warning.fact} {warning.remedies[0].action} in Import options."


@pytest.mark.parametrize("option", REFUSED)
def test_an_error_names_a_flag_or_a_keyword_and_on_the_page_neither(option, tmp_path, capsys):
    data, flag, keyword = REFUSED[option]
    (path := tmp_path / "towns.csv").write_bytes(data)
    assert main(["solve", str(path)]) == 2
    assert flag in capsys.readouterr().err
    with pytest.raises(flgviz.InputError, match=re.escape(keyword)) as caught:
        flgviz.load(path)
    error = pickle.loads(pickle.dumps(caught.value))
    assert str(error) == str(caught.value)
    assert for_the_page(error).startswith(f"{path}: ") and not re.search("--|=|Import", for_the_page(error))


def test_the_report_on_places_without_edges_suggests_the_radius(tmp_path, capsys):
    (path := tmp_path / "towns.csv").write_text("name,x,y\na,0,0\nb,1,1", encoding="utf-8")
    main(["solve", str(path), "-k", "1"])
    assert "Give one with --radius." in capsys.readouterr().err
    assert flgviz.load(path).report.endswith("Give one with the keyword `radius=`.")


def test_each_import_option_is_a_keyword_of_load():
    assert SPECS.keys() <= inspect.signature(flgviz.load).parameters.keys()


def test_no_text_below_the_interfaces_names_a_flag_or_a_control():
    found = []
    for path in (ROOT / "flgviz").rglob("*.py"):
        if path.relative_to(ROOT).parts[1] not in ("cli", "web"):
            nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
            docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
            texts = [str(node.value) for node in nodes if isinstance(node, ast.Constant) and node not in docstrings]
            found += [(path.name, text) for text in texts if re.search(r" --[a-z]|Import options|[A-Z]\w+ tab\b", text)]
    assert found == [("wording.py", " in Import options.")]


def test_a_game_can_be_renamed_and_an_empty_title_removes_the_name():
    draft = Draft(open_game("three_layers"))
    draft.set_title(" Łódź ")
    assert read_game(draft.text.encode(), "x").title == "Łódź"
    draft.set_title("")
    assert "title" not in read_game(draft.text.encode(), "x").content["graph"]
