"""A game and its equilibrium as plain drawing data. Every colour, shape and caption is decided here."""
