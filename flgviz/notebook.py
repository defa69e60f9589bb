"""How games and outcomes show themselves in a notebook. It is the one call that runs up the packages."""

from typing import Any


class Pictured:
    def _repr_svg_(self: Any) -> str | None:
        from flgviz.figures.api import notebook_picture

        return notebook_picture(self)
