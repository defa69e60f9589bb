"""Each parser, with what must hold for the input that it accepts."""

import io
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from unittest import mock

import openpyxl

from flgviz.errors import InputError
from flgviz.figures.export import compose
from flgviz.figures.options import FigureOptions, parse_steps
from flgviz.files.document import json_text, link
from flgviz.files.document.figures import read_figure
from flgviz.files.document.game_file import read_game, write_game
from flgviz.files.importing.pipeline import ImportOptions, Source, import_game
from flgviz.files.importing.readers import delimited
from flgviz.files.sources import open_game
from flgviz.game.weights import exact_weight
from flgviz.generators.families import generated
from flgviz.lessons import read_lesson
from flgviz.lessons.typed_numbers import readings
from tests.files.reading import game
from tests.fuzzing import mutation, samples

_OPTIONS = [{}] * 10 + [{"undirected": True}, {"radius": 5.0}, {"weight": ""}, {"weight": "x"}, {"decimal": "comma"}]
_OPTIONS += [
    {"radius": 900.0, **more} for more in ({}, {"source": "2"}, {"along": "3"}, {"distance": "3"}, {"sites": "2"})
]
_OPTIONS += [{"header": "no"}, {"header": "yes"}, *({"table": kind} for kind in ("edges", "vertices", "matrix"))]


@dataclass(frozen=True)
class Target:
    read: Callable
    """Takes the input and a random generator for its options."""
    sources: list

    @cached_property
    def samples(self):
        return [source.encode() if isinstance(source, str) else source for source in self.sources]

    @cached_property
    def dictionary(self):
        return sorted({piece for sample in self.samples for piece in mutation.pieces(sample)})

    def damaged(self, generator, longest=120):
        return mutation.mutated(generator, generator.choice(self.samples), self.dictionary, longest)


def check_reopens(document):
    try:
        again = read_game(write_game(document, document.facilities, document.positions).encode(), "saved")
    except InputError as error:
        raise AssertionError(f"the saved game is refused: {error}") from None
    assert (game(again), again.rule) == (game(document), document.rule), "the saved game differs"


def _game_file(data, _):
    check_reopens(read_game(data, "game.json"))


def _link(data, generator):
    fragment = link.write_fragment(data.decode(errors="replace"), "shares").encode()
    if generator.random() < 0.5:
        fragment = mutation.mutated(generator, fragment, [b"&", b"=", b"%", b"game=", b"A"])
    _game_file(link.read_fragment(fragment.decode(errors="replace"))[0], generator)


def _importer(name, second=()):
    def read(data, generator):
        nodes = Source("nodes.csv", generator.choice(second).encode()) if second else None
        check_reopens(import_game(Source(name, data), ImportOptions(**generator.choice(_OPTIONS)), nodes).document)

    return read


