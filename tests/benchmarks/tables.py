"""Opening a long table of distances."""

import numpy as np
import pandas as pd

import flgviz
from tests.benchmarks.rows import Row, side_by_side, timed

RADIUS = 6000


def write_table(path, clients, seed):
    """From random tracts to 200 random sites, in a square of 100 km. Returns how many pairs are within the radius."""
    rng = np.random.default_rng(seed)
    homes, sites = rng.random((clients, 1, 2)) * 1e5, rng.random((1, 200, 2)) * 1e5
    metres = np.linalg.norm(homes - sites, axis=2).round(3).ravel()
    origins, ends = [f"06075{n:06}" for n in range(clients)], [f"Store_{n}" for n in range(200)]
    table = {"origin": np.repeat(origins, 200), "destination": np.tile(ends, clients), "distance": metres}
    pd.DataFrame(table).to_csv(path, index=False)
    return int((metres <= RADIUS).sum())


def table_rows(seed, folder):
    long, short = folder / "long.csv", folder / "short.csv"
    arcs = write_table(long, 5000, seed)
    write_table(short, 500, seed)
    assert f"{arcs:,} arcs" in flgviz.load(long, radius=RADIUS).report
    ours, theirs, tenth = side_by_side(
        7,
        timed(lambda: flgviz.load(long, radius=RADIUS)),
        timed(lambda: pd.read_csv(long)),
        timed(lambda: flgviz.load(short, radius=RADIUS)),
    )
    yield Row("Opening a million pairs, against pandas.read_csv", ours, theirs)
    yield Row("Opening a million pairs, against 100,000", ours, tenth)
