"""Imports run one way, in the package and in the scripts. For the deepest chains: python -m tests.test_imports"""

import ast
import posixpath
import re
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent

# Each folder's parts, from the top down. Those on one level may import each other, and * is every other file.
ORDER = {
    "flgviz": [
        "__init__.py __main__.py", "cli", "web", "lessons", "api", "figures", "live", "searching", "scene",
        "generators", "files", "game", "*",
    ],
    "flgviz/web": ["*", "recording", "panels", "server"],
    "flgviz/figures": ["export.py", "formats", "sheets", "drawings", "text", "*"],
    "flgviz/searching": ["*", "judging"],
    "flgviz/scene": ["algorithm", "picture", "reports", "layout", "marks", "*"],
    "flgviz/files": ["sources.py samples.py", "writers", "importing", "document", "*"],
    "flgviz/game": ["efficiency.py sweep.py", "stability", "coverage", "rules", "*"],
    "assets": ["main.mjs", "live", "panels", "graph", "store", "server", "widgets"],
    "assets/live": ["*", "panels", "surface", "answers", "scene", "words", "games", "solver"],
}  # fmt: skip
PANELS = ("flgviz/web/panels", "assets/panels")
RESERVED = {
    "Cytoscape": (r"\bcy\??\.|_cyreg", ("assets/graph/cytoscape/",)),
    "A question about the game": (
        r"\b(askAbout|askAhead|runJobOn)\b",
        ("assets/store/", "assets/server/", "assets/live/keeping"),
    ),
    "fetch": (r"(?<![\w.])((window|globalThis|self)\.)?fetch\s*\(", ("assets/server/",)),
}

_COMMENT = re.compile(r"(?<!\S)(/\*.*?\*/|//[^\n]*)", re.DOTALL)
_IMPORT = re.compile(r"""(?:\bfrom|(?<![\w.])import\s*\(?)\s*["'`](\.[^"'`]*)["'`]""")
_COMPUTED = re.compile(r"""(?<![\w.])import\s*\((?!\s*["'][^"']*["']\s*\))""")


def _sources(root, pattern):
    return {path.relative_to(root).as_posix(): path.read_text(encoding="utf-8") for path in sorted(root.glob(pattern))}


def _scripts(root):
    return {name: _COMMENT.sub("", text) for name, text in _sources(root, "assets/**/*.mjs").items()}


