"""The dynamics as an animated GIF."""

import io
from collections.abc import Iterator

from PIL import Image

from flgviz import limits
from flgviz.figures.formats.plotting import figure_of
from flgviz.figures.formats.saving import to_bytes
from flgviz.figures.sheets.composition import Composition
from flgviz.figures.sheets.sheet import Sheet, carrying
from flgviz.progress import Report

_REST, _LAST_REST, _BRISK_REST, _GLIDE = 1400, 3000, 500, 50  # milliseconds
_GLIDE_FRAMES = 8
_MOST_GLIDES = 25


def gif(composition: Composition, dpi: int, report: Report) -> bytes:
    frames = list(_timeline(composition))
    width, height = composition.sheet().inches
    limits.ANIMATED_PIXELS.check(round(width * height * dpi**2) * len(frames))
    images: list[Image.Image] = []
    for number, part, _ in frames:
        report(f"Drawing frame {len(images) + 1} of {len(frames)}", len(images) / len(frames))
        sheet = composition.sheet(number)
        if part and (ends := composition.glide(number)):
            sheet = carrying(sheet, *ends, part)
        images.append(_image(sheet, dpi))
    data = io.BytesIO()
    durations = [duration for _, _, duration in frames]
    images[0].save(data, "GIF", save_all=True, append_images=images[1:], duration=durations, loop=0)
    return data.getvalue()


def _timeline(composition: Composition) -> Iterator[tuple[int, float, int]]:
    """For each frame its shot, how far the mover has come, and how long it stays. A long run only jumps."""
    last = len(composition.panel_states) - 1
    smooth = last <= _MOST_GLIDES and not composition.is_map
    for number in range(last):
        yield number, 0, _REST if last <= _MOST_GLIDES else _BRISK_REST
        if smooth and composition.glide(number):
            for frame in range(1, _GLIDE_FRAMES + 1):
                part = frame / _GLIDE_FRAMES
                yield number, part * part * (3 - 2 * part), _GLIDE
    yield last, 0, _LAST_REST


def _image(sheet: Sheet, dpi: int) -> Image.Image:
    image = Image.open(io.BytesIO(to_bytes(figure_of(sheet), ".png", dpi, False))).convert("RGB")
    # This method keeps the large flat colours exact, so that they do not flicker from frame to frame.
    return image.quantize(255, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
