"""Writes the dynamics as an animated GIF, in which each token glides to its next vertex."""

import io
from collections.abc import Iterator
from dataclasses import dataclass, replace

from PIL import Image

from flgviz import limits
from flgviz.figures.formats.plotting import figure_of
from flgviz.figures.formats.saving import to_bytes
from flgviz.figures.sheets.composition import Composition
from flgviz.figures.sheets.sheet import Sheet
from flgviz.progress import Report
from flgviz.scene.marks.placed import Badge, Stem

# How long a frame is shown, in milliseconds.
_PAUSE = 1400
_SHORT_PAUSE = 500
_FINAL_PAUSE = 3000
_GLIDE_FRAME = 50

_FRAMES_PER_GLIDE = 8
_MOST_GLIDES = 25
"""A run with more moves jumps from step to step, and pauses only shortly."""


@dataclass(frozen=True)
class _GifFrame:
    sheet: int
    milliseconds: int
    progress: float = 0
    """The fraction of its way that the moving token has come."""


def gif(composition: Composition, dpi: int, report: Report) -> bytes:
    """Return a GIF that plays the sheets of an animated composition in a loop."""
    frames = list(_timeline(composition))
    width, height = composition.sheet().inches
    limits.ANIMATED_PIXELS.check(round(width * height * dpi**2) * len(frames))
    images = []
    for number, frame in enumerate(frames):
        report(f"Drawing frame {number + 1} of {len(frames)}", number / len(frames))
        sheet = composition.sheet(frame.sheet)
        token = composition.moving_token(frame.sheet) if frame.progress else None
        if token:
            sheet = _with_token_under_way(sheet, *token, frame.progress)
        images.append(_image(sheet, dpi))
    data = io.BytesIO()
    durations = [frame.milliseconds for frame in frames]
    images[0].save(data, "GIF", save_all=True, append_images=images[1:], duration=durations, loop=0)
    return data.getvalue()


def _timeline(composition: Composition) -> Iterator[_GifFrame]:
    moves = len(composition.panel_states) - 1
    is_short = moves <= _MOST_GLIDES
    for sheet in range(moves):
        yield _GifFrame(sheet, _PAUSE if is_short else _SHORT_PAUSE)
        if is_short and not composition.is_map and composition.moving_token(sheet):
            for frame in range(1, _FRAMES_PER_GLIDE + 1):
                time = frame / _FRAMES_PER_GLIDE
                # The smoothstep curve, which starts and ends at rest.
                yield _GifFrame(sheet, _GLIDE_FRAME, progress=time * time * (3 - 2 * time))
    yield _GifFrame(moves, _FINAL_PAUSE)


def _with_token_under_way(sheet: Sheet, before: Badge, after: Badge, progress: float) -> Sheet:
    """Move a token part of the way to its next position. It loses its stem, and lies on top of its graph."""
    x = before.x + (after.x - before.x) * progress
    y = before.y + (after.y - before.y) * progress
    blocks = []
    for block in sheet.blocks:
        # The sheet's own token is used, since it may have been turned to grey.
        token = next((mark for mark in block.marks if isinstance(mark, Badge) and mark.name == before.name), None)
        if token:
            others = [mark for mark in block.marks if not (isinstance(mark, Stem | Badge) and mark.name == token.name)]
            block = replace(block, marks=[*others, replace(token, x=x, y=y)])
        blocks.append(block)
    return replace(sheet, blocks=blocks)


def _image(sheet: Sheet, dpi: int) -> Image.Image:
    image = Image.open(io.BytesIO(to_bytes(figure_of(sheet), ".png", dpi, False))).convert("RGB")
    # This method keeps the large flat colours exact, so that they do not flicker from frame to frame.
    return image.quantize(255, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
