"""The table of what watches have seen."""

from sqlalchemy import BigInteger, Column, ForeignKey, Index, LargeBinary, Table

from ballscrew.store.column_types import Name
from ballscrew.store.tables import metadata

# The state of each axis at a run, in blocks. Only those of a watch's last run that succeeded count, and a
# purge of that run leaves them, or the next would report every risk as new.
watch_states = Table(
    "watch_states",
    metadata,
    Column("job_id", Name, ForeignKey("jobs.id"), primary_key=True),
    Column("number", BigInteger, primary_key=True),  # in the order of the axes' ids
    Column("watch", Name, nullable=False),
    Column("body", LargeBinary, nullable=False),
    Index("watch_states_by_watch", "watch"),
)
