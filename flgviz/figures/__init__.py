"""Scenes as files: through matplotlib, as TikZ, and as a page of their own."""
