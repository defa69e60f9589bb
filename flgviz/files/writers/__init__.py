"""A game in other programs' formats, and writing a file safely."""
