"""What a `Tab` asks of a browser, and what the back ends share."""

import os
import subprocess
import time
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Protocol

PATIENCE = 60


class Engine(Protocol):
    @staticmethod
    def missing() -> str | None:
        """Why it cannot run on this machine, if it cannot."""

    @classmethod
    def started(cls, home: Path) -> AbstractContextManager["Engine"]:
        """The running browser, with all its files in `home`."""

    def navigate(self, address: str) -> None: ...

    def reload(self) -> None: ...

    def evaluate(self, expression: str) -> str:
        """The value of an expression that gives a string, or a promise of one."""

    def perform(self, source: dict) -> None:
        """Play the actions of one of WebDriver's input sources."""

    def resize(self, width: int, height: int) -> None: ...

    def screenshot(self) -> str:
        """A PNG in base64."""

    def errors(self) -> list[str]:
        """The console's errors since the last call."""


def until(find, what):
    deadline = time.monotonic() + PATIENCE
    while not (found := find()):
        assert time.monotonic() < deadline, f"Still waiting for {what}"
        time.sleep(0.03)
    return found


@contextmanager
def running(argv, home, variables=None, **options):
    """A process that keeps its files in `home`, and ends with the block."""
    folders = ["HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"]
    environment = os.environ | dict.fromkeys(folders, str(home)) | (variables or {})
    with subprocess.Popen(argv, env=environment, stderr=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
