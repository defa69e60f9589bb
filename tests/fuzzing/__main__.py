"""A long run. It prints the shortest input for each kind of fault."""

import argparse
import itertools
import random
import re
import resource
import signal
import sys
import time
import traceback
import warnings
from collections import Counter

from tests.fuzzing.targets import TARGETS, attempt

_SECONDS_FOR_ONE = 3
_LONGEST_RUN = 30_000
_TURN = 0.1


class _TooSlow(BaseException):
    pass


def _interrupt(*_):
    raise _TooSlow


def _kind(name, error):
    """Name a fault by the last line of flgviz that it came through, so that its repeats can be told."""
    own = [frame for frame in traceback.extract_tb(error.__traceback__) if "/flgviz/" in frame.filename]
    if isinstance(error, AssertionError) and not own:
        return f"{name}: {str(error)[:40]}"
    return f"{type(error).__name__} at {own[-1].filename}:{own[-1].lineno}" if own else repr(error)


def _shown(data):
    return re.sub(rb"(?s)(.{1,12}?)\1{30,}", rb"<many of \1>", data)[:900]


def main():
    parser = argparse.ArgumentParser(prog="scripts/fuzz", description=__doc__)
    parser.add_argument("seconds", type=float)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--target", choices=TARGETS, action="append")
    options = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9,) * 2)
    signal.signal(signal.SIGPROF, _interrupt)
    warnings.simplefilter("error", RuntimeWarning)
    tried = Counter()
    accepted = Counter()
    faults = {}
    end = time.monotonic() + options.seconds
    for name in itertools.takewhile(lambda _: time.monotonic() < end, itertools.cycle(options.target or TARGETS)):
        turn = time.monotonic() + _TURN
        while time.monotonic() < turn:
            tried[name] += 1
            generator = random.Random(f"{options.seed} {name} {tried[name]}")
            data = TARGETS[name].damaged(generator, _LONGEST_RUN)
            signal.setitimer(signal.ITIMER_PROF, _SECONDS_FOR_ONE)
            try:
                accepted[name] += attempt(name, generator, data)
            except (Exception, _TooSlow) as error:
                kind = _kind(name, error)
                if kind not in faults:
                    print(f"Found {kind}, in {name}: {_shown(data)[:200]}", flush=True)
                found = len(data), f"{name}, input {tried[name]}: {repr(error)[:200]}\n  {_shown(data)}"
                faults[kind] = min(faults.get(kind, found), found)
            signal.setitimer(signal.ITIMER_PROF, 0)
    for kind, (_, example) in faults.items():
        print(f"\n{kind}\n  {example}")
    for name, count in tried.items():
        print(f"{name:15} {count:9,} tried {accepted[name]:9,} accepted")
    print(f"{tried.total():,} inputs, {accepted.total():,} accepted, {len(faults)} kinds of fault")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
