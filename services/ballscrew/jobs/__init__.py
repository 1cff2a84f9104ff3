"""Submits, claims, finishes and rescues work."""
