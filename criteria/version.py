"""The engine's version, which every result and approval record names."""

__version__ = "0.2.0"
