import gzip
import itertools
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from flgviz import InputError, InputWarning
from flgviz.api.saved import generate
from flgviz.files.document.game_file import read_game, write_game
from flgviz.files.importing.pipeline import Source
from flgviz.files.samples import sample_path
from flgviz.files.sources import open_game
from flgviz.game.coverage import best_coverage
from flgviz.generators.assignments import reading
from flgviz.generators.dimacs import read_dimacs
from flgviz.generators.families import generated
from flgviz.generators.formulas import read_typed

DIMACS = "c Zürich\np cnf 3 2\n 1 -2\n3 0 -1 2 3 0\n%\n0\n\n"


@pytest.mark.parametrize(
    "text",
    [
        "(x | !y | z1) & (!x)",
        "(x ∨ ¬y ∨ z1) ∧ ¬x",
        "(x || ~y || z1) && (-x)",
        "(x OR Not y or z1)\n  And NOT x\n",
        "[x v -y V z1] ^ !(x)",
        r"(x \lor \neg y \/ z1) /\ !!!x",
        "(((x | (!y | x)) + z1)(!x))",
    ],
)
def test_formulas_as_people_type_them(text):
    assert str(read_typed(text)) == "(x ∨ ¬y ∨ z1) ∧ (¬x)"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "line 1, column 1: the formula ends where a variable"),
        ("(x | y) &\n", "line 1, column 10: the formula ends"),
        ("x &\n (y | z", "line 2, column 2: this bracket is never closed"),
        ("x | y)", "column 6: this bracket closes nothing"),
        ("(x y)", 'column 4: there is "y" where'),
        ("x -> y", 'column 3: there is "->" where'),
        ("x | y & z", 'column 3: this "or" has an "and" on one side'),
        ("a & !(x | y)", "column 5: only a single variable can be negated"),
        ("x | TRUE", "column 5: a clause holds variables alone"),
        ("(" * 5000, "column 101: .* limit of 100 levels"),
        ("|".join(f"x{n}" for n in range(1001)), "limit of 1,000 facilities"),
        ("x&" * 100_001, "limit of 100,000 vertices"),
        ("p cnf 2 1\n1 b 0", 'line 2, column 3: "b" is not a literal'),
        ("p wcnf 2 1\n5 1 2 0", "line 1, column 1: the header is"),
        ("p cnf 2 1\n1 0\np cnf 2 1", "line 3, column 1: this is a second header"),
        ("p cnf 2 2\n1 2\n-1 2\n", "line 2, column 1: the clause that starts here never ends"),
        ("1 0\n% note\n2 0", 'line 3, column 1: a clause follows the "%"'),
        ("p cnf 2 0", "the formula has no variable"),
        ("".join(f"{n} 0\n" for n in range(1, 1002)), "line 1001, column 1: .* limit of 1,000 facilities"),
        (Source("a.cnf.gz", gzip.compress(DIMACS.encode())), "a.cnf.gz: this is not readable text"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_error_names_its_place(text, words):
    with pytest.raises(InputError, match=words):
        generated("sat", {"formula": text})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "mac_roman"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_dimacs_as_it_is_saved(tmp_path, encoding, line_end):
    (path := tmp_path / "formula").write_bytes(DIMACS.replace("\n", line_end).encode(encoding))
    assert generate("sat", formula=path).placement == generate("sat", formula=str(path)).placement == ("x1", "x2", "x3")
    document = generated("sat", {"formula": Source("formula", path.read_bytes())})
    assert document.description.endswith("(x1 ∨ ¬x2 ∨ x3) ∧ (¬x1 ∨ x2 ∨ x3).") and not document.warnings


@pytest.mark.parametrize(
    ("text", "formula", "words"),
    [
        ("p cnf 999999999999 999999999999\n7 -90 0", "(x7 ∨ ¬x90)", "The header says"),
        ("p cnf 1 1\n1 0 2 0", "(x1) ∧ (x2)", "variables up to 2 and 2 clauses"),
        ("1 0\n0\n", "(x1) ∧ ()", "line 2, column 1 ends an empty clause"),
        ("1 0\n2 -1", "(x1) ∧ (x2 ∨ ¬x1)", "no closing 0"),
    ],
)
def test_doubtful_dimacs_is_read_with_a_warning(text, formula, words):
    assert str(read_dimacs(text)) == formula
    with pytest.warns(InputWarning, match=words):
        generate("sat", formula=text)


literals = st.integers(-4, 4).filter(bool)


@given(st.lists(st.lists(literals, max_size=3), min_size=1, max_size=10).filter(any))
def test_the_optimum_agrees_with_the_truth_table(clauses):
    def holds(assignment):
        return all(any(assignment[f"x{abs(each)}"] == (each > 0) for each in clause) for clause in clauses)

    made = generated("sat", {"formula": "\n".join(" ".join(map(str, [*clause, 0])) for clause in clauses)})
    document = read_game(write_game(made, made.facilities, made.positions).encode(), "saved")
    best = best_coverage(document.host, len(document.facilities))
    found = reading(document, best.placement, best.proved)
    table = [
        dict(zip(["x1", "x2", "x3", "x4"], row, strict=True)) for row in itertools.product([False, True], repeat=4)
    ]
    assert (best.welfare == document.host.size) == any(map(holds, table))
    assert holds(found.assignment) if any(map(holds, table)) else "no satisfying assignment" in found.sentence


def test_the_sample_is_read_and_only_a_proof_says_no():
    sample = open_game("sat")
    found = reading(sample, tuple(map(sample.find, ["z", "!x", "y"])), proved=False)
    assert found.assignment == {"x": False, "y": True, "z": True}
    assert found.sentence == "The formula is satisfiable: x = false, y = true, z = true."
    unproved = reading(sample, sample.placement, proved=False)
    assert unproved.assignment is None and "undecided" in unproved.sentence
    assert reading(sample, sample.placement[:2], proved=True) is None
    assert reading(open_game("stars_k3_x4"), (0, 1, 2), proved=True) is None


def test_a_variable_may_have_the_name_of_a_clause():
    document = generated("sat", {"formula": "c1 & c2"})
    assert reading(document, document.placement, proved=True).assignment == {"c1": True, "c2": True}


@pytest.mark.parametrize(
    "edit",
    [
        lambda game: game["edges"].pop(0),
        lambda game: game["edges"].pop(1),
        lambda game: game["edges"].append({"source": "x", "target": "y"}),
        lambda game: game["edges"].append({"source": "!z", "target": "x"}),
        lambda game: game["edges"].append({"source": "c1", "target": "c2"}),
        lambda game: game["nodes"][6].update(weight=2),
        lambda game: game["nodes"][0].update(label="w"),
    ],
)
def test_an_edit_that_breaks_the_reduction_ends_the_reading(edit):
    edit(game := json.loads(sample_path("sat").read_bytes()))
    assert reading(read_game(json.dumps(game).encode(), "edited"), (0, 2, 4), proved=True) is None
