"""What the name of a column or attribute says about its meaning."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, wraps
from itertools import permutations
from typing import TypeVar

from flgviz.errors import InputError, quoted

Meaning = TypeVar("Meaning")

# Each role's names, the most telling first.
_NAMES = {
    "source": "source from src sourceid fromid fromnodeid sourcenode fromnode tail origin node1 vertex1 id1 quelle von",
    "target": "target to dst targetid toid tonodeid targetnode tonode head destination dest node2 vertex2 id2 "
    "ziel nach",
    "id": "id nodeid vertexid node vertex geoid fips key code identifier knoten geo refarea",
    "label": "label name sharedname nodename title place city town county location site ort nom nombre",
    "x": "x posx xpos xcoord xcoordinate coordx positionx easting",
    "y": "y posy ypos ycoord ycoordinate coordy positiony northing",
    "lat": "lat latitude intptlat breite breitengrad latitud",
    "lon": "lon lng long longitude intptlon intptlong lange langengrad longitud",
    "direction": "directed direction type edgetype",
    "neighbours": "neighbours neighbors adjacent targets successors",
}
_ROLES = {role: names.split() for role, names in _NAMES.items()}
_WEIGHT = re.compile(r"(node|vertex|client)?weights?|gewicht|poids|peso")
_PEOPLE = re.compile(
    r"(tot|total)?(pop|population|inhabitants|residents|clients|customers|demand|einwohner(zahl)?|bevolkerung"
    r"|habitants|poblacion)(total)?(\d\d|\d{4})?|p\d\dpop"
)
_NO_QUANTITY = re.compile(
    r"[rgbz]|red|green|blue|alpha|opacity|.*colou?r|fontsize|suid|uid|fid|objectid|index|idx|no|nr|v[xy]|[pf][xy]"
    r"|zip(code)?|post(al)?code|plz|.*fips|statefp|countyfp|geoid\d*|unnamed\d*|start|end|year|timestamp"
)
_BY_A_PROGRAM = re.compile(
    r"size|width|height|penwidth|peripheries|sides|margin|radius|(weighted)?(in|out)?degree|.*centrality"
    r"|authority|hub|pageranks?|eccentricity|betweenness|closeness|clustering(coefficient)?|triangles"
    r"|modularityclass|.*component(number|id)?|group|community|cluster|partition|class|bipartite|level|parent"
)
_DISTANCE = re.compile(
    r"(travel|drive|driving|walk|walking|net|network)?(dist|distance|time|duration)s?|km|kilomet(er|re)s|mi|miles"
    r"|met(er|re)s|minutes|mins|seconds|impedance|entfernung|distanz|fahrzeit|distancia|duree"
)
_LENGTH = re.compile(r"len|leng|length|lange|laenge|longueur|costs?")
# The words that tell an origin's column from a destination's. Those of the first line say so by themselves.
_TOOLS_MARKS = [("input", "target"), ("in", "near"), ("input", "near")]
_MARKS = [
    *_TOOLS_MARKS,
    *[("origin", "destination"), ("origin", "dest"), ("orig", "dest"), ("from", "to"), ("source", "target")],
    *[("src", "dst"), ("focal", "neighbor"), ("o", "d"), ("start", "end")],
]
_CLIENTS = re.compile(r"client|customer|demand|tract")
_SITES = re.compile(r"facility|store|site|depot|warehouse|shop|supply|candidate")
_NAMES_A_VERTEX = ["geoid", "id", "fid", "oid", "fips", "code", "nodeid", "node", "", "zone", "name"]
_LONGEST_KEPT = 100


def _remembered(meaning_of: Callable[[str], Meaning]) -> Callable[[str], Meaning]:
    """A server lives long, and a cell may be as long as its file. So only short names are kept."""
    kept = lru_cache(maxsize=4096)(meaning_of)
    return wraps(meaning_of)(lambda name: kept(name) if len(name) <= _LONGEST_KEPT else meaning_of(name))


@_remembered
def bare(name: str) -> str:
    """A name without its case, accents, punctuation and unit.

    >>> bare(" Länge (°)"), bare("Total_Pop")
    ('lange', 'totalpop')
    """
    without_unit = re.sub(r"(?<=.)[(\[][^()\[\]]*[)\]]\s*$", "", name)
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", without_unit).casefold()))


def find(role: str, names: Iterable[str]) -> str | None:
    """The name that best fits a role."""
    known = _ROLES[role]
    return min((name for name in names if bare(name) in known), key=lambda name: known.index(bare(name)), default=None)


def are_ends(first: str, second: str) -> bool:
    """Whether two names differ only as the two ends of an edge do.

    >>> are_ends("From city", "To city"), are_ends("node_a", "node_b"), are_ends("Column1", "Column2")
    (True, True, False)
    """
    one = bare(first)
    other = bare(second)
    if (one, other) in (("start", "end"), ("u", "v"), ("parent", "child"), ("level0", "level1")) or other in (
        "neighbor",
        "neighbour",
    ):
        return True
    for here, there in (("from", "to"), ("source", "target"), ("start", "end")):
        if here in one and one.replace(here, there, 1) == other:
            return True
    for here, there in (("", ""), ("1", "2"), ("a", "b")):
        stem = one.removesuffix(here)
        if (one, other) == (stem + here, stem + there) and stem in _ROLES["id"] + _ROLES["label"]:
            return True
    return False


def words(name: str) -> list[str]:
    """
    >>> words("NEAR_FID"), words("DestinationName"), words("county1")
    (['near', 'fid'], ['destination', 'name'], ['county', '1'])
    """
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[^\W\d])(?=\d)", " ", name[:_LONGEST_KEPT])
    return [bare(word) for word in re.findall(r"[^\W_]+", parted)] or [""]


def shared_part(first: str, second: str) -> str | None:
    """What is left of two names without the words that make them an origin's and a destination's.

    >>> shared_part("IN_FID", "NEAR_FID"), shared_part("County Name", "Neighbor Name"), shared_part("a", "b")
    ('fid', 'name', None)
    """
    one = words(first)
    other = words(second)
    for at in (0, -1) if len(one) == len(other) else ():
        rest, other_rest = (
            [word for place, word in enumerate(each) if place != at % len(each)] for each in (one, other)
        )
        is_neighbour = at == 0 and other[0] in ("neighbor", "neighbour") and one[0] != other[0] and bool(rest)
        is_numbered = at and (one[at], other[at]) in (("1", "2"), ("a", "b"), ("i", "j")) and bool(rest)
        serves = at == 0 and _CLIENTS.fullmatch(one[0]) and _SITES.fullmatch(other[0])
        if rest == other_rest and ((one[at], other[at]) in _MARKS or is_neighbour or is_numbered or serves):
            return "".join(rest)
    return None


def ends_among(names: Sequence[str]) -> tuple[str, str] | None:
    """The columns whose names make them the source and the target."""
    source = find("source", names)
    target = find("target", names)
    if source and target:
        return source, target
    has_distance = any(is_distance(name) or is_length(name) for name in names[:40])
    found = {}
    for first, second in permutations([name for name in names[:40] if name], 2):
        rest = shared_part(first, second) if len(names) < 40 else None
        if rest in _NAMES_A_VERTEX[:-3] and not is_distance(first) and (has_distance or not find("id", names)):
            found[_NAMES_A_VERTEX.index(rest)] = first, second
        elif (
            has_distance
            and (rest in _NAMES_A_VERTEX or rest in _ROLES["id"] + _ROLES["label"])
            and not counts_people(first)
        ):
            found.setdefault(len(_NAMES_A_VERTEX), (first, second))
    if found and min(found) < len(_NAMES_A_VERTEX):
        return found[min(found)]
    return (names[0], names[1]) if len(names) > 1 and are_ends(*names[:2]) else found.get(len(_NAMES_A_VERTEX))


def are_a_tools_ends(first: str, second: str) -> bool:
    """Whether they are the names that a GIS gives in a table of distances."""
    return (words(first)[0], words(second)[0]) in _TOOLS_MARKS


@_remembered
def is_distance(name: str) -> bool:
    """Or a travel time."""
    parts = words(name)
    return (
        any(map(_DISTANCE.fullmatch, parts))
        and not is_length(name)
        and not {"id", "rank", "departure", "date"} & {*parts}
    )


@_remembered
def is_length(name: str) -> bool:
    """Of a road, maybe."""
    return any(map(_LENGTH.fullmatch, words(name)))


def names_places(name: str) -> bool:
    return bool({*words(name)} & {*_ROLES["id"], *_ROLES["label"], "tract", "zone", "origin", "destination"})


def is_a_time(name: str) -> bool:
    """A moment, and no duration."""
    return bool({*words(name)} & {"year", "date", "day", "month", "quarter", "week", "period", "jahr", "datum"})


def named(wish: str, names: Sequence[str], lacks: str) -> str:
    """The name that an option means, in any case. `lacks` starts the message if there is none."""
    if found := [name for name in names if name == wish] or [
        name for name in names if name.casefold() == wish.strip().casefold()
    ]:
        return found[0]
    there = f" There {'is' if len(names) == 1 else 'are'} {', '.join(map(quoted, names[:12]))}." if names else ""
    raise InputError(f"{lacks} {quoted(wish)}.{there}")


@_remembered
def is_known(name: str) -> bool:
    return any(bare(name) in names for names in _ROLES.values()) or bool(weight_names([name]))


def weight_names(names: list[str]) -> list[str]:
    """The names that plainly mean the weight. "weight" itself comes before "population" and the like."""
    return [name for name in names if _WEIGHT.fullmatch(bare(name))] or [
        name for name in names if _PEOPLE.fullmatch(bare(name))
    ]


def counts_people(name: str) -> bool:
    return bool(_PEOPLE.fullmatch(bare(name)))


def is_no_quantity(name: str) -> bool:
    """Whether numbers under this name are ids, positions or colours."""
    if any(bare(name) in _ROLES[role] for role in ("id", "label", "x", "y", "lat", "lon")):
        return True
    if {*words(name)} & {"code", "insee"}:
        return True
    return bool(_NO_QUANTITY.fullmatch(bare(name)) or re.search(r"[\W_](?i:id)$|[a-z]I[dD]$", name)) or not bare(name)


def is_by_a_program(name: str) -> bool:
    """Whether a drawing or analysis program adds this attribute by itself."""
    return bool(_BY_A_PROGRAM.fullmatch(bare(name)))
