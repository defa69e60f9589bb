"""Remake docs/gallery.md and its pictures. After scripts/run, run: .venv/bin/python -m scripts.gallery"""

import contextlib
from pathlib import Path

from flgviz.cli import main as flgviz

DOCS = Path(__file__).parent.parent / "docs"
FIGURES = {
    "Figure 1: an improving move, reconstructed from its caption": "improving_move figure_1.svg --steps 0,1 --maths",
    "Figure 2: three layers": "three_layers figure_2.svg --view layers --maths --hide weights",
    "Figure 3: the flow example": "flow_network figure_3.svg --preset column --maths",
    "Figure 4: the stars, in greyscale": "stars_k3_x4 figure_4.svg --greyscale --maths --hide weights,shares",
    "Figure 5: the 3SAT reduction": "sat figure_5.svg --maths --hide weights,shares",
    "Georgia": "georgia georgia.svg",
}


def page() -> str:
    parts = ["# Gallery", "The paper's five figures and a map, each straight from one [export](exporting.md)."]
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
