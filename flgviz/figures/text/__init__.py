"""Typefaces, and the spelling of what users wrote."""
