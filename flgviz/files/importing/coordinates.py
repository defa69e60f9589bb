"""What a file's coordinates mean."""

from flgviz.files.importing.listing import Listing
from flgviz.files.importing.options import ImportOptions


def settle_coordinates(listing: Listing, options: ImportOptions) -> None:
    """Leave the vertices with x and y, of which y grows downward, or with lat and lon."""
