"""A cache that is bounded in bytes."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

Value = TypeVar("Value")

MEGABYTE = 1_000_000
_ABSENT = object()


class Cache:
    """Keeps the most recently used values up to `most_bytes`. Threads may share it.

    The latest `fewest` values stay whatever their size, since they are being worked on.
    """

    def __init__(self, most_bytes: int, fewest: int = 1) -> None:
        self.bytes = 0
        self._most_bytes = most_bytes
        self._fewest = fewest
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._lock = threading.Lock()

    def __len__(self) -> int:
        return len(self._entries)

    def find(self, key: Hashable, missing: Any = None) -> Any:
        """Return the value that is kept for a key, which counts as a use of it, or else `missing`."""
        with self._lock:
            if key not in self._entries:
                return missing
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def keep(self, key: Hashable, value: Any, size: int) -> None:
        """Keep a value of `size` bytes, and drop the least recently used ones to make space."""
        with self._lock:
            try:
                _, replaced_size = self._entries.pop(key, (None, 0))
                self._entries[key] = value, size
                self.bytes += size - replaced_size
                while self.bytes > self._most_bytes and len(self._entries) > self._fewest:
                    _, (_, dropped_size) = self._entries.popitem(last=False)
                    self.bytes -= dropped_size
            except BaseException:  # The watchdog may stop a request between a change and its count.
                self._recount()
                raise

    def drop(self, is_unwanted: Callable[[Any], bool]) -> None:
        """Drop the values whose keys are unwanted."""
        with self._lock:
            for key in list(filter(is_unwanted, self._entries)):
                del self._entries[key]
            self._recount()

    def _recount(self) -> None:
        self.bytes = sum(size for _, size in self._entries.values())

    def get(self, key: Hashable, make: Callable[[], Value], weigh: Callable[[Value], int]) -> Value:
        """Return the value that is kept, or make and keep one. `weigh` gives its bytes, with those of the key.

        No lock is held while a value is made, so two threads may both make it.
        """
        value = self.find(key, _ABSENT)
        if value is _ABSENT:
            value = make()
            self.keep(key, value, weigh(value))
        return cast(Value, value)
