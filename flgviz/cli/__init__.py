"""The `flgviz` command: arguments in, text out."""

import errno
import os
import sys
from collections.abc import Sequence

from flgviz.cli.arguments import parse
from flgviz.cli.text import set_up_streams, warn
from flgviz.errors import InputError


def main(argv: Sequence[str] | None = None) -> int:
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
    """Windows reports one as an invalid argument."""
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None
    return on_windows or isinstance(error, BrokenPipeError)
