"""The picture of a game: a diagram for a small one, and a map for a large one."""
