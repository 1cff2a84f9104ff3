"""Rates screws that were chosen earlier again: what changed, why, and what could take their place."""
