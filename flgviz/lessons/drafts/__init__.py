"""A lesson while it is being written on the page."""
