"""Arranges drawn panels on paper, with their titles, captions, loads and legend.

`sheet` defines the result, which the writers of all formats take. `paragraphs` breaks text and symbols into lines, and
`surroundings` writes with them what stands around a graph. `composition` puts everything together and says what did
not fit. `algorithm` does the same for a step of the paper's algorithms. `handles` tells the page's figure editor what
can be dragged.
"""
