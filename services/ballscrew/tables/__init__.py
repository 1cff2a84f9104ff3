"""Reads and writes spreadsheets as people save them."""

from ballscrew.tables.cells import Limits, Options
from ballscrew.tables.headers import Column, Field
from ballscrew.tables.opening import READ_MEDIA_TYPES
from ballscrew.tables.reader import CellFault, Chunk, Table
from ballscrew.tables.writer import MEDIA_TYPES, Format, write_table

__all__ = [
    "MEDIA_TYPES",
    "READ_MEDIA_TYPES",
    "CellFault",
    "Chunk",
    "Column",
    "Field",
    "Format",
    "Limits",
    "Options",
    "Table",
    "write_table",
]
