"""Reads and writes spreadsheets as people save them."""
