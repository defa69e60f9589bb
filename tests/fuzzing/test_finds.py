"""One input for each kind of fault that has been found."""

import pytest

from flgviz import InputError
from flgviz.files.document.game_file import read_game
from tests.files.reading import read
from tests.fuzzing.targets import check_reopens

LONG = 300_000
"""A reader that takes the square of this does not finish."""


def graphml(about="", data=""):
    key = '<key id="k" attr.type="long"/>'
    return f'<graphml>{key}<graph>{about}<node id="a">{data}</node></graph></graphml>'


def test_a_number_with_an_exponent_of_0_is_the_whole_number():
    assert read_game(b'{"nodes": [{"id": -0e0}, {"id": 1.5e1}]}', "x").ids == ("0", "15")
    with pytest.raises(InputError, match="too many digits"):
        read_game(b'{"nodes": [{"id": 1, "note": %be0}]}' % (b"9" * 5000), "x")


def test_an_attribute_with_thousands_of_digits_is_saved_as_text():
    check_reopens(read("x.graphml", graphml(data=f'<data key="k">{"9" * 5000}</data>'), weight="").document)


def test_graphml_data_is_nested_no_deeper_than_a_game_file_may_be():
    with pytest.raises(InputError, match="101 levels"):
        read("x.graphml", graphml(f'<data key="flgviz">{{"a": {"[" * 99}{"]" * 99}}}</data>'))


@pytest.mark.parametrize("line", ["c:" + " " * LONG + '"', "“" * LONG, "c" + " " * LONG + "d"], ids=range(3))
def test_a_long_run_in_arrows_is_read(line):
    assert len(read("x.txt", f"a -> b\n{line}", table="arrows").document.ids) == 3


def test_a_table_of_very_many_columns_is_refused():
    with pytest.raises(InputError, match="limit of 16,384"):
        read("x.csv", "id" + ",c" * 20_000)


def test_each_vertex_may_have_an_attribute_of_its_own():
    lines = "".join(f"v{number} [note{number}=a]\n" for number in range(5000))
    assert len(read("x.dot", f"graph {{ {lines} }}").document.ids) == 5000
