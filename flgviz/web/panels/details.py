"""The card in the side panel for the facility or the vertex under the pointer, and what lights up for it."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from flgviz.game.equilibrium import Equilibrium, Loads
from flgviz.game.host import HostGraph
from flgviz.numerals import distinct, exact, short
from flgviz.scene.picture.focus import client_focus, facility_focus
from flgviz.scene.picture.sites import is_square
from flgviz.scene.reports.wording import facility_list, facility_tag, vertex_list
from flgviz.sentences import say
from flgviz.web.server.replies import Answer, cell
from flgviz.web.server.request import Request

_MOST_ROWS = 200


def _details(request: Request) -> Answer:
    return _facility_card(request) if request.has("facility") else _vertex_card(request)


def _facility_card(request: Request) -> Answer:
    """List the clients in a facility's attraction range, from the one who pays it most."""
    equilibrium = request.equilibrium
    labels = request.cached.document.labels
    host = equilibrium.host
    facility = request.index("facility", len(request.placement))
    tag = facility_tag(facility)
    vertex = request.placement[facility]
    name = request.facilities[facility].name
    clients = host.attraction_range(vertex).tolist()
    pays = {client: equilibrium.proportions(client).get(facility, 0) * host.weight(client) for client in clients}
    clients.sort(key=pays.__getitem__, reverse=True)
    return {
        "title": say(
            "card.named_facility" if name else "card.facility", facility=tag, name=name, vertex=labels[vertex]
        ),
        "text": say(
            "card.attraction_range",
            clients=_client_count(clients),
            weight=_total_weight(host, clients),
            load=_with_exact_value(equilibrium.loads[facility]),
        ),
        "columns": [say("column.client"), say("column.weight"), say("column.pays", facility=tag)],
        "rows": [
            {
                "idle": not pays[client],
                "cells": [{"text": labels[client]}, cell(host.weight(client)), cell(pays[client])],
            }
            for client in clients[:_MOST_ROWS]
        ],
        "more": max(len(clients) - _MOST_ROWS, 0),
        "focus": facility_focus(request.picture.geometry, request.shown, facility, request.colours, request.window),
    }


def _vertex_card(request: Request) -> Answer:
    """List the facilities in a client's shopping range, from the one that it likes best."""
    equilibrium = request.equilibrium
    labels = request.cached.document.labels
    host = equilibrium.host
    client = request.index("vertex", host.size)
    shares = equilibrium.shares(client)
    in_range = sorted(equilibrium.facilities(equilibrium.partition.range_of(client)), key=equilibrium.loads.__getitem__)
    if equilibrium.rule.cost:
        in_range.sort(key=partial(equilibrium.rule.cost, equilibrium, client))
    columns = _columns(request, client, shares)

    def row(facility: int) -> Answer:
        place = say("card.facility", facility=facility_tag(facility), vertex=labels[request.placement[facility]])
        numbers = [cell(value(facility)) for value in columns.values()]
        return {
            "idle": facility not in shares,
            "cells": [{"text": place, "colour": request.colours[facility]}, *numbers],
        }

    weight = _with_exact_value(host.weight(client))
    return {
        "title": say("card.site" if is_square(host, client) else "card.client", vertex=labels[client], weight=weight),
        "text": _vertex_text(request, client, in_range, shares),
        # More columns leave less room for the first.
        "columns": [say("column.in_range" if len(columns) > 2 else "column.facility_in_range"), *columns],
        "rows": [row(facility) for facility in in_range[:_MOST_ROWS]],
        "more": max(len(in_range) - _MOST_ROWS, 0),
        "focus": client_focus(request.picture.geometry, request.shown, client, request.window),
    }


def _columns(request: Request, client: int, shares: dict[int, Fraction]) -> dict[str, Callable[[int], Fraction]]:
    """Return the heads of a client's columns of numbers, each with what it shows for a facility."""
    equilibrium = request.equilibrium
    cost = equilibrium.rule.cost
    columns: dict[str, Callable[[int], Fraction]] = {}
    if request.cached.document.measures:
        columns[say("column.distance")] = partial(equilibrium.distance, client)
    columns[say("column.load")] = equilibrium.loads.__getitem__
    if cost and cost is not Equilibrium.distance:
        columns[say("column.cost")] = partial(cost, equilibrium, client)
    columns[say("column.gets")] = lambda facility: shares.get(facility, Fraction(0))
    return columns


def _vertex_text(request: Request, vertex: int, in_range: list[int], shares: dict[int, Fraction]) -> str:
    """Tell of a vertex as a site, if only some are sites, and as a client, unless it is a site without weight."""
    equilibrium = request.equilibrium
    host = equilibrium.host
    sentences = []
    if is_square(host, vertex):
        clients = [client for client in host.attraction_list(vertex) if host.weights[client]]
        sentences.append(say("card.site_range", clients=_client_count(clients), weight=_total_weight(host, clients)))
    if host.weights[vertex] or not is_square(host, vertex):
        shopping_range = vertex_list(request.cached.document, host.shopping_range(vertex).tolist())
        sentences.append(say("card.shopping_range", vertices=shopping_range))
        sentences.append(_why(equilibrium, in_range, tuple(shares)))
    return " ".join(sentences)


def _why(equilibrium: Equilibrium, in_range: list[int], paid: tuple[int, ...]) -> str:
    """Say why a client pays these of the facilities in its range."""
    if not in_range:
        return say("split.uncovered")
    if not paid:
        return say("split.weightless")
    if len(in_range) == 1:
        return say("split.only_one", facility=facility_tag(in_range[0]))
    if not equilibrium.rule.has_layers:
        return equilibrium.rule.summary
    return _why_balanced(equilibrium.loads, in_range, paid)


def _why_balanced(loads: Loads, in_range: list[int], paid: tuple[int, ...]) -> str:
    """Explain the choice of one of the paper's clients. `in_range` runs from the lowest load up."""
    least = loads[in_range[0]]
    tied = tuple(facility for facility in in_range if loads[facility] == least and facility not in paid)
    crowded = tuple(facility for facility in in_range if loads[facility] > least)
    low, high = distinct(least, loads[crowded[0]] if crowded else least)
    sentences = [say("split.least" if len(paid) == 1 else "split.level", facilities=facility_list(paid), load=low)]
    if tied:
        sentences.append(say("split.tied", facilities=facility_list(tied), load=low))
    if crowded:
        key = "split.avoids_one" if len(crowded) == 1 else "split.avoids_several"
        sentences.append(say(key, facilities=facility_list(crowded), load=high))
    return " ".join(sentences)


def _client_count(clients: list[int]) -> str:
    return say("count.client") if len(clients) == 1 else say("count.clients", count=f"{len(clients):,}")


def _total_weight(host: HostGraph, clients: list[int]) -> str:
    return short(sum(map(host.weight, clients), Fraction(0)))


def _with_exact_value(value: Fraction) -> str:
    """Write a number in its short form, and exactly as well if that form is rounded."""
    text = short(value)
    return say("card.exactly", rounded=text, exact=exact(value)) if text.startswith("≈") else text


CHANNELS = {"details": _details}
