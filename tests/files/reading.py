"""Importing text, and a game in a form that is easy to compare."""

from flgviz.files.importing.pipeline import ImportOptions, Source, import_game


def source(name, content):
    return Source(name, content.encode() if isinstance(content, str) else content)


def read(name, content, nodes=None, **options):
    return import_game(source(name, content), ImportOptions(**options), nodes and source("nodes.csv", nodes))


def weights(imported):
    document = imported.document
    return {label: str(document.host.weight(vertex)) for vertex, label in enumerate(document.labels)}


def arcs(imported):
    labels = imported.document.labels
    return {f"{labels[tail]}>{labels[head]}" for tail, head in imported.document.host.arcs().tolist()}


def game(document):
    return (
        document.ids,
        document.labels,
        document.positions,
        [document.host.weight(vertex) for vertex in range(document.host.size)],
        sorted(document.host.arcs().tolist()),
        [(facility.at, facility.name, facility.palette) for facility in document.facilities],
        document.title,
    )
