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
    form: str
    facilities: tuple[int, ...] = ()
    vertices: tuple[int, ...] = ()
    placement: Placement | None = None
    rule: Rule | None = None

    def settle(self, document: Document) -> Equilibrium:
        placement = document.placement if self.placement is None else self.placement
        return games.changed(document, placement, self.rule or document.rule).settle()

    def value(self, document: Document) -> Fraction:
        bounds.check_time()
        return Fraction(MEASURES[self.form].value(self.settle(document), self.facilities, self.vertices))

    def phrase(self, document: Document) -> str:
        most = bounds.FACILITIES.most
        phrase = MEASURES[self.form].phrase.format(
            F=facility_list(self.facilities, most), V=vertex_list(document, self.vertices, bounds.VERTICES.most)
        )
        if self.placement is not None:
            phrase += f", with the facilities at {vertex_list(document, self.placement, most) or 'no vertex'}"
        return phrase + (f', under the client rule "{self.rule.full_name}"' if self.rule else "")


def read_quantity(text: str, document: Document) -> Quantity:
    first, *words = names.words(text) or [""]
    form = FORMS[one_of(first, FORMS, "quantity")]
    clauses = _clauses(words)
    placement = games.read_placement(clauses["with"], document) if "with" in clauses else None
    rule = games.read_rule(" ".join(clauses["under"]), document) if "under" in clauses else None
    count = len(document.placement if placement is None else placement)
    own = clauses[""]
    if form == "load F" and "at" in own:
        form = "load F at V"
        tags = own[: own.index("at")]
        sites = own[own.index("at") + 1 :]
    elif form == "share V F":
        tags = own[-1:]
        sites = own[:-1]
    else:
        tags, sites = (own, []) if "F" in form else ([], own)
    misfit = InputError(f'{quoted(text)} does not have the form "{form}". F stands for a facility, and V for a vertex.')
    if (sites and "V" not in form) or not all(names.is_facility(tag) or tag == "," for tag in tags):
        raise misfit
    facilities = names.facilities(tags, count)
    vertices = (names.sites if form == "load F at V" else names.vertices)(sites, document)
    for letter, found in (("F", facilities), ("V", vertices)):
        if letter in form and (not found or (len(found) > 1 and "…" not in form)):
            raise misfit
    return Quantity(form, tuple(dict.fromkeys(facilities)), tuple(dict.fromkeys(vertices)), placement, rule)


def _clauses(words: list[str]) -> dict[str, list[str]]:
    """The words after "with" and after "under", and under "" those before either."""
    clauses: dict[str, list[str]] = {"": []}
    key = ""
    for word in words:
        if word in ("with", "under") and word not in clauses:
            clauses[key := word] = []
        else:
            clauses[key].append(word)
    if clauses.get("with") == []:
        raise InputError('"with" needs a placement after it, as in "with a, b".')
    return clauses
