"""Changing a game's file. Whatever an edit does not touch stays as it was written."""

import itertools
import string
from collections.abc import Collection, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

import numpy as np

from flgviz.errors import InputError, naming, quoted
from flgviz.files.document import json_text, places
from flgviz.files.document.entries import entry_id
from flgviz.files.document.figures import read_figure, without_vertices
from flgviz.files.document.geography import geography_entry
from flgviz.files.document.json_text import Entry
from flgviz.files.document.model import Document, Point
from flgviz.files.document.versions import as_version_2, literal, with_reach, with_rule
from flgviz.game.equilibrium import Rule
from flgviz.game.lengths import exact_length, exact_reach
from flgviz.game.weights import exact_weight

Arc = tuple[int, int]

_NEIGHBOURS_IN_A_FIT = 30


class Draft:
    """A draft collects edits to a document's file. Reading its `text` gives the edited document.

    Vertices go by their numbers in the original document, and new ones count on from there. The original is not
    changed.
    """

    def __init__(self, document: Document) -> None:
        self._document = document
        # Only what an edit changes in place is copied. An edge is replaced, never changed.
        content = document.content
        self._nodes: list[Entry] = [dict(node) for node in content["nodes"]]
        self._graph: Entry = content["graph"] | {"facilities": [dict(each.entry) for each in document.facilities]}
        self._content: Entry = content | {"graph": self._graph, "nodes": self._nodes, "edges": list(content["edges"])}

    @property
    def text(self) -> str:
        """Return the edited game file."""
        return json_text.dump(self._content)

    def add_vertex(self, position: Point) -> int:
        """Add a vertex of weight 1 with the first free id of a, b, …, z, v27, v28, …, and return its number."""
        taken = {
            *self._document.ids,
            *self._document.labels,
            *(node["id"] for node in self._nodes[self._original_size :]),
        }
        names = itertools.chain(string.ascii_lowercase, (f"v{number}" for number in itertools.count(27)))
        node = {"id": next(name for name in names if name not in taken), "weight": 1}
        self._nodes.append(node | {"x": position[0], "y": position[1]} | self._place_on_globe(position))
        return len(self._nodes) - 1

    def add_arcs(self, arcs: Sequence[Arc]) -> None:
        """Add these arcs, except for loops and for those that the document has already."""
        self._make_directed()
        new = [arc for arc in dict.fromkeys(arcs) if arc not in self._original_arcs and arc[0] != arc[1]]
        self._content["edges"] += map(self._edge, new)

    def reverse(self, arcs: Collection[Arc]) -> None:
        """Turn these arcs round. One whose opposite arc exists and stays is removed instead."""
        kept = self._original_arcs.keys() - arcs
        edges = []
        for arc, edge in self._listed_arcs():
            if arc not in arcs:
                edges.append(edge)
            elif arc[::-1] not in kept:
                edges.append(_reversed(edge))
        self._content["edges"] = edges

    def delete(self, vertices: Collection[int], arcs: Collection[Arc], facilities: Collection[int]) -> None:
        """Remove these parts of the game. A vertex takes its arcs and its facilities with it."""
        self._delete_edges(vertices, arcs)
        self._delete_facilities(vertices, facilities)
        self._delete_from_figures(vertices)
        if vertices:
            self._pin_centre()
        self._nodes[:] = [node for vertex, node in enumerate(self._nodes) if vertex not in vertices]

    def describe_vertex(self, vertex: int, label: str, weight: str) -> None:
        """Set a vertex's label and weight, both as the user typed them."""
        with naming(f"Vertex {self._document.labels[vertex]}"):
            value, _ = exact_weight(weight)
        node = self._nodes[vertex]
        if value != self._document.host.weight(vertex):
            node["weight"] = _weight_as_typed(value, weight)
        _set_text(node, "label", "" if label == self._document.ids[vertex] else label)

    def set_sites(self, vertices: Collection[int], are_sites: bool) -> None:
        """Allow or forbid facilities on these vertices. An occupied one must stay a site, even if only in a figure."""
        changed = {vertex for vertex in vertices if self._document.host.is_site[vertex] != are_sites}
        if not changed:
            return
        self._check_unoccupied(changed)
        if not are_sites:
            self._check_unoccupied_in_figures(changed)
        self._replace_content(as_version_2(self._content))
        for vertex in changed:
            if are_sites:
                del self._nodes[vertex]["site"]
            else:
                self._nodes[vertex]["site"] = False

    def name_facility(self, facility: int, name: str) -> None:
        """Name the facility with this number, or remove its name if the new one is empty."""
        _set_text(self._graph["facilities"][facility], "name", name)

    def set_title(self, title: str) -> None:
        """Set the game's title, or remove it if the new one is empty."""
        _set_text(self._graph, "title", title.strip())

    def set_rule(self, rule: Rule) -> None:
        self._replace_content(with_rule(self._content, rule))

    def set_reach(self, reach: str) -> None:
        """Set how far clients go. With an empty text they go one arc, as in the paper."""
        self._replace_content(with_reach(self._content, exact_reach(reach.strip() or None)))

    def set_lengths(self, arcs: Collection[Arc], length: str) -> None:
        """Give each of these arcs the length that the user typed."""
        value = literal(Fraction(exact_length(length)))
        self._replace_content(as_version_2(self._content))
        self._content["edges"] = [
            edge | {"length": value} if arc in arcs else edge for arc, edge in self._listed_arcs()
        ]

    def set_figure(self, name: str, entry: Entry | None, old_name: str = "") -> None:
        """Save a figure in place of the one called `old_name`, or remove it if `entry` is None."""
        self._graph["figures"] = _with_figure(self._graph, name, entry, old_name)
        if entry is not None:
            read_figure(entry, self._document.ids)
        elif not self._graph["figures"]:
            del self._graph["figures"]

    def drop_finding(self) -> None:
        """Withdraw what a search has said of the game, since that need not hold after an edit."""
        found = self._graph.get("found")
        if isinstance(found, dict) and found.keys() == {"goal", "value", "proved"}:
            del self._graph["found"]
            self._graph["title"] = f"{self._document.title} before edits"
            self._graph["description"] = f"Before it was edited: {self._document.description}"

    def drop_description(self) -> None:
        self._graph.pop("description", None)

    def arrange(self, positions: Sequence[Point]) -> None:
        """Move every vertex. A map then becomes an ordinary drawing."""
        for node, (x, y) in zip(self._nodes, positions, strict=True):
            node.update(x=x, y=y)
        self._graph.pop("land", None)  # It would no longer lie under its places.
        if about := geography_entry(self._graph):
            self._graph["geography"] = about | {"arranged": True}

    def _delete_edges(self, vertices: Collection[int], arcs: Collection[Arc]) -> None:
        # If only vertices go, a radius or an undirected file can stay as it is.
        listed = self._listed_arcs() if arcs else [(self._arc(edge), edge) for edge in self._content["edges"]]
        self._content["edges"] = [
            edge for arc, edge in listed if arc not in arcs and not any(end in vertices for end in arc)
        ]

    def _delete_facilities(self, vertices: Collection[int], facilities: Collection[int]) -> None:
        """Remove facilities, and write down the colours of the others, which would otherwise follow their order."""
        described = zip(self._graph["facilities"], self._document.facilities, strict=True)
        self._graph["facilities"] = [
            {**entry, "palette": facility.palette}
            for number, (entry, facility) in enumerate(described)
            if number not in facilities and facility.at not in vertices
        ]

    def _delete_from_figures(self, vertices: Collection[int]) -> None:
        if not self._document.figures:
            return
        gone = {self._document.ids[vertex] for vertex in vertices}
        entries = self._graph["figures"]
        cleared = {name: without_vertices(entries[name], gone) for name in self._document.figures}
        self._graph["figures"] = entries | cleared

    def _check_unoccupied(self, vertices: set[int]) -> None:
        for number, facility in enumerate(self._document.facilities, 1):
            if facility.at in vertices:
                name = facility.name or f"f{number}"
                label = quoted(self._document.labels[facility.at])
                raise InputError(f"{name} stands on {label}, so that must stay a site. Move or remove {name} first.")

    def _check_unoccupied_in_figures(self, vertices: set[int]) -> None:
        for name, figure in self._document.figures.items():
            placements = [panel.placement for panel in figure.panels if isinstance(panel.placement, tuple)]
            occupied = vertices & {self._document.find(at) for placement in placements for at in placement}
            if occupied:
                raise InputError(
                    f"The figure {quoted(name)} has a facility on {quoted(self._document.labels[min(occupied)])}, "
                    "so that must stay a site. Change or remove the figure first."
                )

    def _replace_content(self, content: Entry) -> None:
        self._content = content
        self._graph = content["graph"]
        self._nodes = content["nodes"]

    @property
    def _original_size(self) -> int:
        return self._document.host.size

    @cached_property
    def _original_arcs(self) -> dict[Arc, None]:
        """Return the document's arcs as a set that keeps the host graph's order."""
        return dict.fromkeys((tail, head) for tail, head in self._document.host.arcs().tolist())

    def _arc(self, edge: Entry) -> Arc:
        source, target = (self._document.find(entry_id(edge, end, "edge", 0)) for end in ("source", "target"))
        return source, target

    def _edge(self, arc: Sequence[int]) -> Entry:
        return {"source": self._nodes[arc[0]]["id"], "target": self._nodes[arc[1]]["id"]}

    def _make_directed(self) -> None:
        """Write each edge of an undirected file as two arcs."""
        if not self._content["directed"]:
            self._content["edges"] += [_reversed(edge) for edge in self._content["edges"]]
            self._content["directed"] = True

    def _listed_arcs(self) -> list[tuple[Arc, Entry]]:
        """Write out every arc, also those of a radius or an undirected file, and return each with its entry.

        Only then can one arc be changed without the others.
        """
        self._make_directed()
        pairs = [(self._arc(edge), edge) for edge in self._content["edges"]]
        if self._graph.pop("radius_km", None) is not None:
            listed = {arc for arc, _ in pairs}
            pairs += [(arc, self._edge(arc)) for arc in self._original_arcs if arc not in listed]
        return pairs

    def _pin_centre(self) -> None:
        """Write down the centre of a map's projection, which would otherwise move when a vertex comes or goes."""
        terrain = self._document.terrain
        about = geography_entry(self._graph)
        if terrain and terrain.centre and (about or "geography" not in self._graph):
            self._graph["geography"] = {"projected": False, "lat": terrain.centre[0], "lon": terrain.centre[1]} | about

    def _place_on_globe(self, position: Point) -> Entry:
        """Return the latitude and longitude of a new vertex, or nothing if the game has no need of them."""
        terrain = self._document.terrain
        if terrain and terrain.centre:
            self._pin_centre()
            latitude, longitude = places.unproject(np.array(position), np.array(terrain.centre))[0].round(6).tolist()
            return {"lat": latitude, "lon": longitude}
        if self._graph.get("radius_km") is None and not self._graph.get("land"):
            return {}
        return self._place_among_neighbours(position)

    def _place_among_neighbours(self, position: Point) -> Entry:
        """Estimate a latitude and longitude where the positions follow no projection.

        Least squares fit an affine map from the nearest vertices' offsets to their degrees. The new vertex has the
        offset 0, so its degrees are the map's constant term.
        """
        if self._original_size < 3:
            raise InputError("A game of places needs three of them before one can be added by hand.")
        offsets = np.array(self._document.positions) - position
        near = np.argsort(np.hypot(*offsets.T))[:_NEIGHBOURS_IN_A_FIT]
        degrees = np.array([[float(self._nodes[vertex][key]) for key in ("lat", "lon")] for vertex in near])
        coefficients = np.linalg.lstsq(np.column_stack([np.ones(len(near)), offsets[near]]), degrees)[0]
        latitude, longitude = coefficients[0]
        return {"lat": round(float(np.clip(latitude, -90, 90)), 4), "lon": round(float(longitude), 4)}


