"""The `flgviz` command: arguments in, text out.

Start with `arguments.py`, whose table leads from each command to its options and to the function that runs it.

- `reports.py` has solve, check, dynamics and samples, and `efficiency.py` has optimum and equilibria.
- `sweep.py`, `search.py`, `generate.py`, `convert.py`, `export.py` and `site.py` have one command each.
- `serve.py` serves the page when there is no command, and `addresses.py` finds where others can open it.
- The commands share `games.py` to open a game, and `text.py` and `progress.py` to write to the terminal.

Answers go to standard output, and all else to standard error. A command imports what is slow to load only when it
runs, so that the others start quickly.
"""

import errno
import os
import sys
from collections.abc import Sequence

from flgviz.cli.arguments import parse
from flgviz.cli.text import set_up_streams, warn
from flgviz.errors import InputError


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status: 0, or 2 after bad input, or 130 after Ctrl+C."""
    set_up_streams()
    try:
        options = parse(sys.argv[1:] if argv is None else argv)
        options.run(options)
        sys.stdout.flush()
    except InputError as error:
        warn(error)
        return 2
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        # The reader has left, as `head` does. Python would flush once more at exit, and complain.
        for stream in (sys.stdout, sys.stderr):
            try:
                stream.flush()
            except OSError:
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    return 0


def _is_closed_pipe(error: OSError) -> bool:
    """Whether the reader of the output has left. Windows reports that as an invalid argument."""
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None
    return on_windows or isinstance(error, BrokenPipeError)
