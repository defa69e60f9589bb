"""The textbook solver's steps as drawing data and words."""
