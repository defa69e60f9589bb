import contextvars
import sys
import threading
import time
from contextlib import suppress

import pytest

from flgviz import watchdog
from flgviz.watchdog import StoppedError, run_until


def endless():
    while True:
        with suppress(Exception):
            sum(range(100))


def at_once(seconds):
    return True


def never(seconds):
    return False


def test_a_result_and_an_error_pass_through():
    assert run_until(lambda: 7, never) == 7
    with pytest.raises(ZeroDivisionError):
        run_until(lambda: 1 / 0, never)


def test_a_call_is_stopped_and_leaves_no_context_variable_set():
    variable = contextvars.ContextVar("variable", default="as before")
    with pytest.raises(StoppedError):
        run_until(lambda: variable.set("changed") and endless(), lambda seconds: seconds > 0.05)
    assert variable.get() == "as before"


def test_a_call_that_swallows_the_interruption_gets_another(monkeypatch):
    monkeypatch.setattr(watchdog, "_REPEAT_SECONDS", 0.15)

    def stubborn():
        with suppress(BaseException):
            endless()
        endless()

    with pytest.raises(StoppedError):
        run_until(stubborn, at_once)


def test_nested_calls_are_stopped_each_by_its_own_condition():
    def inner(should_stop):
        with suppress(StoppedError):
            run_until(endless, should_stop)
        return "went on"

    assert run_until(lambda: inner(at_once), never) == "went on"
    with pytest.raises(StoppedError):
        run_until(lambda: inner(never), at_once)


def test_an_import_is_left_to_finish(tmp_path, monkeypatch):
    asked = []
    (tmp_path / "slow_module.py").write_text("import sys\nwhile len(sys.asked) < 3: pass\nis_whole = True")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "asked", asked, raising=False)
    with pytest.raises(StoppedError):
        run_until(lambda: __import__("slow_module") and endless(), lambda _: not asked.append(None))
    assert sys.modules.pop("slow_module").is_whole


def test_an_interruption_never_arrives_after_its_call(monkeypatch):
    """Each call ends just as the watchdog decides to stop it."""
    monkeypatch.setattr(watchdog, "_ROUND_SECONDS", 0.001)
    for count in range(100):
        decided = threading.Lock()
        decided.acquire()

        def should_stop(seconds, decided=decided, pause=count % 2):
            with suppress(RuntimeError):
                decided.release()
            if pause:
                time.sleep(0.001)
            return True

        with suppress(StoppedError):
            run_until(decided.acquire, should_stop)
        time.sleep(0.001)


def test_threads_switch_more_often_only_while_a_slow_call_runs():
    def wait_for_short_switches():
        while sys.getswitchinterval() > 0.001:
            time.sleep(0.01)

    run_until(wait_for_short_switches, lambda seconds: seconds > 60)
    deadline = time.monotonic() + 60
    while sys.getswitchinterval() < 0.001:
        assert time.monotonic() < deadline
        time.sleep(0.01)
