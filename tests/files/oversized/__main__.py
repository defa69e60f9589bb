"""Tries each case in a child process with 4 GB and 10 s of CPU time, and prints a row for it."""

import argparse
import base64
import contextlib
import gc
import importlib
import io
import json
import os
import pkgutil
import re
import resource
import sys
import tempfile
import traceback
from pathlib import Path

# Each thread of the linear algebra reserves address space, and none survives a fork.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

from flgviz import cli
from flgviz.files.document import link
from flgviz.files.importing import readers
from flgviz.web import create_server
from tests.files.oversized.cases import CASES, ROUNDED
from tests.web.test_channels import ask

_BYTES = 4 * 10**9
_SECONDS = 10


def _in_child(work, *arguments):
    """Do some work in a child process, and return its exit status, CPU seconds and peak megabytes."""
    sys.stdout.flush()
    child = os.fork()
    if not child:
        try:
            work(*arguments)
        except BaseException:
            traceback.print_exc(limit=-2)
            os._exit(1)
        os._exit(0)
    _, status, usage = os.wait4(child, 0)
    return os.waitstatus_to_exitcode(status), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000


def _spare_the_children():
    """Import once what each would import, and keep their collectors from touching, and so copying, shared pages."""
    lazy = [module.name for module in pkgutil.walk_packages(readers.__path__, f"{readers.__name__}.")]
    for name in [*lazy, "scipy.spatial", "plotly.io.json"]:
        importlib.import_module(name)
    gc.freeze()


def _write(case, path):
    content = case.content()
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    if "link" in case.ways:
        path.with_name("link").write_text(link.write_fragment(content, "shares"))


def _command(case, path):
    if case.family:
        values = (f"{'-' * min(len(key), 2)}{key}={value}" for key, value in (case.values or {}).items())
        argv = ["generate", case.family, *([str(path)] if case.content else values)]
    else:
        argv = ["convert", str(path), str(path.with_name("out.json")), *case.flags]
        argv += ["--radius", str(case.radius)] if case.radius else []
    with (
        contextlib.redirect_stderr(io.StringIO()) as said,
        contextlib.redirect_stdout(io.TextIOWrapper(io.BytesIO())),
    ):
        status = cli.main(argv)
    return status == 2, said.getvalue()


def _page(case, way, path, client):
    if case.family:
        reply = ask(client, "generate", family=case.family, values={k: str(v) for k, v in case.values.items()})
    elif way == "link":
        reply = ask(client, "open", link=path.with_name("link").read_text())
    else:
        file = base64.b64encode(path.read_bytes()).decode()
        reply = ask(client, "import", file=file, fileName=path.name, radius=case.radius, choices={})
    answer = reply.get("answer", {})
    problem = reply.get("error") or answer.get("problem")
    return bool(problem), problem or " ".join(answer.get("game", answer)["warnings"])


def _try(case, way, path, client):
    resource.setrlimit(resource.RLIMIT_AS, (_BYTES, _BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (_SECONDS, _SECONDS))
    outcome = _command(case, path) if way == "command" else _page(case, way, path, client)
    path.with_name("outcome").write_text(json.dumps(outcome))


def _rows(case, client):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input" + Path(case.name).suffix)
        if case.content:
            _in_child(_write, case, path)
        return [_row(case, way, path, client) for way in case.ways]


def _row(case, way, path, client):
    status, seconds, megabytes = _in_child(_try, case, way, path, client)
    refused, said = (False, f"status {status}") if status else json.loads(path.with_name("outcome").read_text())
    only_warns = case.says in (ROUNDED, "header says")
    held = refused != only_warns and bool(re.search(case.says, said))
    said = " ".join(said.replace(f"{path.parent}/", "").split()).removeprefix("flgviz: ")[:100]
    print(f"{'ok' if held else 'FAIL':4} {case.name:38} {way:7} {seconds:5.1f} s {megabytes:5.0f} MB  {said}")
    return held


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="only the cases whose name matches")
    parser.add_argument("--cheap", action="store_true", help="leave out the cases that take seconds")
    options = parser.parse_args()
    client = create_server().test_client()
    _spare_the_children()
    chosen = [case for case in CASES if re.search(options.pattern, case.name) and not (options.cheap and case.costly)]
    rows = [held for case in chosen for held in _rows(case, client)]
    print(f"{sum(rows)} of {len(rows)} held.")
    return not all(rows)


if __name__ == "__main__":
    sys.exit(main())
