"""A game in one HTML file that needs no server. `assets/live` has its scripts."""
