"""The `flgviz` command: arguments in, text out."""

import io
import os
import sys
from collections.abc import Sequence

from flgviz.cli.arguments import parse
from flgviz.cli.text import warn
from flgviz.errors import InputError


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        options = parse(sys.argv[1:] if argv is None else argv)
        options.run(options)
        sys.stdout.flush()
    except InputError as error:
        warn(error)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader has left, as `head` does. Python would flush once more at exit, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
