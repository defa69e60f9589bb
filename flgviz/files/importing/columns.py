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
# The words that tell an origin's column from a destination's. Those of a GIS also show a table of distances.
_GIS_END_WORDS = [("input", "target"), ("in", "near"), ("input", "near")]
_END_WORDS = [
    *_GIS_END_WORDS,
    *[("origin", "destination"), ("origin", "dest"), ("orig", "dest"), ("from", "to"), ("source", "target")],
    *[("src", "dst"), ("focal", "neighbor"), ("o", "d"), ("start", "end")],
]
_CLIENTS = re.compile(r"client|customer|demand|tract")
_SITES = re.compile(r"facility|store|site|depot|warehouse|shop|supply|candidate")
_ID_WORDS = ["geoid", "id", "fid", "oid", "fips", "code", "nodeid", "node"]
"""These follow the word for an end, as in "NEAR_FID", with the most telling first."""
_VAGUE_ID_WORDS = {*_ID_WORDS, "", "zone", *_ROLES["id"], *_ROLES["label"]}
_NEIGHBOUR = ("neighbor", "neighbour")
MOST_SEARCHED = 40
"""Only so many columns are searched for the ends, since every pair of them is tried."""
_LONGEST_KEPT = 100


def _remembered(meaning_of: Callable[[str], Meaning]) -> Callable[[str], Meaning]:
    """Cache a function of a name. Only short names are kept, since a cell may be as long as its file."""
    kept = lru_cache(maxsize=4096)(meaning_of)
    return wraps(meaning_of)(lambda name: kept(name) if len(name) <= _LONGEST_KEPT else meaning_of(name))


@_remembered
def bare(name: str) -> str:
    """Return a name without its case, accents, punctuation and unit.

    >>> bare(" Länge (°)"), bare("Total_Pop")
    ('lange', 'totalpop')
    """
    without_unit = re.sub(r"(?<=.)[(\[][^()\[\]]*[)\]]\s*$", "", name)
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", without_unit).casefold()))


def find(role: str, names: Iterable[str]) -> str | None:
    """Return the name that best fits a role, such as "id" or "lat", or None if none fits."""
    known = _ROLES[role]
    return min((name for name in names if bare(name) in known), key=lambda name: known.index(bare(name)), default=None)


def are_ends(first: str, second: str) -> bool:
    """Say whether two names differ only as the two ends of an edge do.

    >>> are_ends("From city", "To city"), are_ends("node_a", "node_b"), are_ends("Column1", "Column2")
    (True, True, False)
    """
    one = bare(first)
    other = bare(second)
    if (one, other) in (("start", "end"), ("u", "v"), ("parent", "child"), ("level0", "level1")) or other in _NEIGHBOUR:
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
    """Split a name into bare words, at punctuation, at capitals and before digits.

    >>> words("NEAR_FID"), words("DestinationName"), words("county1")
    (['near', 'fid'], ['destination', 'name'], ['county', '1'])
    """
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[^\W\d])(?=\d)", " ", name[:_LONGEST_KEPT])
    return [bare(word) for word in re.findall(r"[^\W_]+", parted)] or [""]


def shared_part(first: str, second: str) -> str | None:
    """Return what two names share besides a word for the origin and one for the destination, or else None.

    >>> shared_part("IN_FID", "NEAR_FID"), shared_part("County Name", "Neighbor Name"), shared_part("a", "b")
    ('fid', 'name', None)
    """
    one = words(first)
    other = words(second)
    if one[1:] == other[1:]:
        is_neighbour = len(one) > 1 and other[0] in _NEIGHBOUR and one[0] != other[0]
        is_client_and_site = _CLIENTS.fullmatch(one[0]) and _SITES.fullmatch(other[0])
        if (one[0], other[0]) in _END_WORDS or is_neighbour or is_client_and_site:
            return "".join(one[1:])
    if one[:-1] == other[:-1]:
        is_numbered = len(one) > 1 and (one[-1], other[-1]) in (("1", "2"), ("a", "b"), ("i", "j"))
        if (one[-1], other[-1]) in _END_WORDS or is_numbered:
            return "".join(one[:-1])
    return None


def ends_among(names: Sequence[str]) -> tuple[str, str] | None:
    """Return the columns whose names make them the source and the target. The surest evidence is tried first."""
    source = find("source", names)
    target = find("target", names)
    if source and target:
        return source, target
    paired = _paired_names(names)
    has_distance = any(is_distance(name) or is_length(name) for name in names[:MOST_SEARCHED])
    # Beside a plain "id" and with no distance, such names may be attributes of a vertex.
    if paired and (has_distance or not find("id", names)) and (found := _paired_ids(paired)):
        return found
    if len(names) > 1 and are_ends(names[0], names[1]):
        return names[0], names[1]
    return _paired_places(paired) if has_distance else None


