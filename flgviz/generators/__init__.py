"""Games made from a few parameters. `families.py` has the table that the command, the page and Python read."""
