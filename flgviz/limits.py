"""The sizes past which flgviz refuses input."""

from dataclasses import dataclass

from flgviz.errors import InputError


class LimitError(InputError):
    """Input that is too large, whatever else it holds."""


@dataclass(frozen=True)
class Limit:
    """The most of something that flgviz takes. `unit` names it in the plural, for the message."""

    most: int
    unit: str

    def check(self, count: int) -> None:
        if count > self.most:
            raise LimitError(f"{count:,} {self.unit} are more than the limit of {self.most:,}.")


FILE_BYTES = Limit(100_000_000, "bytes")
UNPACKED_BYTES = Limit(100_000_000, "unpacked bytes")
SHEET_CELLS = Limit(25_000_000, "cells in a sheet")
JSON_VALUES = Limit(20_000_000, "values in a JSON file")
COLUMNS = Limit(16_384, "columns in a table")
DOT_REPEATS = Limit(10_000_000, "repeats of defaults and of subgraphs' vertices")
NESTING = Limit(100, "levels of nesting")
VERTICES = Limit(100_000, "vertices")
ARCS = Limit(5_000_000, "arcs")
ATTRIBUTES = Limit(25_000_000, "attributes of all vertices together")
EDGE_ATTRIBUTES = Limit(25_000_000, "attributes of all edges together")
DRAWN_VERTICES = Limit(10_000, "vertices to draw")
FACILITIES = Limit(1_000, "facilities")
WAITING_LINKED_VERTICES = Limit(100, "occupied vertices that waiting clients link")
EXPORTED_STEPS = Limit(2_000, "moves in an export")
EXPORTED_VERTICES = Limit(1_000_000, "vertices in all steps together")
TIKZ_VERTICES = Limit(10_000, "vertices in all steps of a TikZ picture")
PANELS = Limit(2_001, "panels in a figure")
FIGURE_ITEMS = Limit(10_000, "entries in a list of a figure")
NETWORK_CLIENTS = Limit(30, "clients in the flow network of a figure")
ANIMATED_PIXELS = Limit(1_000_000_000, "pixels in all frames of a GIF")

# The solver relies on TOTAL_WEIGHT × FACILITIES fitting into a 64-bit integer.
TOTAL_WEIGHT = 10**15
WEIGHT_DECIMALS = 6
