"""The files of a GIS."""

from flgviz.files.importing.listing import Listing
from flgviz.files.importing.options import ImportOptions, Source


def read(source: Source, options: ImportOptions) -> Listing | None:
    """None for a file of another kind."""
    return None
