"""What the side panel tells of the facility or client under the pointer."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from flgviz.game.equilibrium import Equilibrium
from flgviz.numerals import counted, distinct, exact, short
from flgviz.scene.picture.focus import client_focus, facility_focus
from flgviz.scene.picture.sites import is_square
from flgviz.scene.reports.wording import facility_list, facility_tag, vertex_list
from flgviz.web.server.replies import Answer, cell
from flgviz.web.server.request import Request

_MOST_ROWS = 200


def _in_full(value: Fraction) -> str:
    return short(value) + (f" (exactly {exact(value)})" if short(value).startswith("≈") else "")


def _facility(request: Request) -> Answer:
    equilibrium = request.equilibrium
    labels = request.cached.document.labels
    host = equilibrium.host
    facility = request.index("facility", len(request.placement))
    vertex = request.placement[facility]
    name = request.facilities[facility].name
    clients = host.attraction_range(vertex).tolist()
    pays = {client: equilibrium.proportions(client).get(facility, 0) * host.weight(client) for client in clients}
    clients.sort(key=pays.__getitem__, reverse=True)
    in_range = sum(map(host.weight, clients), Fraction(0))
    return {
        "title": f"{facility_tag(facility)}{f' ({name})' if name else ''} at {labels[vertex]}",
        "text": f"Its attraction range has {counted(len(clients), 'client')}, of total weight {short(in_range)}. "
        f"What they pay it is its load, {_in_full(equilibrium.loads[facility])}.",
        "columns": ["Client", "Weight", f"Pays {facility_tag(facility)}"],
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


def _client(request: Request) -> Answer:
    equilibrium = request.equilibrium
    labels = request.cached.document.labels
    client = request.index("vertex", equilibrium.host.size)
    loads = equilibrium.loads
    shares = equilibrium.shares(client)
    in_range = sorted(equilibrium.facilities(equilibrium.partition.range_of(client)), key=loads.__getitem__)
    columns: dict[str, Callable[[int], Fraction]] = {"Load": loads.__getitem__}
    if request.cached.document.measures:
        columns = {"Distance": partial(equilibrium.distance, client)} | columns
    if equilibrium.rule.cost:
        cost = partial(equilibrium.rule.cost, equilibrium, client)
        in_range.sort(key=cost)
        if equilibrium.rule.cost is not Equilibrium.distance:
            columns["Cost"] = cost
    columns["Gets"] = lambda facility: shares.get(facility, Fraction(0))
    reach = equilibrium.host.shopping_range(client).tolist()
    is_plain = equilibrium.rule.has_layers or len(in_range) < 2 or not shares
    why = _why(in_range, loads, shares) if is_plain else equilibrium.rule.summary
    kind = "Client"
    text = f"Shopping range: {vertex_list(request.cached.document, reach)}. {why}"
    if is_square(host := equilibrium.host, client):
        clients = [each for each in host.attraction_list(client) if host.weights[each]]
        weight = short(sum(map(host.weight, clients), Fraction(0)))
        draw = f"A facility here has {counted(len(clients), 'client')} in range, of total weight {weight}."
        kind = "Site"
        text = f"{draw} {text}" if host.weights[client] else draw
    return {
        "title": f"{kind} {labels[client]}, weight {_in_full(equilibrium.host.weight(client))}",
        "text": text,
        "columns": ["In range" if len(columns) > 2 else "Facility in range", *columns],
        "rows": [
            {
                "idle": facility not in shares,
                "cells": [
                    {
                        "text": f"{facility_tag(facility)} at {labels[request.placement[facility]]}",
                        "colour": request.colours[facility],
                    },
                    *(cell(value(facility)) for value in columns.values()),
                ],
            }
            for facility in in_range[:_MOST_ROWS]
        ],
        "more": max(len(in_range) - _MOST_ROWS, 0),
        "focus": client_focus(request.picture.geometry, request.shown, client, request.window),
    }


def _why(in_range: list[int], loads: tuple[Fraction, ...], shares: dict[int, Fraction]) -> str:
    """Why a client splits as it does. `in_range` runs from the lowest load up."""
    if not in_range:
        return "No facility is there, so it is uncovered and spends nothing."
    if not shares:
        return "It has no weight to spend."
    if len(in_range) == 1:
        return f"Only {facility_tag(in_range[0])} is there, so it gets everything."
    least = loads[in_range[0]]
    paid = tuple(shares)
    tied = tuple(facility for facility in in_range if loads[facility] == least and facility not in shares)
    crowded = tuple(facility for facility in in_range if loads[facility] > least)
    low, high = distinct(least, loads[crowded[0]] if crowded else least)
    if len(paid) == 1:
        why = f"{facility_list(paid)} has the least load there, {low}, and gets everything."
    else:
        why = f"It splits so that {facility_list(paid)} stay level at {low}, the least load there."
    if tied:
        why += f" Moving weight to {facility_list(tied)}, also at {low}, would only raise the load it meets."
    if crowded:
        why += f" It avoids {facility_list(crowded)}, at {high}{' or more' if len(crowded) > 1 else ''}."
    return why


CHANNELS = {"details": lambda request: _facility(request) if request.has("facility") else _client(request)}
