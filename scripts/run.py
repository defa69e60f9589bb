"""Set flgviz up if need be, and run it with the given arguments."""

import interpreter  # noqa: F401

# isort: split
from environment import ensure_environment, hand_over, program

ensure_environment()
hand_over(program("flgviz"))
