"""How the binary files of a GIS start, and what belongs to a shapefile."""

SHAPEFILE = b"\0\0\x27\x0a"
DATABASE = b"SQLite format 3\0"
SIDECARS = (".shx", ".dbf", ".prj", ".cpg")
