"""The benchmark of docs/speed.md. Run it with scripts/benchmark."""