def _with_figure(graph: Entry, name: str, entry: Entry | None, old_name: str = "") -> Entry:
    """Return the graph's "figures" with one added, renamed, replaced or removed. The others keep their order."""
    figures = {} if graph.get("figures") is None else graph["figures"]
    if not isinstance(figures, dict):
        raise InputError('The game file uses "figures" for something else. Rename that key to keep figures in it.')
    if not name.strip():
        raise InputError("A figure needs a name.")
    if name in figures and old_name not in ("", name):
        raise InputError(f"The game has a figure named {quoted(name)} already.")
    renamed = {(name if key == old_name else key): value for key, value in figures.items()} | {name: entry}
    return {key: value for key, value in renamed.items() if key != name or entry is not None}


def _weight_as_typed(value: Fraction, typed: str) -> int | Decimal | str:
    """Return a weight for the file, where a fraction stays a fraction and a decimal keeps its digits."""
    if value.denominator == 1:
        return int(value)
    return str(value) if "/" in typed else Decimal(typed)


def _reversed(edge: Entry) -> Entry:
    return {**edge, "source": edge["target"], "target": edge["source"]}


def _set_text(entry: Entry, key: str, text: str) -> None:
    """Set a key of an entry, or remove it if the text is empty."""
    if text:
        entry[key] = text
    else:
        entry.pop(key, None)
