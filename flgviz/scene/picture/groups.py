"""The layers or shared client sets that a view shows, each with a name and a colour."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from flgviz.game.distribution import Group
from flgviz.game.equilibrium import Equilibrium
from flgviz.numerals import exact
from flgviz.scene.marks.kinds import GroupKey, View
from flgviz.scene.marks.palette import Tint, layer_tint, tint
from flgviz.scene.reports import wording


@dataclass(frozen=True)
class NamedGroup:
    group: Group
    name: str
    tint: Tint

    @property
    def key(self) -> GroupKey:
        members = wording.facility_list(self.group.facilities)
        ratio = wording.ratio(self.group)
        return GroupKey(
            self.name,
            ratio,
            exact(self.group.load if self.group.level else self.group.weight),
            members,
            self.tint.fill,
            self.tint.outline,
        )


def named_groups(equilibrium: Equilibrium, view: View, colours: Sequence[str]) -> list[NamedGroup]:
    if view == "layers" and equilibrium.rule.has_layers:
        layers = equilibrium.layers
        return [
            NamedGroup(layer, f"Layer {n + 1}", layer_tint(n, equilibrium.layer_count))
            for n, layer in enumerate(layers)
        ]
    if view == "sets":
        # A set takes the hue of its first facility, so it keeps it while other sets come and go.
        return [
            NamedGroup(
                _with_sites(equilibrium, group), f"Set {wording.set_letter(n)}", tint(colours[group.facilities[0]])
            )
            for n, group in enumerate(equilibrium.shared_sets)
        ]
    return []


def _with_sites(equilibrium: Equilibrium, group: Group) -> Group:
    """A weightless vertex pays no one, so it is drawn with the first facility that stands on it."""
    sites = {
        vertex
        for facility in group.facilities
        if not equilibrium.host.weights[vertex := equilibrium.placement[facility]]
        and equilibrium.facilities_at[equilibrium.occupied_number[vertex]][0] == facility
    }
    return replace(group, clients=tuple(sorted({*group.clients, *sites})))
