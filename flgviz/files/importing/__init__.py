"""Other programs' files and people's tables, read as a game."""
