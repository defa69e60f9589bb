"""The paper's terms, as the page explains them. docs/model.md has the same table."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Term:
    """A term with its meaning, which the page shows wherever the term occurs."""

    name: str
    meaning: str
    pattern: str = ""
    """A regular expression for its other forms."""


GLOSSARY = [
    Term("host graph", "The directed graph of the game. Every vertex is a client, and by default also a site."),
    Term("client", "A vertex, as a customer with a weight to spend. The arc u → v lets client u shop at v.", "clients"),
    Term(
        "site",
        "A vertex on which a facility may stand. Where some vertex is none, the sites are drawn square.",
        "sites",
    ),
    Term("facility", "A shop, drawn as a square token. It picks a site, and wants a high load.", "facilities"),
    Term("placement", "A site for each of the k facilities. They may share one.", "placements"),
    Term("shopping range", "N(v): where client v may shop. That is v itself and the heads of its arcs."),
    Term("attraction range", "A(f): the clients who may shop at facility f."),
    Term("covered", "Having a facility in range. A covered client spends its whole weight.", "uncovered"),
    Term("distribution", "The share of its weight that each client puts on each facility.", "shares"),
    Term("load", "The weight that a facility receives in total. Clients avoid high loads.", "loads"),
    Term("client equilibrium", "A distribution in which no client can do better by splitting differently."),
    Term("client rule", "How clients split their weight: balance, uniform, waiting, nearest or blend."),
    Term("mean distance", "How far the spent weight travels, on average."),
    Term(
        "MNS",
        "Minimum neighbourhood set: the largest set of facilities with the least weight in range for each member.",
        "minimum neighbourhood set",
    ),
    Term(
        "layer",
        "An MNS with its clients. Its members share their weight equally, and the next layer is the MNS of the rest.",
        "layers",
    ),
    Term(
        "shared client set", "Facilities that are linked by clients who split between them.", "shared (?:client )?sets?"
    ),
    Term("catchment", "The clients who give most of their weight to one facility."),
    Term("best response", "The site at which a facility gets most, while the others stay.", "best responses"),
    Term(
        "stable",
        "No facility can raise its load by moving, once the clients have settled again. The paper calls it an SPE.",
        "stable placements?",
    ),
    Term("factor", "The most by which a facility can multiply its load by moving. It is 1 where all is stable."),
    Term("dynamics", "Facilities making best responses, one at a time."),
    Term("potential", "The loads in rising order. Each improving move raises the first entry that it changes."),
    Term("welfare", "The total weight of the covered clients."),
    Term("optimum", "The highest welfare of any placement."),
    Term("price of anarchy", "The optimum over the welfare of the worst stable placement. It is at most 2."),
    Term("price of stability", "The optimum over the welfare of the best stable placement."),
    Term("utility system", "A game in which each player gets at least what the welfare would lose without it."),
    Term("facility variety", "The number of facilities in range, summed over the clients."),
    Term("augmenting path", "A way to send more flow from s to t, along arcs with room or against arcs with flow."),
]
