"""The games that come with flgviz."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from flgviz.errors import InputError, quoted
from flgviz.files.document import json_text
from flgviz.resources import resource_folder

OPENING_SAMPLE = "improving_move"

# The sections of the Examples menu, in teaching order.
_SECTIONS = {
    "The paper's figures": ["figure_1", "improving_move", "three_layers", "flow_network", "stars_k3_x4", "sat"],
    "One idea each": [
        "balancing_client",
        "many_distributions",
        "equal_loads_apart",
        "starved",
        "weighted_path",
        "anarchy_and_stability",
    ],
    "Clients who weigh distance": ["beach", "corner_shop", "restless_ring"],
    "Real maps": ["georgia", "us_cities"],
}
SAMPLE_NAMES = [name for names in _SECTIONS.values() for name in names]


@dataclass(frozen=True)
class Sample:
    """A sample is listed by its title and description, in a section of the Examples menu."""

    name: str
    section: str
    title: str
    description: str


@cache
def samples() -> tuple[Sample, ...]:
    """Return all samples, in the order of the menu."""
    found = []
    for section, names in _SECTIONS.items():
        for name in names:
            # Only the lines before the vertices are parsed, so that a large map does not slow the start.
            head = sample_path(name).read_text(encoding="utf-8").partition(',\n "nodes"')[0]
            graph = json_text.parse(head + "}")["graph"]
            found.append(Sample(name, section, graph["title"], graph["description"]))
    return tuple(found)


def sample_path(name: str) -> Path:
    if name not in SAMPLE_NAMES:
        raise InputError(f"There is no sample {quoted(name)}.")
    return resource_folder("sample_graphs") / f"{name}.json"
