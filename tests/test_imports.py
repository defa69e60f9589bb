import ast

from tests.games import ROOT

ROOMS = ["cli", "web", "lessons", "api", "figures", "scene", "generators", "files", "game"]


def test_imports_run_one_way_down_the_packages():
    upward = []
    for level, room in enumerate(ROOMS):
        for path in (ROOT / "flgviz" / room).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.Import | ast.ImportFrom):
                    assert not getattr(node, "level", 0), f"{path} has a relative import"
                    names = [f"{getattr(node, 'module', '')}.{alias.name}".lstrip(".") for alias in node.names]
                    above = tuple(f"flgviz.{higher}" for higher in ROOMS[:level])
                    upward += [(path.name, name) for name in names if name.startswith(above)]
    assert upward == []
