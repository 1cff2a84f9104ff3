"""The table of motor lists. A test holds the migrations to this definition."""

from sqlalchemy import Column, Integer, Table

from ballscrew.store.column_types import Body, Moment, Name
from ballscrew.store.tables import metadata

motor_lists = Table(
    "motor_lists",
    metadata,
    Column("client", Name, primary_key=True),
    Column("version", Integer, primary_key=True, autoincrement=False),  # counts the client's imports from 1
    Column("name", Name, nullable=False),
    Column("hash", Name, nullable=False),
    Column("motor_count", Integer, nullable=False),
    Column("created_at", Moment, nullable=False),
    Column("document", Body, nullable=False),
)
