"""What an import is given, and how it asks for what it cannot know."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any

from flgviz.errors import Advised, InputError, Remedy, quoted

Preview = tuple[tuple[str, ...], ...]
"""A preview is the first rows of a table, which the page shows beside a question."""


@dataclass(frozen=True)
class Source:
    """A source is a file's bytes, with the name that messages use and whose suffix may tell the format."""

    name: str
    data: bytes


@dataclass(frozen=True)
class Spec:
    """A spec is what the command line and the page need to know to offer an option."""

    help: str
    placeholder: str | None = None
    kind: type = str
    choices: tuple[str, ...] | None = None
    is_switch: bool = False
    """A switch takes no value on the command line: it says "yes", and with "no-" in front "no"."""


def _option(spec: Spec) -> Any:
    return field(default=False if spec.kind is bool else None, metadata={"spec": spec})


@dataclass(frozen=True)
class ImportOptions:
    """These are the user's wishes for an import. None leaves a matter to the file.

    The command line's flags and the page's controls are made from the fields. A new field also needs a keyword in
    `load`.
    """

    weight: str | None = _option(Spec('the column or attribute with the vertex weights; "" makes them all 1', "COLUMN"))
    undirected: bool = _option(Spec("take every edge both ways", kind=bool))
    radius: float | None = _option(
        Spec("join all places within R: km, or the units of x and y or of the distances", "R", float)
    )
    source: str | None = _option(Spec("the column in which an arc starts: the client", "COLUMN"))
    target: str | None = _option(Spec("the column in which an arc ends: where the client may shop", "COLUMN"))
    distance: str | None = _option(Spec('the column with distances or travel times; "" says that none has', "COLUMN"))
    along: str | None = _option(
        Spec("the edges are roads of this length, along which a radius or a reach holds", "COLUMN")
    )
    sites: str | None = _option(Spec("the column that says on which vertices a facility may stand", "COLUMN"))
    degrees: str | None = _option(Spec("x and y are longitude and latitude", choices=("yes", "no"), is_switch=True))
    decimal: str | None = _option(
        Spec("the decimal mark, where 1,234 could be either number", choices=("point", "comma"))
    )
    encoding: str | None = _option(Spec("the text encoding, such as cp1250 or shift_jis", "NAME"))
    table: str | None = _option(
        Spec("what a table holds, where its header does not say", choices=("edges", "vertices", "matrix", "arrows"))
    )
    header: str | None = _option(Spec("whether a table's first row names its columns", choices=("yes", "no")))
    sheet: str | None = _option(Spec("the sheet of a workbook to read", "NAME"))
    measures: bool = False
    """The caller sets this if the client rule or the reach needs lengths. Roads then need no radius."""

    @property
    def change_a_game(self) -> bool:
        """Say whether these options would change a game file, which must then be imported like any other."""
        is_any_given = any(value is not None for value in (self.weight, self.radius, self.sites, self.along))
        return self.undirected or self.degrees == "yes" or is_any_given

    @property
    def for_vertices(self) -> "ImportOptions":
        """Return the options for a table of vertices beside the edges, without those about edges."""
        return replace(self, source=None, target=None, distance=None, along=None, radius=None, sheet=None)

    def check(self) -> None:
        """Refuse values that are unknown or that contradict each other."""
        if self.distance and self.along:
            raise InputError("a column holds whole distances, or the lengths of roads. Give one of the two options.")
        for name, spec in SPECS.items():
            value = getattr(self, name)
            if spec.choices and value not in (None, *spec.choices):
                raise InputError(f"the option {name} is {quoted(value)}. Use one of {', '.join(spec.choices)}.")
            if spec.kind is float and value is not None and not (math.isfinite(value) and value >= 0):
                raise InputError(f"the {name} is {value:g}. It must be a number, 0 or more.")


SPECS: dict[str, Spec] = {each.name: each.metadata["spec"] for each in fields(ImportOptions) if each.metadata}


class ChoiceNeeded(InputError):
    """The file can be read in several ways. `option` settles it as a key of `choices`, or one of `others` does.

    Where `preview` is a table of edges or distances, `roles` has the columns whose meaning is already known.
    """

    def __init__(
        self,
        question: str,
        option: str,
        choices: dict[str, str],
        preview: Preview = (),
        others: Sequence[Remedy] = (),
        roles: dict[str, str] | None = None,
    ) -> None:
        super().__init__(Advised(question, Remedy(option, values=choices), *others))
        self.question = question
        self.option = option
        self.choices = choices
        self.preview = preview
        self.others = others
        self.roles = roles

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.question, self.option, self.choices, self.preview, self.others, self.roles)

    def at(self, place: str) -> "ChoiceNeeded":
        return ChoiceNeeded(
            f"{place}: {self.question}", self.option, self.choices, self.preview, self.others, self.roles
        )


class RadiusNeeded(InputError):
    """The file lists distances, and the user must say up to which one they become arcs.

    `span` has the least, a suggested and the largest sensible radius, in the unit of `column`.
    """

    def __init__(self, fact: str, span: tuple[float, float, float], column: str, others: Sequence[Remedy] = ()) -> None:
        sizes = f"{fact} They start at about {span[0]:,g}, and {span[1]:,g} gives each client a few places."
        super().__init__(Advised(sizes, Remedy("radius", "Give one"), *others))
        self.fact = fact
        self.span = span
        self.column = column
        self.others = others

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.fact, self.span, self.column, self.others)

    def at(self, place: str) -> "RadiusNeeded":
        return RadiusNeeded(f"{place}: {self.fact}", self.span, self.column, self.others)
