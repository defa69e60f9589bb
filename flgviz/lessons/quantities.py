"""A quantity as a lesson writes it, such as `load f2 with a, b under waiting`."""

from dataclasses import dataclass
from fractions import Fraction

from flgviz.errors import InputError, quoted
from flgviz.files.document.model import Document
from flgviz.game.equilibrium import Equilibrium, Rule
from flgviz.game.host import Placement
from flgviz.lessons import bounds, games, names
from flgviz.lessons.measures import FORMS, MEASURES
from flgviz.lessons.mistakes import one_of
from flgviz.scene.reports.wording import facility_list, vertex_list


@dataclass(frozen=True)
class Quantity:
    """A measure with the facilities and vertices that it is about, and perhaps another placement or client rule."""

    form: str
    """The measure's key in MEASURES."""
    facilities: tuple[int, ...] = ()
    vertices: tuple[int, ...] = ()
    placement: Placement | None = None
    rule: Rule | None = None

    def settle(self, document: Document) -> Equilibrium:
        """Return the client equilibrium in which the quantity is measured."""
        placement = document.placement if self.placement is None else self.placement
        return games.changed(document, placement, self.rule or document.rule).settle()

    def value(self, document: Document) -> Fraction:
        bounds.check_time()
        return Fraction(MEASURES[self.form].value(self.settle(document), self.facilities, self.vertices))

    def phrase(self, document: Document) -> str:
        """Describe the quantity in words, such as "the load of f2"."""
        most = bounds.FACILITIES.most
        phrase = MEASURES[self.form].phrase.format(
            F=facility_list(self.facilities, most), V=vertex_list(document, self.vertices, bounds.VERTICES.most)
        )
        if self.placement is not None:
            phrase += f", with the facilities at {vertex_list(document, self.placement, most) or 'no vertex'}"
        return phrase + (f', under the client rule "{self.rule.full_name}"' if self.rule else "")


def read_quantity(text: str, document: Document) -> Quantity:
    """Read a quantity, and check the facilities and vertices that it names against the game."""
    first, *words = names.words(text) or [""]
    form = FORMS[one_of(first, FORMS, "quantity")]
    clauses = _clauses(words)
    placement = games.read_placement(clauses["with"], document) if "with" in clauses else None
    rule = games.read_rule(" ".join(clauses["under"]), document) if "under" in clauses else None
    count = len(document.placement if placement is None else placement)
    arguments = clauses[""]
    if form == "load F" and "at" in arguments:
        form = "load F at V"
    tags, vertex_words = _split_arguments(form, arguments)
    misfit = InputError(f'{quoted(text)} does not have the form "{form}". F stands for a facility, and V for a vertex.')
    if vertex_words and "V" not in form:
        raise misfit
    if not all(names.is_facility(tag) or tag == "," for tag in tags):
        raise misfit
    facilities = names.facilities(tags, count)
    read_vertices = names.sites if form == "load F at V" else names.vertices
    vertices = read_vertices(vertex_words, document)
    if not (_count_fits(form, "F", len(facilities)) and _count_fits(form, "V", len(vertices))):
        raise misfit
    return Quantity(form, tuple(dict.fromkeys(facilities)), tuple(dict.fromkeys(vertices)), placement, rule)


def _split_arguments(form: str, words: list[str]) -> tuple[list[str], list[str]]:
    """Return the words that should name facilities in this form, and those that should name vertices."""
    if form == "load F at V":
        at = words.index("at")
        return words[:at], words[at + 1 :]
    if form == "share V F":
        return words[-1:], words[:-1]
    return (words, []) if "F" in form else ([], words)


def _count_fits(form: str, letter: str, count: int) -> bool:
    """Tell whether as many were named as the form's letter asks for: one, or with "…" at least one."""
    if letter not in form:
        return True
    return count >= 1 if "…" in form else count == 1


def _clauses(words: list[str]) -> dict[str, list[str]]:
    """Return the words after "with" and after "under" by those keys, and the words before either by the key ""."""
    clauses: dict[str, list[str]] = {"": []}
    key = ""
    for word in words:
        if word in ("with", "under") and word not in clauses:
            key = word
            clauses[key] = []
        else:
            clauses[key].append(word)
    if clauses.get("with") == []:
        raise InputError('"with" needs a placement after it, as in "with a, b".')
    return clauses
