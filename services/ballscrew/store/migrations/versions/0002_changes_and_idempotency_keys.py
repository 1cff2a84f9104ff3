"""Events say who acted and what changed. Idempotency keys have a table of their own."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

NAME = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
MOMENT = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.add_column("events", sa.Column("key_name", sa.Text(), nullable=True))
    op.add_column("events", sa.Column("person", sa.Text(), nullable=True))
    op.add_column("events", sa.Column("changes", sa.JSON(), nullable=True))
    op.create_index("job_labels_by_job", "job_labels", ["job_id", "name", "value"])
    op.create_table(
        "idempotency_keys",
        sa.Column("client", NAME, nullable=False),
        sa.Column("key", NAME, nullable=False),
        sa.Column("fingerprint", sa.Text(), nullable=False),
        sa.Column("attempt", sa.Text(), nullable=False),
        sa.Column("subject", NAME, nullable=True),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("answered_at", MOMENT, nullable=True),
        sa.Column("answer", sa.LargeBinary(), nullable=True),
        sa.PrimaryKeyConstraint("client", "key"),
    )
    op.create_index(
        "idempotency_keys_with_answers",
        "idempotency_keys",
        ["answered_at"],
        sqlite_where=sa.text("answered_at IS NOT NULL"),
        postgresql_where=sa.text("answered_at IS NOT NULL"),
    )
    for statement in SQLITE_GUARD if op.get_bind().dialect.name == "sqlite" else POSTGRESQL_GUARD:
        op.execute(statement)


# The guard against a change of an event names every column, so it must learn the new ones.
SQLITE_GUARD = (
    "DROP TRIGGER IF EXISTS events_unchanged",
    """CREATE TRIGGER events_unchanged BEFORE UPDATE ON events
    WHEN OLD.position IS NOT NULL
        OR (OLD.id, OLD.at, OLD.client, OLD.actor, OLD.type, OLD.subject, OLD.details,
            OLD.key_name, OLD.person, OLD.changes)
        IS NOT (NEW.id, NEW.at, NEW.client, NEW.actor, NEW.type, NEW.subject, NEW.details,
            NEW.key_name, NEW.person, NEW.changes)
    BEGIN SELECT RAISE(ABORT, 'events is append-only'); END""",
)
POSTGRESQL_GUARD = (
    "DROP TRIGGER IF EXISTS events_unchanged ON events",
    """CREATE TRIGGER events_unchanged BEFORE UPDATE ON events FOR EACH ROW
    WHEN (OLD.position IS NOT NULL
        OR (OLD.id, OLD.at, OLD.client, OLD.actor, OLD.type, OLD.subject, CAST(OLD.details AS text),
            OLD.key_name, OLD.person, CAST(OLD.changes AS text))
        IS DISTINCT FROM
        (NEW.id, NEW.at, NEW.client, NEW.actor, NEW.type, NEW.subject, CAST(NEW.details AS text),
            NEW.key_name, NEW.person, CAST(NEW.changes AS text)))
    EXECUTE FUNCTION refuse_change()""",
)
