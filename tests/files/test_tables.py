import io
import zipfile

import openpyxl
import pytest

from flgviz import InputError
from flgviz.files.importing.pipeline import ChoiceNeeded, import_game
from tests.files.reading import arcs, game, read, source, weights

TOWNS = "id,name,population,x,y\n007,Mühle,1234.5,0,0\n7,Old Quay,20,3,4\n"
ROADS = "source,target\n007,7\n"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def short_id(content):
    """A workbook's bytes hold the time, and pytest's parallel workers must agree on the tests' names."""
    return "workbook" if content[:2] == b"PK" else repr(content[:24])


@pytest.mark.parametrize(
    "content",
    [
        TOWNS.encode("utf-8-sig"),
        TOWNS.encode("utf-16"),
        TOWNS.encode("cp1252"),
        TOWNS.replace("\n", "\r"),
        TOWNS.replace("\n", "\r\n\r\n"),
        TOWNS.replace(",", "\t"),
        TOWNS.replace(",", " | "),
        TOWNS.replace(",", ";").replace("1234.5", "1.234,5"),
        TOWNS.replace("1234.5", '"1,234.5"'),
        TOWNS.replace("1234.5", "1\u202f234.5"),
        TOWNS.replace("id,name,population", '"ID" , Name , POPULATION'),
        "sep=;\n" + TOWNS.replace(",", ";"),
        "Towns, as of 2024\n\n" + TOWNS + ",,,,\n",
        '# a note, with "one mark\n' + TOWNS + "# another\n",
        "# " + TOWNS,
        f"```csv\n{TOWNS}```",
        TOWNS.encode() + b"# caf\xe9",
        TOWNS + ",Total,1254.5\nSource: a census\n",
        workbook(
            Towns=[
                [None, "Towns"],
                [],
                [None, "id", "name", "population", "x", "y"],
                [None, "007", "Mühle", 1234.5, 0, 0],
                [None, 7, "Old Quay", 20, 3, 4],
            ]
        ),
    ],
    ids=short_id,
)
def test_a_table_as_people_save_it_gives_the_same_game(content):
    imported = read("towns.csv", content)
    assert game(imported.document) == game(read("towns.csv", TOWNS).document)
    assert (imported.document.ids, weights(imported)) == (("007", "7"), {"Mühle": "2469/2", "Old Quay": "20"})


@pytest.mark.parametrize(
    ("text", "option", "answers"),
    [
        ("id;weight\na;1.234", "decimal", {"point": {"a": "617/500"}, "comma": {"a": "1234"}}),
        ('id,weight\na,"1,234"', "decimal", {"point": {"a": "1234"}, "comma": {"a": "617/500"}}),
        ("id,pop2010,pop2020\na,1,2", "weight", {"pop2010": {"a": "1"}, "pop2020": {"a": "2"}, "": {"a": "1"}}),
        ("a,b\nc,d", "header", {"no": dict.fromkeys("abcd", "1")}),
        (
            "1,20\n2,30",
            "table",
            {"vertices": {"1": "20", "2": "30"}, "edges": dict.fromkeys(["1", "20", "2", "30"], "1")},
        ),
    ],
)
def test_what_is_ambiguous_is_asked_and_an_option_settles_it(text, option, answers):
    with pytest.raises(ChoiceNeeded, match=f"^t.csv: .*Use {option}=") as asked:
        read("t.csv", text)
    assert asked.value.option == option
    assert answers.keys() <= asked.value.choices.keys()
    assert {value: weights(read("t.csv", text, **{option: value})) for value in answers} == answers


def test_other_numbers_settle_the_decimal_mark():
    people = read("t.csv", 'Made by,me\n\nname,population\na,"18,236"')
    assert (weights(people), 'decimal="comma"' in people.document.warnings[0]) == ({"a": "18236"}, True)
    assert weights(read("t.csv", "id;weight;x;y\na;1.234;0,5;1")) == {"a": "1234"}
    assert weights(read("t.csv", 'id,weight\na,"1,234"\nb,"1,234,567"')) == {"a": "1234", "b": "1234567"}


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0",
        "Roads\nname;c;b;a\na;;x;\nb;2,5;;\nc;;;",
        "a,b,c\n0,1,0\n0,0,1\n0,0,0",
        "From city,To city\na,b\nb,c",
        "node_a,node_b,km\n,,km\na,b,1\nb,c,2\nTotal,,3",
        "id,neighbours\na,b\nb,c\nc,",
        "Weight,To,From\n5,b,a\n7,c,b",
        "a,b\nb,c",
        "county,neighbor\na,b\nb,c",
        "donor,recipient\na,b\nb,c",
    ],
)
def test_the_shapes_of_a_table_of_edges(text):
    imported = read("t.csv", text, header="yes" if "donor" in text else None)
    assert (arcs(imported), weights(imported)) == ({"a>b", "b>c"}, dict.fromkeys("abc", "1"))


