"""Selects and rates ball screws across makers."""

__version__ = "1.0.0"
