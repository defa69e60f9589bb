import argparse
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.benchmarks import blend, classroom, distance, gambit, games, page, searching, solver, tables
from tests.benchmarks.rows import HEADER
from tests.browser.driver import launch

PARTS = [
    "country",
    "distance",
    "blend",
    "textbook",
    "equilibria",
    "search",
    "scale",
    "tables",
    "drop",
    "live",
    "start",
    "class",
    "memory",
]


def rows(options, folder):
    name, data = games.country(options.radius, options.seed)
    parts = options.only or PARTS
    if "country" in parts:
        yield from solver.country_rows(name, data)
    if "distance" in parts:
        yield from distance.distance_rows(name, data)
    if "blend" in parts:
        yield from blend.blend_rows(options.seed, folder)
    if "textbook" in parts:
        yield solver.textbook_row(options.seed)
    if "equilibria" in parts:
        yield from gambit.equilibria_rows(options.seed)
    if "search" in parts:
        yield from searching.search_rows(options.seed)
    if "scale" in parts:
        yield solver.scaling_row(options.seed, folder)
    if "tables" in parts:
        yield from tables.table_rows(options.seed, folder)
    if "class" in parts:
        yield from classroom.class_rows(options.seconds, options.seed)
    if "memory" in parts:
        yield classroom.memory_row(4 * options.seconds, options.seed)
    if not {"scale", "drop", "live", "start"} & set(parts):
        return
    with sync_playwright() as playwright:
        browser = launch(playwright)
        if "scale" in parts:
            yield page.scaling_row(browser, options.seed, folder)
        if "drop" in parts:
            yield from page.drop_rows(browser, name, data, options.seed, folder)
        if "live" in parts:
            yield from page.live_rows(browser, options.seed, folder)
        if "start" in parts:
            yield page.start_row(browser)


def main():
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description="Measure the rows of docs/speed.md.")
    parser.add_argument("--radius", type=float, default=150, help="in km (default: 150)")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--seconds", type=float, default=40, help="of each run of the class (default: 40)")
    parser.add_argument("--only", choices=PARTS, nargs="+")
    options = parser.parse_args()
    print(HEADER)
    with tempfile.TemporaryDirectory() as folder:
        for row in rows(options, Path(folder)):
            print(row, flush=True)


if __name__ == "__main__":
    main()
