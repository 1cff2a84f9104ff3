"""The makers' parts and options, as immutable editions."""
