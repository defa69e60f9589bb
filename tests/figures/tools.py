"""Making figures, and the programs that check one from outside. A test that needs a missing one is skipped."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from flgviz.figures.export import compose, render
from flgviz.figures.options import FigureOptions
from flgviz.files.document.figures import read_figure
from flgviz.files.document.game_file import read_game
from flgviz.files.sources import open_game
from tests.games import game_bytes

LABELS = ["R&D #1", "$5 to $9", "100%", "<i>Inn</i>", r"\input{x}", "Zürich"]


def labelled(labels=LABELS):
    nodes = [{"id": f"n {n}", "label": text, "x": n % 3 * 190, "y": n // 3 * 170} for n, text in enumerate(labels)]
    edges = [{"source": "n 0", "target": node["id"]} for node in nodes[1:2]]
    return read_game(game_bytes(nodes, edges, [{"at": "n 0", "name": labels[0]}, {"at": "n 0"}]), "labels.json")


def export(game, suffix, entry=None, **options):
    return render(open_game(game) if isinstance(game, str) else game, suffix, FigureOptions(**options), entry)


def as_pdf(game, suffix, folder, entry=None, **options):
    data = export(game, suffix, entry, **options).data
    if suffix == ".tex":
        return compile_tex(data, folder)
    (folder / "figure.pdf").write_bytes(data)
    return folder / "figure.pdf"


def composed(game, entry=None, **options):
    document = open_game(game) if isinstance(game, str) else game
    chosen = FigureOptions(**options)
    return compose(document, read_figure(entry or chosen.of(document)[1], document.ids), ".pdf", chosen)


def marks_of(composition, kind, panel=0):
    """Return the marks of one kind in a panel, by their keys."""
    return {mark.key: mark for mark in composition.drawings[panel].marks if isinstance(mark, kind) and mark.key}


def text_of(writing):
    return "\n".join("".join(run.text for run in line) for line in writing.label.lines)


def run(program: str, *arguments: str | Path, folder: Path | None = None) -> str:
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    done = subprocess.run([program, *arguments], cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=300)
    output = done.stdout.decode(errors="replace")
    if done.returncode:
        pytest.fail(f"{program} failed:\n{output[-4000:]}{done.stderr.decode(errors='replace')}", pytrace=False)
    return output


def compile_tex(source: bytes, folder: Path) -> Path:
    """The PDF that pdflatex makes. Its log lies beside it."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "figure.tex").write_bytes(source)
    run("pdflatex", "-no-shell-escape", "-halt-on-error", "-interaction=nonstopmode", "figure.tex", folder=folder)
    return folder / "figure.pdf"


def pdf_text(path: Path) -> str:
    return run("pdftotext", "-enc", "UTF-8", "-raw", path, "-")


def pdf_fonts(path: Path) -> list[tuple[str, str, bool]]:
    """Each font's name, its type, such as "Type 1", and whether it is embedded."""
    rows = [line.split() for line in run("pdffonts", path).splitlines()[2:]]
    return [(row[0], " ".join(row[1:-6]), row[-5] == "yes") for row in rows]


def pdf_pages(path: Path) -> tuple[int, tuple[float, float]]:
    """The number of pages, and the first one's width and height in inches."""
    info = run("pdfinfo", path)
    count = re.search(r"^Pages: +(\d+)", info, re.MULTILINE)[1]
    width, height = re.search(r"^Page size: +([\d.]+) x ([\d.]+)", info, re.MULTILINE).groups()
    return int(count), (float(width) / 72, float(height) / 72)