def _long_table(data, generator):
    """The reader of long tables must give the game that the other one gives."""
    options = ImportOptions(radius=900.0, **generator.choice([{}, {"source": "2"}, {"decimal": "comma"}]))
    games = []
    for long in (len(data) * 4, len(data) // 2):
        with mock.patch.object(delimited, "_LONG", long):
            games.append(import_game(Source("game.csv", data), options).document.content)
    assert games[0] == games[1]


def _workbook_parts():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [["id", "weight", "x", "y"], ["a", 2.5, 0, 0], [7, 3, 1, 1]]:
        book.active.append(row)
    edges = book.create_sheet("Edges")
    for row in [["source", "target", "directed"], ["a", 7, True]]:
        edges.append(row)
    book.save(file)
    with zipfile.ZipFile(file) as archive:
        return {name: archive.read(name) for name in archive.namelist() if "theme" not in name}


_PARTS = _workbook_parts()
_SHEET = "xl/worksheets/sheet1.xml"


def workbook(changed):
    """A small workbook with these parts replaced."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, part in (_PARTS | changed).items():
            archive.writestr(name, part)
    return file.getvalue()


def _workbook(sheet, generator):
    other = generator.choice(list(_PARTS))
    changed = (
        {_SHEET: sheet} if generator.random() < 0.8 else {other: mutation.mutated(generator, _PARTS[other], [b""])}
    )
    data = workbook(changed)
    _importer("book.xlsx")(data if generator.random() < 0.9 else mutation.mutated(generator, data, [b"PK"]), generator)


def _formula(data, generator):
    value = generator.choice([Source("formula.cnf", data), data.decode(errors="replace")])
    check_reopens(generated("sat", {"formula": value}))


def _lesson(data, generator):
    for step in read_lesson(data, "own.lesson").steps:
        check_reopens(step.document)
        if step.task:
            assert step.task.grade(step.document, step.task.solution(step.document)).right
            step.task.grade(step.document, generator.choice(["0", "1", "7/3", {0}, step.document.placement]))


def _figure(data, _):
    """What is read as sound can be drawn, or is refused by name."""
    entry = json_text.parse(data.decode(errors="replace"))
    document = open_game("improving_move")
    compose(document, read_figure(entry, document.ids), ".svg", FigureOptions()).sheet()


def _number(data, _):
    readings(text := data.decode(errors="replace"))
    assert exact_weight(text)[0] >= 0


TARGETS = {
    "game file": Target(_game_file, samples.GAMES),
    "link": Target(_link, samples.GAMES),
    "node-link": Target(_importer("game.json"), samples.NODE_LINK),
    "Cytoscape": Target(_importer("game.cyjs"), samples.CYTOSCAPE),
    "arrows": Target(_importer("game.txt"), samples.ARROWS),
    "edge list": Target(_importer("game.txt"), samples.EDGE_LISTS),
    "adjacency list": Target(_importer("game.adjlist"), samples.EDGE_LISTS),
    "table": Target(_importer("game.csv"), samples.TABLES),
    "distances": Target(_importer("game.csv"), samples.DISTANCES),
    "long table": Target(_long_table, samples.DISTANCES),
    "two files": Target(_importer("game.csv", ["id,name,pop\na,A,1\nb,B,2\n2,a,3"]), samples.TABLES + samples.GAMES),
    "matrix": Target(_importer("game.csv"), samples.MATRICES),
    "DOT": Target(_importer("game.dot"), samples.DOT),
    "GML": Target(_importer("game.gml"), samples.GML),
    "Pajek": Target(_importer("game.net"), samples.PAJEK),
    "GraphML": Target(_importer("game.graphml"), samples.GRAPHML),
    "GEXF": Target(_importer("game.gexf"), samples.GEXF),
    "GAL": Target(_importer("game.gal"), samples.GAL),
    "GWT": Target(_importer("game.gwt"), samples.GWT),
    "Matrix Market": Target(_importer("game.mtx"), samples.MATRIX_MARKET),
    "DIMACS graph": Target(_importer("game.col"), samples.DIMACS_GRAPHS),
    "graph6": Target(_importer("game.g6"), samples.GRAPH6),
    "TSPLIB": Target(_importer("game.tsp"), samples.TSPLIB),
    "OR-Library": Target(_importer("pmed1.txt"), samples.OR_LIBRARY),
    "no suffix": Target(_importer("game"), samples.GAL + samples.GWT + samples.GRAPH6 + samples.OR_LIBRARY),
    "workbook": Target(_workbook, [_PARTS[_SHEET]]),
    "formula": Target(_formula, samples.FORMULAS),
    "DIMACS": Target(_formula, samples.DIMACS),
    "lesson": Target(_lesson, samples.LESSONS),
    "figure": Target(_figure, samples.FIGURES),
    "picture": Target(
        _importer("figure.svg"),
        [f'<svg data-flgviz="{link.write_fragment(game, "sets", "a")}">' for game in samples.GAMES],
    ),
    "typed number": Target(_number, samples.NUMBERS),
    "step list": Target(lambda data, _: parse_steps(data.decode(errors="replace")), samples.STEPS),
}


def attempt(name, generator, data):
    """Whether the input was accepted. Any exception is a fault."""
    try:
        TARGETS[name].read(data, generator)
    except InputError as error:
        assert str(error), "the message is empty"
        return False
    return True
