"""The tables of the installed base."""

from sqlalchemy import BigInteger, Column, Index, LargeBinary, Table

from ballscrew.store.column_types import Body, Name
from ballscrew.store.tables import metadata

axes = Table(
    "axes",
    metadata,
    Column("client", Name, primary_key=True),
    Column("id", Name, primary_key=True),
    Column("sequence", BigInteger, nullable=False),  # the fleet's, at the row's last write
    Column("entry", LargeBinary, nullable=False),  # what lists go by, in MessagePack
    Column("assessment", Body, nullable=False),  # in MessagePack
    Column("record", Body, nullable=False),  # the client's facts, in JSON
    Index("axes_by_sequence", "client", "sequence"),
)

# Whoever writes a client's axes first raises its sequence, which locks the row. So sequences are committed
# in order, and a reader that has seen one has seen all before it.
fleets = Table(
    "fleets",
    metadata,
    Column("client", Name, primary_key=True),
    Column("sequence", BigInteger, nullable=False),
    Column("axis_count", BigInteger, nullable=False),
)
