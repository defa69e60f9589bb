"""The game file, its edits and its links."""
