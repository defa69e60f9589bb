"""Input past each limit, tried under caps on memory and time. `python -m tests.files.oversized` tries all of it."""