def _paired_names(names: Sequence[str]) -> list[tuple[tuple[str, str], str]]:
    """Return each pair of names that belong to an origin and a destination, with the part that they share."""
    if len(names) >= MOST_SEARCHED:
        return []
    shared = ((pair, shared_part(*pair)) for pair in permutations(filter(None, names), 2))
    return [(pair, rest) for pair, rest in shared if rest is not None]


def _paired_ids(paired: list[tuple[tuple[str, str], str]]) -> tuple[str, str] | None:
    """Return the pair whose shared part most surely means an id, as that of "IN_FID" and "NEAR_FID" does."""
    by_word = {rest: pair for pair, rest in paired if rest in _ID_WORDS and not is_distance(pair[0])}
    return by_word[min(by_word, key=_ID_WORDS.index)] if by_word else None


def _paired_places(paired: list[tuple[tuple[str, str], str]]) -> tuple[str, str] | None:
    """Return the first pair that may name places, as "county1" and "county2" do beside a distance."""
    return next((pair for pair, rest in paired if rest in _VAGUE_ID_WORDS and not counts_people(pair[0])), None)


def are_ends_of_a_gis(first: str, second: str) -> bool:
    """Say whether these are the names that a GIS gives to the ends in a table of distances."""
    return (words(first)[0], words(second)[0]) in _GIS_END_WORDS


@_remembered
def is_distance(name: str) -> bool:
    """Say whether a name means the whole distance or travel time between two places."""
    parts = words(name)
    return (
        any(map(_DISTANCE.fullmatch, parts))
        and not is_length(name)
        and not {"id", "rank", "departure", "date"} & {*parts}
    )


@_remembered
def is_length(name: str) -> bool:
    """Say whether a name means a length or a cost, which may be that of one road."""
    return any(map(_LENGTH.fullmatch, words(name)))


def names_places(name: str) -> bool:
    """Say whether a name has a word for an id, a label or a kind of place."""
    return bool({*words(name)} & {*_ROLES["id"], *_ROLES["label"], "tract", "zone", "origin", "destination"})


def is_a_time(name: str) -> bool:
    """Say whether a name means a moment, such as a year, rather than a duration."""
    return bool({*words(name)} & {"year", "date", "day", "month", "quarter", "week", "period", "jahr", "datum"})


def matching(wish: str, names: Sequence[str]) -> str | None:
    """Return the name that an option gives exactly or, failing that, in another case."""
    if wish in names:
        return wish
    return next((name for name in names if name.casefold() == wish.strip().casefold()), None)


def named(wish: str, names: Sequence[str], lacks: str) -> str:
    """Return the name that an option means. If there is none, `lacks` starts the error's message."""
    found = matching(wish, names)
    if found is not None:
        return found
    there = f" There {'is' if len(names) == 1 else 'are'} {', '.join(map(quoted, names[:12]))}." if names else ""
    raise InputError(f"{lacks} {quoted(wish)}.{there}")


@_remembered
def is_known(name: str) -> bool:
    """Say whether a name fits any role, or means the weight."""
    return any(bare(name) in names for names in _ROLES.values()) or bool(weight_names([name]))


def weight_names(names: list[str]) -> list[str]:
    """Return the names that plainly mean the weight. "population" and the like count only without "weight"."""
    return [name for name in names if _WEIGHT.fullmatch(bare(name))] or [
        name for name in names if _PEOPLE.fullmatch(bare(name))
    ]


def counts_people(name: str) -> bool:
    return bool(_PEOPLE.fullmatch(bare(name)))


def is_no_quantity(name: str) -> bool:
    """Say whether numbers under this name are ids, positions or colours, which are never weights."""
    if any(bare(name) in _ROLES[role] for role in ("id", "label", "x", "y", "lat", "lon")):
        return True
    if {*words(name)} & {"code", "insee"}:
        return True
    return bool(_NO_QUANTITY.fullmatch(bare(name)) or re.search(r"[\W_](?i:id)$|[a-z]I[dD]$", name)) or not bare(name)


def is_by_a_program(name: str) -> bool:
    """Say whether a drawing or analysis program adds this attribute by itself."""
    return bool(_BY_A_PROGRAM.fullmatch(bare(name)))
