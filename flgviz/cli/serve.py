"""The command that serves the page, with the waitress server."""

import errno
import gc
import logging
import socket
import sys
import threading
import webbrowser
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from flgviz.cli.addresses import own_addresses
from flgviz.cli.games import lesson_source, refuse_placement, requested_game
from flgviz.errors import InputError, quoted
from flgviz.files.samples import OPENING_SAMPLE

if TYPE_CHECKING:
    from waitress.server import BaseWSGIServer, MultiSocketServer

DEFAULT_PORT = 8050
_PORTS_TO_TRY = 50
_EVERYWHERE = {"0.0.0.0": "127.0.0.1", "": "127.0.0.1", "::": "::1"}
"""The hosts that mean every network interface, each with the address by which this machine reaches itself."""
_LIGHT_THREADS = 8
"""These threads stay free for light requests, however many jobs and heavy requests there are."""
_MOST_CONNECTIONS = 500 if sys.platform == "win32" else 2000
"""A browser keeps up to six connections open. On Windows, Python cannot watch more than 512."""


def serve(options: Namespace) -> None:
    with _without_collecting():
        server = _open(options)
    server.run()


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Turn the garbage collector off for the start, and exempt all that exists by then from later collections.

    The start makes little garbage, and a later full collection would walk all the modules while everyone waits.
    """
    gc.disable()
    try:
        yield
        gc.freeze()
    finally:
        gc.enable()


def _open(options: Namespace) -> "BaseWSGIServer | MultiSocketServer":
    """Return a server that is listening, and print its address."""
    lesson = lesson_source(options.game)
    if lesson:
        refuse_placement(options)
        options.game = None
    # A browser's earlier work is opened only if the command asks for nothing else.
    resume = all(getattr(options, name) is None for name in ("game", "at", "k", "clients", "alpha", "reach"))
    options.game = options.game or OPENING_SAMPLE
    document = requested_game(options)
    # Imported here, since the other commands should not wait for Dash.
    from waitress.server import create_server

    from flgviz.web.app import create_app
    from flgviz.web.server.guards import MOST_REQUEST_BYTES, is_loopback
    from flgviz.web.server.jobs import MOST_JOBS
    from flgviz.web.server.triage import MOST_HEAVY

    shared = not is_loopback(options.host)
    app = create_app(document, options.game, resume, hosts=[options.host], shared=shared, lesson=lesson)
    listener = _listen(options.host, options.port)
    _allow_more_files()
    server = create_server(
        app.server,
        sockets=[listener],
        threads=_LIGHT_THREADS + MOST_JOBS + MOST_HEAVY,
        connection_limit=_MOST_CONNECTIONS,
        asyncore_use_poll=True,
        # Only with this does waitress read on during a request, and so notice that the page has given it up.
        channel_request_lookahead=1,
        # Each idle connection slows every turn of waitress's loop.
        channel_timeout=30,
        cleanup_interval=10,
        max_request_body_size=MOST_REQUEST_BYTES + 1,
    )
    # A page asks for many small files at once, and waitress would warn of each short queue.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    _announce(options, listener.getsockname()[1])
    return server


def _announce(options: Namespace, port: int) -> None:
    """Print the server's address, and open it in a browser."""
    address = _address(_EVERYWHERE.get(options.host, options.host), port)
    for_others = _lines_for_others(options.host, port)
    print(f"flgviz is running at {address}", *for_others, "Press Ctrl+C to stop it.", sep="\n", flush=True)
    if not options.no_browser:
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()


def _address(host: str, port: int) -> str:
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def _lines_for_others(host: str, port: int) -> list[str]:
    """Say at which address others reach a server that listens on every interface."""
    if host not in _EVERYWHERE:
        return []
    names = [socket.gethostname()] if ":" in host else own_addresses()
    if not names:
        return ["This machine has no network address, so no one else can open the page yet."]
    return [f"Hand out this address: {' or '.join(_address(name, port) for name in names)}"]


def _allow_more_files() -> None:
    """Raise the limit on open files, which can be as low as 256. Each connection counts as one."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = 2 * _MOST_CONNECTIONS if hard == resource.RLIM_INFINITY else min(2 * _MOST_CONNECTIONS, hard)
        if 0 <= soft < wanted:
            with suppress(OSError, ValueError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


def _listen(host: str, port: int | None) -> socket.socket:
    """Listen on this port or, for None, on the first free one from the default up."""
    if port is not None and port > 65535:
        raise InputError(f"--port: {port} is too high. Ports go up to 65535.")
    if port is None:
        ports = range(DEFAULT_PORT, DEFAULT_PORT + _PORTS_TO_TRY)
        # Windows denies access to ports that another program holds or that Hyper-V has reserved.
        signs_of_use = [errno.EADDRINUSE, errno.EACCES]
    else:
        ports = range(port, port + 1)
        signs_of_use = [errno.EADDRINUSE]
    for candidate in ports:
        try:
            return socket.create_server((host, candidate), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
        except (OSError, TypeError) as error:
            if getattr(error, "errno", None) not in signs_of_use:
                raise InputError(f"cannot listen on {quoted(host)}, port {candidate}: {error}") from None
    busy = f"ports {ports[0]} to {ports[-1]} are" if port is None else f"port {port} is"
    raise InputError(f"{busy} in use. Choose another with --port.")
