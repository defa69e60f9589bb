"""The page's HTML, with its styles and scripts written in.

They are some 75 small files. Asked for one by one, they hold up Dash's own scripts, and a class that opens the page at
once would make thousands of requests.
"""

import base64
import json
import re
from pathlib import Path

_SIBLING = re.compile(r'(?<=\bfrom ")\./(?=\w+\.mjs")')


def index_string(assets: Path) -> str:
    styles = "".join(path.read_text(encoding="utf-8") for path in sorted(assets.glob("*.css")))
    styles = styles.replace('url("', 'url("assets/')
    modules = {f"flgviz/{path.name}": _module(path) for path in sorted(assets.glob("*.mjs"))}
    return (
        '<!DOCTYPE html><html lang="en"><head>{%metas%}<title>{%title%}</title>{%css%}'
        f'<style>{styles}</style><link rel="icon" href="assets/icon.svg"></head>'
        "<body>{%app_entry%}{%config%}{%scripts%}{%renderer%}"
        f'<script type="importmap">{json.dumps({"imports": modules})}</script>'
        '<script type="module">import "flgviz/main.mjs";</script></body></html>'
    )


def _module(path: Path) -> str:
    """A data address has no folder, so a script imports the others by their names in the import map."""
    source = _SIBLING.sub("flgviz/", path.read_text(encoding="utf-8")) + f"//# sourceURL=assets/{path.name}\n"
    return f"data:text/javascript;base64,{base64.b64encode(source.encode()).decode()}"
