"""Games on disk: the game file, the files of other programs, and the samples.

Read `document` first, which defines the game file and the `Document` that it describes. `importing` turns other formats
into a game file, and `writers` go the other way. `sources.py` opens a game by its path or by the name of one of
`samples.py`.
"""
