"""Running the live file's modules outside a browser, in the Node.js that comes with Playwright."""

import base64
import json
import re
import subprocess
import zlib
from pathlib import Path

import playwright

NODE = next((Path(playwright.__file__).parent / "driver").glob("node*"))


def run_node(*arguments, given=""):
    """Run Node.js with this text as its input, and return what it prints."""
    done = subprocess.run([NODE, *arguments], input=given, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def in_node(task, cases):
    """Call one of the functions of harness.mjs on each case."""
    return json.loads(run_node(Path(__file__).with_name("harness.mjs"), task, given=json.dumps(cases)))


def data_of(page):
    """Unpack the data of a live file."""
    packed = re.search(rb'id="packed-data">([^<]*)<', page)[1]
    return json.loads(zlib.decompress(base64.b64decode(packed)))