@pytest.mark.parametrize(
    "content",
    [
        "id,weight\na,3\nb,5\n\nsource,target\na,b",
        "source,target,weight,source weight,target weight\na,b,9,3,5",
        "id,weight,source,target\na,3\nb,5\n,,a,b",
        ",a,b,weight\na,0,1,3\nb,0,0,5",
        workbook(Notes=[["Hello"]], Roads=[["from", "to"], ["a", "b"]], Towns=[["id", "weight"], ["a", 3], ["b", 5]]),
    ],
    ids=short_id,
)
def test_one_file_may_hold_vertices_and_edges(content):
    imported = read("t.csv", content)
    assert (arcs(imported), weights(imported)) == ({"a>b"}, {"a": "3", "b": "5"})


def test_two_tables_join_in_either_order_by_id_or_by_name():
    joined = read("roads.csv", ROADS, nodes=TOWNS)
    assert (arcs(joined), joined.weight, joined.radius_range) == ({"Mühle>Old Quay"}, "population", None)
    swapped = import_game(source("towns.csv", TOWNS), nodes=source("roads.csv", ROADS))
    by_name = read("roads.txt", "Mühle -> Old Quay", nodes=TOWNS)
    assert game(swapped.document) == game(by_name.document) == game(joined.document)


def test_what_is_missing_is_warned_of():
    warnings = read("roads.csv", ROADS + "7,Inn", nodes=TOWNS).document.warnings
    assert 'nodes.csv lacks 1 vertex of the graph, first "Inn" (row 3)' in warnings[0]
    assert '"population" is missing for 1 vertex' in warnings[1]


def test_slips_that_change_the_game_are_warned_of():
    assert '"Quay" and "QUAY" (row 3)' in read("t.csv", "from,to\na,Quay\nb,QUAY").document.warnings[0]
    assert '"b" lacks a latitude' in read("t.csv", "id,lat,lon\na,1,2\nb,,3").document.warnings[0]


def test_a_radius_joins_the_places_within_it():
    assert arcs(read("t.csv", TOWNS, radius=4.99)) == set()
    assert arcs(read("t.csv", TOWNS, radius=5)) == {"Mühle>Old Quay", "Old Quay>Mühle"}
    assert read("t.csv", TOWNS).radius_range == (5, 5, 5)
    assert arcs(read("t.csv", "id,x,y\na,0.1,0\nb,0.4,0", radius=0.3)) == {"a>b", "b>a"}
    globe = read("t.csv", "Name,Latitude,Longitude\na,0,179.5\nb,0,-179.5\nc,0,0", radius=112)
    assert (arcs(globe), globe.radius_unit) == ({"a>b", "b>a"}, "km")
    assert (globe.document.content["graph"]["radius_km"], globe.document.content["edges"]) == (112, [])


def test_a_workbook_with_two_tables_of_a_kind_asks_which():
    content = workbook(Old=[["id", "weight"], ["a", 1]], New=[["id", "weight"], ["a", 0.1 + 0.2]])
    with pytest.raises(ChoiceNeeded, match='sheet="Old" or sheet="New"'):
        read("t.xlsx", content)
    imported = read("t.xlsx", content, sheet="New")
    assert (weights(imported), imported.document.warnings) == ({"a": "3/10"}, ())


def test_a_workbook_is_measured_before_it_is_unpacked():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(100_000_001))
    with pytest.raises(InputError, match="100,000,001 unpacked bytes"):
        read("t.xlsx", packed.getvalue())


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("id,weight\na,1\nb,-3", {}, 'row 3: the weight "-3" is negative'),
        ("id,weight\na,many", {}, 'row 2: the weight "many" is not a number'),
        ("id,weight\na,2,5", {}, "row 2 has 3 cells, but the header has 2"),
        ("id,weight\na,1\na,2", {}, 'row 2 and row 3 both have the id "a"'),
        ('id,weight\n"a,1\nb,2', {}, "row 2: a quotation mark"),
        ("source,target\n,b", {}, "row 2: the edge has no source"),
        (TOWNS, {"weight": "pupils"}, 'no column or attribute "pupils".*"population"'),
        (TOWNS, {"encoding": "klingon"}, '"klingon" is unknown'),
        (ROADS, {"radius": 5}, 'vertex "007" has none'),
        ("source,target\n1,2", {"nodes": "id\n01\n2"}, 'row 2: nodes.csv has no vertex "1", but it has "01"'),
        ("id,x,y\n" + "".join(f"{n},0,0\n" for n in range(3000)), {"radius": 1}, "8,997,000 arcs"),
        (b"PK\x03\x04 cut short", {}, "not a readable xlsx"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_table_gets_a_message_with_the_place(content, options, message):
    with pytest.raises(InputError, match=f"^t.csv: .*{message}"):
        read("t.csv", content, **options)
