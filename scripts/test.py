"""Set up what the tests need, the browser included, and run them. Arguments go to pytest."""

import interpreter  # noqa: F401

# isort: split
import os

from environment import ROOT, ensure_browser, ensure_environment, hand_over, program

ensure_environment("test")
ensure_browser()
os.chdir(ROOT)
hand_over(program("python"), "-m", "pytest", "--numprocesses", "auto", "--maxprocesses", "4", "--dist", "loadfile")
