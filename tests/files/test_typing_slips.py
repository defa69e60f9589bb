import pytest

from flgviz import InputError
from flgviz.files.importing.pipeline import Source, import_game


def typed(text):
    return import_game(Source("My game", text.encode())).document


@pytest.mark.parametrize(
    ("text", "cause"), [("a->b, b->c", 'line 1: "b, b" could be one name or two'), ("a->b\na=3", "line 2: .* a: 3")]
)
def test_a_likely_slip_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        typed(text)


def test_edges_with_a_single_dash_are_not_read_as_names_in_silence():
    assert '"a-b" and the other lines were read as names' in typed("a-b\nb-c\nc-d").warnings[0]


def test_a_name_with_a_comma_can_be_quoted():
    assert typed('a -> "Quay, east" -> c').ids == ("a", "Quay, east", "c")
