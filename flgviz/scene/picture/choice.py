"""The choice between a diagram and a map."""

from flgviz.files.document.model import Document
from flgviz.scene.layout.positions import Layout
from flgviz.scene.marks.lettering import ON_THE_PAGE, Lettering
from flgviz.scene.picture.diagram import Diagram
from flgviz.scene.picture.geometry import Geometry
from flgviz.scene.picture.map import Map

Picture = Diagram | Map


def picture_of(document: Document, layout: Layout, lettering: Lettering = ON_THE_PAGE) -> Picture:
    """Build the kind of picture that suits the game. `Geometry` says which that is."""
    geometry = Geometry(document, layout.points, layout.factor, lettering)
    return Map(geometry) if geometry.is_map else Diagram(geometry)
