"""A stored result as HTML and PDF."""
