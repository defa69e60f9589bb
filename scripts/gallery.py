"""Remake docs/gallery.md and its pictures. After scripts/run, run: .venv/bin/python -m scripts.gallery"""

import contextlib
from pathlib import Path

from flgviz.cli import main as flgviz

DOCS = Path(__file__).parent.parent / "docs"
FIGURES = {
    "Figure 1: an improving move": "figure_1 figure_1.svg --figure paper",
    "Figure 2: three layers": "three_layers figure_2.svg --figure paper",
    "Figure 3: a game and its flow network": "flow_network figure_3.svg --figure paper",
    "Figure 4: the stars": "stars_k3_x4 figure_4.svg --figure paper",
    "Figure 5: the 3SAT reduction": "sat figure_5.svg --figure paper",
    "In ink, with no composing": "anarchy_and_stability ink.svg --style ink --show loads",
    "As on the page": "georgia georgia.svg --width 4.5in",
}


def page() -> str:
    parts = ["# Gallery", "Each is one [export](exporting.md). The paper's figures were composed on the page."]
    for title, arguments in FIGURES.items():
        parts += [
            f"## {title}",
            f"```sh\nflgviz export {arguments}\n```",
            f"![{title}](gallery/{arguments.split()[1]})",
        ]
    return "\n\n".join(parts) + "\n"


def main(docs: Path = DOCS) -> None:
    (docs / "gallery").mkdir(exist_ok=True)
    with contextlib.chdir(docs / "gallery"):
        for arguments in FIGURES.values():
            if flgviz(["export", *arguments.split()]):
                raise SystemExit(1)
    (docs / "gallery.md").write_text(page(), encoding="utf-8")


if __name__ == "__main__":
    main()
