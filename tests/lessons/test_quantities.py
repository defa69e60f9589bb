from fractions import Fraction

import pytest

from flgviz.errors import InputError
from flgviz.lessons.measures import MEASURES
from flgviz.lessons.typed_numbers import readings
from tests.games import ROOT
from tests.lessons.writing import step

# a (1) <- b (4) -> c (2), and d (3) apart.
OWN = "at: a, c\n```game\na <- b -> c\na: 1; b: 4; c: 2; d: 3\n```\n"
STARS = "game: stars k=3 x=4\n"
VALUES = [
    (OWN, "load f1", "7/2"),
    (OWN, "load f1 at b", "3"),
    (OWN, "load f2 under uniform", "4"),
    (OWN, "load f3 with a, a, a", "5/3"),
    (OWN, "best f1 with b, c", "7/2"),
    (OWN, "gain f1 with b, c", "1/2"),
    (OWN, "lost f2", "2"),
    (OWN, "share b f2", "3/2"),
    (OWN, "share d f2", "0"),
    (OWN, "weight a b, d", "8"),
    (OWN, "total", "10"),
    (OWN, "welfare", "7"),
    (OWN, "range f1, f2", "7"),
    (OWN, "ratio f1 f2", "7/2"),
    (OWN, "optimum", "9"),
    (OWN, "sets", "1"),
    (OWN, "facilities", "2"),
    (OWN, "vertices", "4"),
    (OWN, "moves with b, c", "1"),
    ("game: three_layers\n", "layers", "3"),
    ("game: weighted_path\n", "load f1 with c, d under waiting", "21/4"),
    ("game: weighted_path\n", "equilibria under waiting", "0"),
    (STARS, "equilibria", "1"),
    (STARS, "worst", "13"),
    (STARS, "anarchy", "21/13"),
    (STARS, "stability", "21/13"),
]


@pytest.mark.parametrize(("game", "quantity", "value"), VALUES)
def test_a_quantity_is_filled_in_checked_and_asked(game, quantity, value):
    read = step(f"task: number {quantity}\n{game}\n[]({quantity}) [{value}]({quantity})")
    assert read.body[0]["children"] == [f"{value} {value}"]
    assert [checked.value for checked in read.checked] == [Fraction(value)] * 2
    for change in (0, 1, Fraction(-1, 2)):
        grade = read.task.grade(read.document, str(Fraction(value) + change))
        assert (grade.right, grade.reason[-1]) == (not change, ".")
    with pytest.raises(InputError, match=f"is {value}, not 99"):
        step(f"{game}\n[99]({quantity})")


@pytest.mark.parametrize("quantity", ["load", "load f1 f2", "load a", "load f1 at", "share f1", "total f1", "weight"])
def test_a_malformed_quantity_is_shown_its_form(quantity):
    with pytest.raises(InputError, match="does not have the form"):
        step(f"{OWN}\n[]({quantity})")


def test_the_docs_list_every_quantity():
    docs = (ROOT / "docs" / "lessons.md").read_text(encoding="utf-8")
    assert [form for form in MEASURES if f"`{form}`" not in docs] == []


@pytest.mark.parametrize("text", ["5/2", " 10 / 4 ", "2.5", "2,50", "2 1/2", "2+1/2", "2½", "２.５", "Five halves"])
def test_ways_to_type_a_number(text):
    assert readings(text) == [Fraction(5, 2)]


@pytest.mark.parametrize("text", ["", "x", "1/0", "2 1/0", "1/2/3", "1e999999999", "9" * 5000, "nan", "2²", "2 5"])
def test_what_is_no_number(text):
    assert readings(text) == []
