"""What users already hold or rely on: stored files, the Python API and the commands.

The stored files came from flgviz's own page, and are never edited or remade. A new version of a format gets a new file.
"""

from pathlib import Path

HERE = Path(__file__).parent


def stored(name):
    return (HERE / name).read_text(encoding="utf-8")
