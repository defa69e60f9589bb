"""The quick tier, and the settings that keep a run short.

`--quick` runs every test but those marked `slow` and those that open a browser, of which it keeps `SMOKE_TESTS`.
Mark a test as slow if it takes more than about a second, with all its parameters.
"""

import gc
import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

TESTS = Path(__file__).parent
SMOKE_TESTS = {
    "test_a_drop_solves_the_new_placement_and_moves_nothing_else",
    "test_play_ends_where_the_dynamics_do",
}
"""Each runs once, with the first of its parameters."""
SLOW_FILES = {TESTS / "web" / name for name in ("test_jobs.py", "test_memory.py", "test_triage.py")}

# The workers fill the cores already, and idle threads of the linear algebra spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# Container images often forbid bytecode. Every worker, server and job would then compile flgviz anew.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False

# At the default of 700 the collector takes a tenth of the run.
gc.set_threshold(50_000)

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=150, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests, and all but a few in the browser")


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: left out by --quick")
    if config.getoption("quick"):
        source = "".join(path.read_text(encoding="utf-8") for path in TESTS.glob("browser/**/test_*.py"))
        if gone := sorted(name for name in SMOKE_TESTS if f"def {name}(" not in source):
            raise pytest.UsageError(f"SMOKE_TESTS in tests/conftest.py names tests that are gone: {', '.join(gone)}")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        if item.path in SLOW_FILES:
            item.add_marker("slow")
    if config.getoption("quick"):
        kept = _quick_tier(items)
        config.hook.pytest_deselected(items=[item for item in items if item not in kept])
        items[:] = [item for item in items if item in kept]


def pytest_collection_finish():
    gc.freeze()


def _quick_tier(items):
    kept, wanted = set(), set(SMOKE_TESTS)
    for item in items:
        if getattr(item, "originalname", None) in wanted:
            wanted.remove(item.originalname)
            kept.add(item)
        elif not item.get_closest_marker("slow") and not _opens_a_browser(item):
            kept.add(item)
    return kept


def _opens_a_browser(item):
    return item.path.is_relative_to(TESTS / "browser") or "browser" in item.fixturenames
