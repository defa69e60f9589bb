"""Workers that die. Each goal here ends the process that runs it, which the test has started."""

import logging
import os
import socket
import threading
import time
from contextlib import suppress

import pytest

import flgviz
from flgviz.searching import pools

pytestmark = pytest.mark.slow
LOOPBACK = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": logging.CRITICAL}
OPTIONS = {"k": 2, "vertices": 6, "max_weight": 9, "trials": 1500, "seed": 1}


def goal_that_kills(marker, after, again=False):
    """It counts its calls in a file, and after so many one worker dies in mid-task, or every one `again`."""
    parent = os.getpid()

    def spread(game):
        with marker.open("ab") as file:
            file.write(b".")
            calls = file.tell()
        if os.getpid() != parent and calls >= after:
            with suppress(FileExistsError):  # Only one process can make the file.
                marker.with_suffix(".killed").touch(exist_ok=again)
                os._exit(1)
        loads = game.solve([game.vertices[0], game.vertices[-1]]).loads
        return loads[0] / loads[1]

    return spread


def text_of(found, folder):
    found.save(folder / "found.json")
    return (folder / "found.json").read_text()


@pytest.fixture
def undisturbed(tmp_path):
    return text_of(flgviz.search(goal_that_kills(tmp_path / "alone", 0), **OPTIONS, workers=1), tmp_path)


@pytest.fixture
def cluster():
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK) as cluster:
        yield cluster


def test_a_child_that_dies_halfway_loses_nothing(undisturbed, tmp_path):
    found = flgviz.search(goal_that_kills(tmp_path / "calls", 750), **OPTIONS, workers=2)
    assert (tmp_path / "calls.killed").exists()
    assert text_of(found, tmp_path) == undisturbed


def test_a_dask_worker_that_dies_halfway_loses_nothing(cluster, undisturbed, tmp_path):
    before = set(cluster.scheduler.workers)
    found = flgviz.search(goal_that_kills(tmp_path / "calls", 750), **OPTIONS, scheduler=cluster.scheduler_address)
    assert len(before - set(cluster.scheduler.workers)) == 1
    assert text_of(found, tmp_path) == undisturbed


def test_a_task_that_kills_every_child_ends_the_search_with_the_best_so_far(tmp_path):
    with pytest.warns(flgviz.InputWarning, match="lost its workers"):
        found = flgviz.search(goal_that_kills(tmp_path / "calls", 300, again=True), **OPTIONS, workers=2)
    assert found.value > 1
    assert not found.proved


def test_a_scheduler_that_goes_leaves_the_best_so_far(cluster, monkeypatch):
    monkeypatch.setattr(pools, "_CONNECTING_SECONDS", 2)

    def close_once_at_work():
        while cluster.scheduler.n_tasks < 12:
            time.sleep(0.05)
        cluster.close()

    closing = threading.Thread(target=close_once_at_work, daemon=True)
    closing.start()
    with pytest.warns(flgviz.InputWarning, match="lost its workers"):
        found = flgviz.search("anarchy", 2, 9, time_limit=120, scheduler=cluster.scheduler_address)
    closing.join()
    assert found.value == 1.5


def test_a_cluster_without_workers_is_named():
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(n_workers=0, **LOOPBACK) as cluster,
        pytest.warns(flgviz.InputWarning, match="no worker of the cluster took a task"),
    ):
        flgviz.search("anarchy", 2, 9, time_limit=0.5, scheduler=cluster.scheduler_address)


def test_an_address_without_a_scheduler_is_named(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(pools, "_CONNECTING_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(flgviz.InputError, match="No Dask scheduler answers at"):
            flgviz.search("anarchy", 2, 3, scheduler=f"tcp://127.0.0.1:{deaf.getsockname()[1]}")
