"""What the name of a column or attribute says about its meaning."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache, wraps
from typing import TypeVar

Meaning = TypeVar("Meaning")

# Each role's names, the most telling first.
_NAMES = {
    "source": "source from src sourceid fromid fromnodeid sourcenode fromnode tail origin node1 vertex1 id1 quelle von",
    "target": "target to dst targetid toid tonodeid targetnode tonode head destination dest node2 vertex2 id2 "
    "ziel nach",
    "id": "id nodeid vertexid node vertex geoid fips key code identifier knoten",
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
    r"|habitants|poblacion)(total)?(\d\d|\d{4})?"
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
    one, other = bare(first), bare(second)
    if (one, other) in (("start", "end"), ("u", "v"), ("parent", "child")) or other in ("neighbor", "neighbour"):
        return True
    for here, there in (("from", "to"), ("source", "target"), ("start", "end")):
        if here in one and one.replace(here, there, 1) == other:
            return True
    for here, there in (("", ""), ("1", "2"), ("a", "b")):
        stem = one.removesuffix(here)
        if (one, other) == (stem + here, stem + there) and stem in _ROLES["id"] + _ROLES["label"]:
            return True
    return False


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
    return bool(_NO_QUANTITY.fullmatch(bare(name)) or re.search(r"[\W_](?i:id)$|[a-z]I[dD]$", name)) or not bare(name)


def is_by_a_program(name: str) -> bool:
    """Whether a drawing or analysis program adds this attribute by itself."""
    return bool(_BY_A_PROGRAM.fullmatch(bare(name)))
