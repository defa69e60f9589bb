"""Importing this hands the running script to a newer Python if need be. It is written so that any Python reads it."""

import os
import subprocess
import sys

LEAST = (3, 11)

if sys.version_info < LEAST:
    venv = os.path.join(os.path.dirname(os.path.abspath(__file__)), "..", ".venv")  # noqa: PTH100, PTH118, PTH120
    names = ["python3", "python3.14", "python3.13", "python3.12", "python3.11", "py"]
    for name in [os.environ.get("PYTHON", "python")] + names + [venv + "/bin/python", venv + "/Scripts/python"]:  # noqa: RUF005
        try:
            too_old = subprocess.call([name, "-c", "import sys; sys.exit(sys.version_info < " + str(LEAST) + ")"])
        except OSError:
            continue
        if not too_old:
            sys.exit(subprocess.call([name] + sys.argv))  # noqa: RUF005
    sys.exit(
        "flgviz needs Python 3.11 or newer, and this is "
        + ".".join(map(str, sys.version_info[:2]))
        + ". Install it from python.org, or name it in the variable PYTHON."
    )
