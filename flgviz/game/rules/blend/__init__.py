"""Clients who pay (1 − α) · distance + α · load, and use only their cheapest facilities.

**The problem.** Divide that cost by α, and a client pays *travel* + load, where travel is (1 − α) / α times the
distance. The equilibria are the minimisers of Σ load² / 2 + Σ share · travel, as in Beckmann, McGuire and Winsten's
programme for a Wardrop equilibrium (Studies in the Economics of Transportation, 1956). That is a transportation problem
with a quadratic cost at each facility. Its loads are unique, and its shares need not be.

**The method.** The loads are found by dual ascent with exact line searches, in integers: sets of occupied vertices move
up or down together, and a minimum cut tells which. The moves are those of Bertsekas's relaxation method for network
flows (Network Optimization: Continuous and Discrete Models, 1998). As in an active-set method for a quadratic
programme, a moving set takes in each tie that blocks it, until it reaches the optimum for those ties. `ascent.py`
proves that this combination ends. In a large game an interior-point method in floats first guesses the loads and who
shops where. The guess only saves time, since every result is checked exactly. Where the facilities are many and
each has few clients, a trial of a move needs no guess, and starts from the exact loads before the move.

**The cost.** For m occupied vertices, a step takes at most one maximum flow and m line searches, each of which sorts
the clients concerned. The number of steps has a bound that does not depend on the weights, the lengths or α. That bound
is exponential, but random games need only a few line searches for each occupied vertex.

Read the files in this order.

1. `ascent.py` is the exact method, on plain lists.
2. `market.py` brings a host graph into that form, and leaves out the options that no client uses.
3. `interior.py` makes the guess. It can be skipped, as no result depends on it.
4. `rule.py` gives the distribution, and declares the rule.
5. `deviations.py` has the bounds with which `../learning.py` finds a best response.
"""
