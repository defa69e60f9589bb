"""Lessons and whole sites as live files. What only Python can work out is recorded from the page's own handlers."""
