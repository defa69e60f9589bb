"""The programs that check a figure from outside. A test that needs a missing one is skipped."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest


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
