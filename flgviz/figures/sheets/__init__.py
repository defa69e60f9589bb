"""Drawings arranged on paper, with their titles, captions, loads and legend."""
