"""The layers or shared client sets that a view shows, each with a name and a colour."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from flgviz.game.distribution import Group
from flgviz.game.equilibrium import Equilibrium
from flgviz.numerals import exact
from flgviz.scene.marks.kinds import GroupKey, View
from flgviz.scene.marks.palette import Tint, layer_tint, tint
from flgviz.scene.reports import wording
from flgviz.sentences import say


@dataclass(frozen=True)
class NamedGroup:
    """A layer or a shared client set as it is drawn."""

    group: Group
    name: str
    tint: Tint

    @property
    def key(self) -> GroupKey:
        """The group's line in the side panel."""
        group = self.group
        return GroupKey(
            name=self.name,
            ratio=wording.ratio(group),
            exact=exact(group.load if group.level else group.weight),
            members=wording.facility_list(group.facilities),
            fill=self.tint.fill,
            outline=self.tint.outline,
        )


def named_groups(equilibrium: Equilibrium, view: View, colours: Sequence[str]) -> list[NamedGroup]:
    """Return the groups that a view shows, if any. `colours` are the facilities'."""
    if view == "layers" and equilibrium.rule.has_layers:
        return [
            NamedGroup(layer, say("group.layer", number=number + 1), layer_tint(number, equilibrium.layer_count))
            for number, layer in enumerate(equilibrium.layers)
        ]
    if view == "sets":
        return [
            NamedGroup(
                _with_weightless_vertices(equilibrium, group),
                say("group.set", letter=wording.set_letter(number)),
                # A set takes the hue of its first facility, so it keeps it while other sets come and go.
                tint(colours[group.facilities[0]]),
            )
            for number, group in enumerate(equilibrium.shared_sets)
        ]
    return []


def _with_weightless_vertices(equilibrium: Equilibrium, group: Group) -> Group:
    """Add each occupied vertex without weight whose first facility is in the group. It pays no one, so is in no set."""
    members = set(group.clients)
    for facility in group.facilities:
        vertex = equilibrium.placement[facility]
        first_there = equilibrium.facilities_at[equilibrium.occupied_number[vertex]][0]
        if facility == first_there and not equilibrium.host.weights[vertex]:
            members.add(vertex)
    return replace(group, clients=tuple(sorted(members)))
