"""The paper's client rule, `balance`: each client shops only at the least loaded facilities in its range.

The paper is Krogmann, Lenzner, Molitor and Skopalik, "Two-Stage Facility Location Games with Strategic Clients and
Facilities", IJCAI 2021. Every result here is exact, and no float is used.

Loads
-----
Cap every facility of a connected component at the component's mean load, and find a maximum flow from the clients to
the facilities. If all weight fits, the mean is everyone's load. If not, the minimum cut separates the facilities above
the mean from the rest, and each side is solved on its own. For k facilities that takes fewer than 2k flows, whatever
the weights. The loads are the lexicographically optimal base of the coverage polymatroid (Fujishige, 1980). The flows
are found by a variant of push-relabel (Goldberg and Tarjan, 1988), and each goes on from where the last one ended.

Best responses
--------------
Take the facility out, and let it come back as a newcomer at a vertex v. To get more than a load λ there, it must find
more than λ(|S| + 1) of weight in the ranges of v and S together, for every set S of the opponents above λ. So one such
set, a cut, can rule out thousands of vertices in a few array operations. The search tries the most promising vertex
that is left, with one flow. If the vertex is no better than the best so far, the flow yields a cut that rules it out,
usually with many of its neighbours. If it is better, further flows find its load, which becomes the new λ. At worst
every vertex needs a trial or two. In practice a few do.

Terms
-----
occupied vertex  A vertex with at least one facility. They are numbered from 0, and a set of them is a bit mask.
client type      The set of occupied vertices that some clients have in range. Those clients are treated as one.
preflow          An assignment of all covered weight to occupied vertices in range. It need not be an equilibrium.
block            A connected part of one of the paper's layers. Its facilities have the same load.
level            A load as an integer that compares as the load does.
warm start       Solving a placement from the preflow and the blocks of a similar one.
opponents        All facilities but the one that looks for a better vertex, which is the *newcomer*.
reduced game     The opponents above a given load, with the clients whom no other opponent covers.
trial            One flow that tells whether the newcomer gets a given load at one vertex.
cut, slack       A set S of opponents, and the weight in range of v and S beyond λ(|S| + 1).
bottleneck       The cut that a trial finds.
candidates       The sites with enough weight in range to be some facility's best response.
survivors        The candidates that no cut has ruled out yet.

Weights and loads inside this package are the host graph's scaled ones, so weights are integers.

An example
----------
Three clients a, b and c weigh 1, 1 and 7, and b may also shop at a and at c. Facility 0 is on a, and 1 and 2 are on c.
The mean load is 3, but c's 7 do not fit into two facilities capped at 3. So the minimum cut separates c from a, and b
shops on the lower side:

>>> from fractions import Fraction
>>> from flgviz.game.host import HostGraph
>>> from flgviz.game.rules import BALANCE
>>> a, b, c = range(3)
>>> host = HostGraph([Fraction(1), Fraction(1), Fraction(7)], arcs=[(b, a), (b, c)])
>>> equilibrium = BALANCE.solve(host, (a, c, c))
>>> [str(load) for load in equilibrium.loads]
['2', '7/2', '7/2']

Can facility 0 get more than λ = 2? At b it has only 1 in range, so the empty cut has the slack 1 − 2 and rules b out.
At c the cut of both opponents has the slack 8 − 3·2 = 2, so c survives. Its trial gives 8/3:

>>> equilibrium.response(0)
Response(vertex=2, load=Fraction(8, 3))

The files, in the order in which to read them
---------------------------------------------
1. `preflow.py`: the preflow, and the maximum flow that goes on from it.
2. `loads.py`: the blocks of a placement, from scratch or by a warm start.
3. `opponents.py`: what a newcomer gets at one vertex.
4. `pruning.py`: the candidates, and the cuts that rule them out.
5. `best_response.py`: the search, and the hints that one search leaves for the next.
6. `rule.py`: the rule itself, with its layers and its fixed distribution.
7. `flow.py`: a plain maximum flow from scratch, which fixes that distribution.

Two files stand apart. `textbook.py` follows the paper's Algorithms 1 and 2 step for step, so that they can be watched,
and `unfinished.py` presents one of its steps as an equilibrium.
"""
