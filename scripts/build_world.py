"""Build the countries under every map from npm's world-atlas 2.0.2, which has Natural Earth's 1:10m (public domain).

npm pack world-atlas@2.0.2
python -m scripts.build_world world-atlas-2.0.2.tgz
"""

import json
import sys
import tarfile
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from flgviz.scene.picture.world import FILE, STEPS_PER_DEGREE


def _ring(arcs: list[np.ndarray], numbers: list[int]) -> Any:
    """The source's rings lie on a sphere. Here one runs on past 180°, or is closed over the South Pole."""
    corners = np.concatenate([arcs[number] if number >= 0 else arcs[~number][::-1] for number in numbers])
    corners[:, 0] = np.unwrap(corners[:, 0], period=360)
    if abs(corners[0, 0] - corners[-1, 0]) > 180:
        corners = np.vstack([corners, (corners[-1, 0], -90), (corners[0, 0], -90)])
    if len(corners) < 4:
        return shapely.Polygon()
    return shapely.make_valid(shapely.Polygon(corners), method="structure", keep_collapsed=False)


def polygons(topology: dict[str, Any]) -> Iterator[Any]:
    scale, shift = (topology["transform"][key] for key in ("scale", "translate"))
    arcs = [np.cumsum(arc, axis=0) * scale + shift for arc in topology["arcs"]]
    for country in topology["objects"]["countries"]["geometries"]:
        for part in country["arcs"] if country["type"] == "MultiPolygon" else [country["arcs"]]:
            outer, *holes = sorted((_ring(arcs, ring) for ring in part), key=shapely.area, reverse=True)
            whole = shapely.difference(outer, shapely.union_all(holes)) if holes else outer
            turns = [shapely.transform(whole, lambda xy, by=by: xy + np.array([by, 0])) for by in (-360, 0, 360)]
            pieces = shapely.get_parts(shapely.intersection(turns, shapely.box(-180, -90, 180, 90)))
            yield from pieces[shapely.area(pieces) > 0]


if __name__ == "__main__":
    with tarfile.open(sys.argv[1]) as package:
        land = list(polygons(json.load(package.extractfile("package/countries-10m.json"))))
    _, corners, (rings, parts) = shapely.to_ragged_array(shapely.remove_repeated_points(land))
    steps = np.diff(np.round(corners * STEPS_PER_DEGREE).astype(np.int32), axis=0, prepend=np.int32(0))
    np.savez_compressed(FILE, steps=steps, rings=rings, parts=parts)
    print(f"{len(land):,} polygons, {len(corners):,} corners, {FILE.stat().st_size:,} bytes")