def python_imports(root):
    """For each module, those that it imports anywhere: in functions and for types too."""
    sources = _sources(root, "flgviz/**/*.py")
    files = {name.removesuffix(".py").removesuffix("/__init__").replace("/", "."): name for name in sources}
    imports = {}
    for name, text in sources.items():
        found = imports[name] = set()
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, ast.Import):
                found |= {files.get(alias.name) for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                above = name.split("/")[: -node.level] if node.level else []
                module = ".".join(filter(None, [*above, node.module]))
                found |= {files.get(f"{module}.{alias.name}", files.get(module)) for alias in node.names}
        found.discard(None)
    return imports


def script_imports(root):
    """For each script, those that it imports, at once or later."""
    return {
        name: {posixpath.normpath(posixpath.join(posixpath.dirname(name), path)) for path in _IMPORT.findall(text)}
        for name, text in _scripts(root).items()
    }


def deepest_chains(root=ROOT):
    """For each language, the longest run of modules in which each imports the next."""
    deepest = {}
    for language, imports in {"Python": python_imports(root), "scripts": script_imports(root)}.items():
        chains = {}
        for name in TopologicalSorter(imports).static_order():
            chains[name] = [name, *max((chains[other] for other in sorted(imports.get(name, ()))), key=len, default=[])]
        deepest[language] = max(chains.values(), key=len, default=[])
    return deepest


def _part(name, folder):
    return name.removeprefix(f"{folder}/").split("/")[0] if name.startswith(f"{folder}/") else None


def _level(name, folder):
    if (part := _part(name, folder)) is None:
        return None
    levels = {each: level for level, parts in enumerate(ORDER[folder]) for each in parts.split()}
    return levels.get(part, levels.get("*") if "." in part else None)


def faults(root, package):
    imports = python_imports(root) if package == "flgviz" else script_imports(root)
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        yield f"circle: {' > '.join(reversed(error.args[1]))}"
    for name, others in imports.items():
        if any(_part(name, folder) and _level(name, folder) is None for folder in ORDER):
            yield f"no place in the order: {name}"
        for other in sorted(others):
            levels = [(_level(name, folder), _level(other, folder)) for folder in ORDER]
            if any(own > its for own, its in levels if None not in (own, its)):
                yield f"upward: {name} > {other}"
            if any(len({_part(name, folder), _part(other, folder)} - {None}) == 2 for folder in PANELS):
                yield f"between panels: {name} > {other}"
    for name, text in _scripts(root).items() if package == "assets" else ():
        if _COMPUTED.search(text):
            yield f"computed import: {name}"
        for what, (pattern, homes) in RESERVED.items():
            if re.search(pattern, text) and not name.startswith(homes):
                yield f"{what} outside {homes[0]}: {name}"


@pytest.mark.parametrize("package", ["flgviz", "assets"])
def test_imports_run_one_way(package):
    assert list(faults(ROOT, package)) == []


SOUND = {
    "flgviz/errors.py": "",
    "flgviz/cli/text.py": "from flgviz.game import host",
    "flgviz/game/host.py": "import flgviz.errors",
    "flgviz/game/weights.py": "from flgviz.game.host import Host",
    "flgviz/game/rules/__init__.py": "",
    "flgviz/web/app.py": "from flgviz.web.panels import loads, moves",
    "flgviz/web/panels/loads.py": "",
    "flgviz/web/panels/moves.py": "",
    "assets/main.mjs": 'import "./panels/loads/panel.mjs";',
    "assets/panels/loads/panel.mjs": 'import { row } from "./table.mjs"; // Neither cy.nodes() nor fetch() is here.',
    "assets/panels/loads/table.mjs": 'const { cy } = await import("../../graph/cytoscape/mount.mjs"); a.prefetch();',
    "assets/graph/cytoscape/mount.mjs": 'import {\n  ask,\n} from "../../server/ask.mjs"; box._cyreg.cy.fit();',
    "assets/server/ask.mjs": "fetch(address);",
}


def tree(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    return root


@pytest.mark.parametrize(
    ("name", "text", "fault"),
    [
        ("flgviz/game/host.py", "def late():\n    from flgviz.game import weights", "circle"),
        ("flgviz/game/host.py", "if TYPE_CHECKING:\n    from .weights import Weight", "circle"),
        ("flgviz/game/weights.py", "import flgviz.cli.text", "upward"),
        ("flgviz/game/weights.py", "from flgviz.game.rules import RULES", "upward"),
        ("flgviz/web/server/game_cache.py", "from flgviz.web.panels import loads", "upward"),
        ("flgviz/web/panels/loads.py", "from flgviz.web.panels.moves import table", "between panels"),
        ("flgviz/scene/stray/marks.py", "", "no place in the order"),
        ("assets/panels/loads/table.mjs", 'export * from "./panel.mjs";', "circle"),
        ("assets/store/state.mjs", 'const late = () => import("../graph/cytoscape/mount.mjs");', "upward"),
        ("assets/panels/moves/panel.mjs", 'import "../../main.mjs";', "upward"),
        ("assets/panels/moves/panel.mjs", 'import { row } from "../loads/table.mjs";', "between panels"),
        ("assets/stray.mjs", "", "no place in the order"),
        ("assets/store/state.mjs", "import(`../panels/${name}/panel.mjs`.trim());", "computed import"),
        (
            "assets/panels/moves/panel.mjs",
            "askAbout(state.game, 'rules', {});",
            "A question about the game outside assets/store/",
        ),
        ("assets/store/state.mjs", "graph.cy.nodes();", "Cytoscape outside assets/graph/cytoscape/"),
        ("assets/store/state.mjs", "box._cyreg;", "Cytoscape outside assets/graph/cytoscape/"),
        ("assets/store/state.mjs", 'await window.fetch("http://x");', "fetch outside assets/server/"),
    ],
)
def test_each_kind_of_fault_is_found(name, text, fault, tmp_path):
    found = faults(tree(tmp_path, SOUND | {name: text}), name.split("/")[0])
    assert fault in {each.split(":")[0] for each in found}


def test_a_sound_tree_has_no_fault_and_its_chains_are_measured(tmp_path):
    root = tree(tmp_path, SOUND)
    assert [*faults(root, "flgviz"), *faults(root, "assets")] == []
    assert {language: len(chain) for language, chain in deepest_chains(root).items()} == {"Python": 3, "scripts": 5}


if __name__ == "__main__":
    for language, chain in deepest_chains().items():
        print(f"{language}, {len(chain)} modules:", *chain, sep="\n  ")
