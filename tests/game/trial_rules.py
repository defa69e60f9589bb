"""Two small rules that flgviz does not ship. They promise little, so they take the slow, safe ways."""

from flgviz.game.equilibrium import Rule
from flgviz.game.rules.own import ByShares


def first_in_range(clients, placement):
    return [{client.facilities[0]: client.weight} for client in clients]


def home_first(clients, placement):
    for client in clients:
        chosen = [facility for facility in client.facilities if placement[facility] == client.vertex]
        chosen = chosen or client.facilities
        yield dict.fromkeys(chosen, client.weight / len(chosen))


FIRST = Rule(
    name="first", summary="Each client takes the first facility in its range.", solver=ByShares(first_in_range)
)
HOME = Rule(
    name="home",
    summary="Each client prefers the facilities on its own vertex.",
    solver=ByShares(home_first),
    anonymous=True,
)
