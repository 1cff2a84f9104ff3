"""The tables of price lists and availability. A test holds the migrations to these definitions."""

from sqlalchemy import BigInteger, Column, ForeignKey, Index, Integer, Table, Text

from ballscrew.store.column_types import Body, Moment, Name, Serial
from ballscrew.store.tables import metadata

price_list_documents = Table(
    "price_list_documents",
    metadata,
    Column("hash", Name, primary_key=True),
    Column("document", Body, nullable=False),
)

# Who has which list. Among those of one name, the highest id is the newest.
price_lists = Table(
    "price_lists",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("client", Name, nullable=False),
    Column("hash", Name, ForeignKey("price_list_documents.hash"), nullable=False),
    Column("name", Name, nullable=False),
    Column("currency", Text, nullable=False),
    Column("row_count", Integer, nullable=False),
    Column("created_at", Moment, nullable=False),
    Index("price_lists_by_client", "client", "hash", unique=True),
    sqlite_autoincrement=True,
)

active_price_lists = Table(
    "active_price_lists",
    metadata,
    Column("client", Name, primary_key=True),
    Column("hash", Name, ForeignKey("price_list_documents.hash"), nullable=False),
    Column("activated_at", Moment, nullable=False),
)

# Only ever added to, so a job keeps the availability that it saw as one number. Versions count from 1.
availability_versions = Table(
    "availability_versions",
    metadata,
    Column("client", Name, primary_key=True),
    Column("version", BigInteger, primary_key=True, autoincrement=False),
    Column("since_snapshot", BigInteger, nullable=False),  # the cost of the versions since; 0 with a snapshot
    Column("changes", Body, nullable=False),  # JSON: the new figures of the SKUs that changed
    Column("snapshot", Body),  # now and then, those of every SKU, so that nobody reads the whole history
)
