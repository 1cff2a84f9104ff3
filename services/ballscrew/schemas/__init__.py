"""Each request and response field, defined once."""
