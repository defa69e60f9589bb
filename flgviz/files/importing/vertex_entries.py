"""From a raw graph's attributes to the game file's vertices: weights, labels and positions."""

from decimal import Decimal
from typing import Any

from flgviz.errors import Advised, InputError, Remedy, quoted
from flgviz.files.importing import columns, spelling
from flgviz.files.importing.options import ChoiceNeeded, ImportOptions
from flgviz.files.importing.raw_graph import Attributes, RawGraph
from flgviz.game.weights import exact_weight
from flgviz.numerals import counted

_OWN_KEYS = ("id", "label", "weight", "x", "y", "lat", "lon")
SET_ASIDE = "as_given_"
"""This starts the name of a column with coordinates that others have replaced."""


def numeric_columns(raw_graph: RawGraph) -> list[str]:
    return [
        name for name, values in raw_graph.values().items() if _is_numeric(values) and not name.startswith(SET_ASIDE)
    ]


def position_columns(raw_graph: RawGraph) -> dict[str, tuple[str, str]]:
    """Return under "x" the columns with x and y, and under "lat" those with latitude and longitude."""
    names = raw_graph.columns()
    found = {}
    for pair in (("x", "y"), ("lat", "lon")):
        first, second = (columns.find(role, names) for role in pair)
        if first and second:
            given = (raw_graph.values()[column] for column in (first, second))
            if raw_graph.separator is not None or any(map(_is_numeric, given)):
                found[pair[0]] = first, second
    return found


def coordinate_pairs(
    raw_graph: RawGraph, roles: tuple[str, str], names: tuple[str, str], options: ImportOptions
) -> dict[str, tuple[Decimal, Decimal]]:
    """Return the numbers in two columns, for each vertex that has both."""
    numeric = numeric_columns(raw_graph)
    decimal_signs = [
        _decimal_sign(raw_graph, role, name, numeric, options) for role, name in zip(roles, names, strict=True)
    ]
    pairs = {}
    for vertex, row in raw_graph.vertices.items():
        if all(row.get(name) not in (None, "") for name in names):
            try:
                first, second = (Decimal(_number(roles[at], row[names[at]], decimal_signs[at])) for at in (0, 1))
            except InputError as error:
                raise InputError(f"{raw_graph.places[vertex]}: {error}") from None
            pairs[vertex] = first, second
    return pairs


def choose_weight(raw_graph: RawGraph, quantities: list[str], options: ImportOptions) -> str:
    """Return the column with the weights, or "" for weights of 1. Ask if it could be one of several."""
    names = raw_graph.columns()
    wish = options.weight
    if wish == "":
        return ""
    if wish is not None:
        found = columns.matching(wish, names)
        if found is None:
            there = f"The numeric ones are {_listed(quantities)}." if quantities else "They have no numeric one."
            raise InputError(f"the vertices have no column or attribute {quoted(wish)}. {there}")
        return found
    plain = columns.weight_names(names)
    if "flgviz" in raw_graph.graph or (plain == ["weight"]):
        return "weight" if "weight" in names else ""
    if len(plain) == 1:
        return plain[0]
    in_table = raw_graph.separator is not None
    if plain or any(in_table or not columns.is_by_a_program(name) for name in quantities):
        choices = {name: name for name in plain + quantities} | {"": "every weight is 1"}
        raise ChoiceNeeded("which column holds the vertices' weights?", "weight", choices, raw_graph.preview())
    if quantities:
        remedy = Remedy("weight", f"To use {_listed(quantities, 'or')} instead, choose it")
        raw_graph.warnings.append(Advised("Every weight is 1.", remedy))
    return ""


def vertex_entries(
    raw_graph: RawGraph, weight: str, numeric: list[str], options: ImportOptions, weightless: set[str]
) -> list[Attributes]:
    """Return the game file's vertices, with their weights from the column `weight`.

    A site need not be a client, so a vertex in `weightless` that lacks a weight gets 0. Any other keeps the default, 1.
    """
    roles = _roles(raw_graph)
    if weight:
        roles["weight"] = weight
    decimal_signs = {
        role: _decimal_sign(raw_graph, role, column, numeric, options)
        for role, column in roles.items()
        if role != "label"
    }
    entries = []
    unweighted = []
    for vertex, attributes in raw_graph.vertices.items():
        try:
            entry = _entry(vertex, attributes, roles, decimal_signs)
        except InputError as error:
            raise InputError(f"{raw_graph.places[vertex]}: {error}") from None
        if weight and "weight" not in entry:
            if vertex in weightless and "flgviz" not in raw_graph.graph:
                entry["weight"] = 0
            else:
                unweighted.append(vertex)
        entries.append(entry | _other_attributes(vertex, attributes, roles))
    if unweighted and not (raw_graph.sparse_weights and weight == "weight"):
        raw_graph.warnings.append(
            f"{quoted(weight)} is missing for {counted(len(unweighted), 'vertex', 'vertices')}, "
            f"first for {quoted(unweighted[0])} ({raw_graph.places[unweighted[0]]}). The weight there is 1."
        )
    return entries


