"""Steps and webhook deliveries name their client, so that clients can take turns."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

NAME = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    for table in ("work_items", "deliveries"):
        # SQLite adds a required column only with a default.
        op.add_column(table, sa.Column("client", NAME, nullable=False, server_default=""))
        op.execute(f"UPDATE {table} SET client = (SELECT client FROM jobs WHERE jobs.id = {table}.job_id)")
    op.drop_index("work_items_by_queue", "work_items")
    op.create_index("work_items_by_client", "work_items", ["queue", "client", "id"])
    op.drop_index("deliveries_by_due", "deliveries")
    pending = sa.text("due_s IS NOT NULL")
    op.create_index(
        "deliveries_by_client",
        "deliveries",
        ["client", "due_s"],
        sqlite_where=pending,
        postgresql_where=pending,
    )
