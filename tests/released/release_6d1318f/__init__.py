"""The release at commit 6d1318f. That commit wrote every data file here, and none is ever edited or remade."""

from pathlib import Path

HERE = Path(__file__).parent


def stored(name):
    return (HERE / name).read_text(encoding="utf-8")
