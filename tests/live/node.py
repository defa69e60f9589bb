"""Running the live file's modules outside a browser, in the Node.js that comes with Playwright."""

import base64
import json
import re
import subprocess
import zlib
from pathlib import Path

import playwright

NODE = next((Path(playwright.__file__).parent / "driver").glob("node*"))


def in_node(task, cases):
    """Call one of the functions of harness.mjs on each case."""
    command = [NODE, Path(__file__).with_name("harness.mjs"), task]
    done = subprocess.run(command, input=json.dumps(cases), capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def data_of(page):
    packed = re.search(rb'id="packed-data">([^<]*)<', page)[1]
    return json.loads(zlib.decompress(base64.b64decode(packed)))
