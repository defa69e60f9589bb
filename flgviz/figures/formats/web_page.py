"""One HTML file that plays the dynamics in every view, with no server."""

import html
import json
import re
from collections.abc import Iterator, Sequence
from string import Template

from matplotlib.path import Path
from matplotlib.textpath import TextPath

from flgviz.figures.formats.plotting import placed_runs
from flgviz.figures.sheets.composition import Composition
from flgviz.figures.text import fonts
from flgviz.progress import Report
from flgviz.resources import resource_folder
from flgviz.scene.marks.kinds import VIEW_NAMES, View
from flgviz.scene.marks.placed import Badge, Mark, Stem
from flgviz.scene.marks.shapes import Shape, Text, shapes_of
from flgviz.scene.reports import wording

_COMMANDS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}


def web_page(composition: Composition, first_view: View, report: Report) -> bytes:
    """Most marks are the same in many frames, so each is stored once."""
    pool: dict[str, int] = {}
    known: dict[Mark, int] = {}

    def place_of(mark: Mark) -> int:
        shapes = [part for shape in shapes_of(mark) for part in _for_a_browser(shape, composition.look.font)]
        return pool.setdefault(json.dumps(shapes, default=vars, separators=(",", ":")), len(pool))

    def remembered(mark: Mark) -> int:
        try:
            return known[mark] if mark in known else known.setdefault(mark, place_of(mark))
        except TypeError:  # An area's rings are lists.
            return place_of(mark)

    frames: dict[str, list[object]] = {}
    document = composition.document
    for number, shot in enumerate(composition.shots):
        report(f"Drawing frame {number + 1} of {len(composition.shots)}", number / len(composition.shots))
        sheet, glide = composition.sheet(number), None
        if ends := composition.glide(number):
            marks = (mark for block in sheet.blocks for mark in block.marks)
            mover = [remembered(m) for m in marks if isinstance(m, Stem | Badge) and m.name == ends[0].name]
            glide = [*mover, ends[1].x - ends[0].x, ends[1].y - ends[0].y]
        frames.setdefault(shot.view, []).append(
            {
                "panels": [[block.x, block.y, list(map(remembered, block.marks))] for block in sheet.blocks],
                "words": f"Step {shot.number}: {wording.gain(document, shot.next) if shot.next else shot.ending}",
                "glide": glide,
            }
        )
    left, top, right, bottom = sheet.box
    views = {shot.view: VIEW_NAMES[shot.view] for shot in composition.shots}
    data = json.dumps(
        {"box": [left, top, right - left, bottom - top], "view": first_view, "views": views, "frames": frames},
        separators=(",", ":"),
    )
    data = f'{data[:-1]},"marks":[{",".join(pool)}]}}'
    template = Template(_asset("standalone/page.html"))
    return template.substitute(
        title=html.escape(document.title or "A facility location game"),
        credit=html.escape(document.credit),
        # No text of the user's can end the script element.
        data=data.replace("<", "\\u003c"),
        script=_bundled([*(f"widgets/{name}.mjs" for name in ("dom", "shapes", "timing")), "standalone/player.mjs"]),
    ).encode()


def _for_a_browser(shape: Shape | Text, font: str) -> Iterator[Shape | Text]:
    """A browser sets no TeX and lacks the fonts with serifs, so those go in as outlines."""
    if isinstance(shape, Shape) or (font == "sans" and all(run.kind != "maths" for run in shape.runs)):
        yield shape
        return
    for run, x in placed_runs(shape, font):
        if (font == "sans" and run.kind != "maths") or not run.text.strip():
            yield Text((run,), x, shape.y, shape.size, centred=False)
            continue
        source = fonts.source_of(run) if run.kind == "maths" else run.text.replace("$", r"\$")
        outline = TextPath((0, 0), source, prop=fonts.font_of(font, run, shape.size))
        pieces = [
            _COMMANDS[code] + " ".join(f"{x + dx:.2f} {shape.y - dy:.2f}" for dx, dy in points.reshape(-1, 2))
            for points, code in outline.iter_segments(simplify=False)
            if code in _COMMANDS
        ]
        yield Shape("".join(pieces), run.colour)


def _asset(name: str) -> str:
    return (resource_folder("assets") / name).read_text(encoding="utf-8")


def _bundled(names: Sequence[str]) -> str:
    """Modules that import only each other, as one."""
    return "\n".join(re.sub(r"^import .*\n|^export ", "", _asset(name), flags=re.MULTILINE) for name in names)
