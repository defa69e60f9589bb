"""The saved document, and how it is read and written."""
