"""Another name for the channels of `registry.py`."""

from flgviz.web.registry import CHANNELS

__all__ = ["CHANNELS"]
