"""The server's side of the panels in `assets/panels`, one module each."""
