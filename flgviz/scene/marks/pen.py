"""Line widths and proportions. The page's scripts get them with the geometry, so the page and the figures agree."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Pen:
    """The widths and proportions of marks. The comments between the fields give their units."""

    # In pixels.
    rim: float = 1.6
    dot_rim: float = 0.6
    hollow_dot_rim: float = 1.0
    speck: float = 2.0
    """Below this radius a map's vertex is too small for a rim: it is one colour, and grey where it would be hollow."""
    stem: float = 2.2
    leader: float = 0.8
    region: float = 1.2
    land: float = 0.8
    site_rim: float = 1.3
    """The rim of a site's square on a map."""
    # As a part of a site's square.
    site_pie: float = 0.86
    # As parts of a token's size.
    token_text: float = 0.6
    long_token_text: float = 0.49
    longest_token_text: float = 0.37
    token_rim: float = 1 / 18
    token_corner: float = 0.25
    trail: float = 1 / 8
    trail_dash: float = 1 / 3.5
    trail_tip: float = 0.6
    # As a part of the move's length.
    trail_bend: float = -0.18
    # As parts of the size of the text.
    line_height: float = 1.2
    baseline: float = 0.35
    plate_corner: float = 1 / 3
    plate_rim: float = 1 / 16


PEN = Pen()
