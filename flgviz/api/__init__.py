"""The Python API: games, results and figures in the caller's own vertices."""