def _entry(
    vertex: str, attributes: Attributes, roles: dict[str, str], decimal_signs: dict[str, str | None]
) -> Attributes:
    """Return a vertex's id, and its value for each role for which it has one."""
    entry: Attributes = {"id": vertex}
    for role, column in roles.items():
        value = attributes.get(column)
        if value not in (None, ""):
            entry[role] = str(value) if role == "label" else _number(role, value, decimal_signs[role])
    if entry.get("label") == vertex:
        del entry["label"]
    return entry


def _other_attributes(vertex: str, attributes: Attributes, roles: dict[str, str]) -> Attributes:
    """Return the attributes that have no role, under names that the game file does not read."""
    return {
        (f"original_{key}" if key in _OWN_KEYS else key): value
        for key, value in attributes.items()
        if key not in roles.values() and value is not None and (key, value) != ("id", vertex)
    }


def _roles(raw_graph: RawGraph) -> dict[str, str]:
    """Return the column for each of "label", "x", "y", "lat" and "lon" that has one."""
    names = raw_graph.columns()
    if "flgviz" in raw_graph.graph:
        return {key: key for key in ("label", "x", "y", "lat", "lon") if key in names}
    label = columns.find("label", names)
    roles = {"label": label} if label else {}
    for role, (first, second) in position_columns(raw_graph).items():
        roles |= {role: first, "y" if role == "x" else "lon": second}
    return roles


def _number(role: str, value: Any, decimal_sign: str | None) -> Any:
    """Check a weight or a coordinate, and return it as the game file holds it. A weight may stay text, as 1/3 does."""
    number = spelling.read_number(value, decimal_sign or "point")
    if decimal_sign is None and isinstance(value, str) and "," in value:
        number = None  # The format spells numbers one way only, and that has no comma.
    if role == "weight":
        exact_weight(value if number is None else number)
    elif number is None:
        raise InputError(f"{role} is {quoted(value)}, which is not a number.")
    if number is None:
        return value
    whole = number.adjusted() < 20 and number == number.to_integral_value()
    return int(number) if whole else number


def _decimal_sign(
    raw_graph: RawGraph, role: str, column: str, numeric: list[str], options: ImportOptions
) -> str | None:
    """Return a column's decimal sign, or None if the format has its own way to spell numbers.

    The column's own values say most about it, and then those of the other columns. Failing both, the user is asked.
    """
    if options.decimal or raw_graph.separator is None:
        return options.decimal
    values = [row.get(column) for row in raw_graph.vertices.values()]
    shown = spelling.signs_shown(values)
    doubtful = next((str(value) for value in values if spelling.is_ambiguous(value)), None)
    if len(shown) == 1 or doubtful is None:
        return "comma" if shown == {"comma"} else "point"
    if role in ("lat", "lon"):  # Degrees have no thousands.
        return "comma" if "," in doubtful else "point"
    if not shown and (decimal_sign := _sign_of_the_table(raw_graph, column, doubtful, numeric)):
        return decimal_sign
    place = next(raw_graph.places[vertex] for vertex, row in raw_graph.vertices.items() if row.get(column) == doubtful)
    raise ChoiceNeeded(
        f"{place}: which number is {quoted(doubtful)}, under {quoted(column)}?",
        "decimal",
        {sign: _spelled_out(doubtful, sign) for sign in ("point", "comma")},
        raw_graph.preview(),
    )


def _sign_of_the_table(raw_graph: RawGraph, column: str, doubtful: str, numeric: list[str]) -> str | None:
    """Return the decimal sign that the numeric columns agree on or, if they show none, that the separator suggests."""
    by_column = raw_graph.values()
    shown = {decimal_sign for other in numeric for decimal_sign in spelling.signs_shown(by_column[other])}
    if shown:
        return shown.pop() if len(shown) == 1 else None
    if raw_graph.separator in (",", " ") and "." in doubtful:
        return "point"
    if raw_graph.separator == "," and columns.counts_people(column):  # People come whole, so "1,234" has thousands.
        fact = f"Under {quoted(column)}, {quoted(doubtful)} was read as {spelling.read_number(doubtful, 'point')}."
        remedy = Remedy("decimal", "If the comma marks decimals, say so", {"comma": "comma"})
        raw_graph.warnings.append(Advised(fact, remedy))
        return "point"
    return None


def _is_numeric(values: list[Any]) -> bool:
    """Say whether most values are numbers. One typing slip is then reported, instead of hiding its column."""
    sample = values[:: len(values) // 200 + 1]
    return 2 * sum(isinstance(value, Decimal) or spelling.is_number(value) for value in sample) > len(sample)


def _listed(names: list[str], word: str = "and") -> str:
    shown = [quoted(name) for name in names[:8]]
    return f"{', '.join(shown[:-1])} {word} {shown[-1]}" if len(shown) > 1 else shown[0]


def _spelled_out(text: str, decimal_sign: str) -> str:
    written = "comma" if "," in text else "point"
    meaning = "decimals" if written == decimal_sign else "thousands"
    return f"{spelling.read_number(text, decimal_sign)}: the {written} marks {meaning}"
