"""A cache that is bounded in bytes."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

Value = TypeVar("Value")

MEGABYTE = 1_000_000


class Cache:
    """The most recently used values. The latest `fewest` stay whatever their size, since they are being worked on."""

    def __init__(self, most_bytes: int, fewest: int = 1) -> None:
        self.bytes = 0
        self._most_bytes = most_bytes
        self._fewest = fewest
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._lock = threading.Lock()

    def __len__(self) -> int:
        return len(self._entries)

    def find(self, key: Hashable, missing: Any = None) -> Any:
        with self._lock:
            if key not in self._entries:
                return missing
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def keep(self, key: Hashable, value: Any, size: int) -> None:
        with self._lock:
            self.bytes += size - self._entries.pop(key, (None, 0))[1]
            self._entries[key] = value, size
            while self.bytes > self._most_bytes and len(self._entries) > self._fewest:
                self.bytes -= self._entries.popitem(last=False)[1][1]

    def get(self, key: Hashable, make: Callable[[], Value], weigh: Callable[[Value], int]) -> Value:
        """The value that is kept, or a new one. Its weight must cover the key."""
        if (value := self.find(key, missing=self)) is self:
            value = make()
            self.keep(key, value, weigh(value))
        return cast(Value, value)
