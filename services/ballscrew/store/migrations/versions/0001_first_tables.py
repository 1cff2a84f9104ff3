"""The first tables."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

NAME = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
SERIAL = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
MOMENT = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.create_table(
        "api_keys",
        sa.Column("id", NAME, nullable=False),
        sa.Column("client", NAME, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("token_hash", sa.Text(), nullable=False),
        sa.Column("scopes", sa.JSON(), nullable=False),
        sa.Column("origins", sa.JSON(), nullable=False),
        sa.Column("makers", sa.JSON(), nullable=False),
        sa.Column("rate_limit_per_min", sa.Integer(), nullable=True),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("revoked_at", MOMENT, nullable=True),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_table(
        "counters",
        sa.Column("name", NAME, nullable=False),
        sa.Column("labels", NAME, nullable=False),
        sa.Column("value", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("name", "labels"),
    )
    op.create_table(
        "edition_documents",
        sa.Column("hash", NAME, nullable=False),
        sa.Column("document", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("hash"),
    )
    op.create_table(
        "events",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("at", MOMENT, nullable=False),
        sa.Column("client", NAME, nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("type", NAME, nullable=False),
        sa.Column("subject", NAME, nullable=False),
        sa.Column("details", sa.JSON(), nullable=False),
        sa.Column("position", sa.BigInteger(), nullable=True),
        sa.Column("hash", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_index("events_by_client", "events", ["client", "id"])
    op.create_index(
        "events_by_position",
        "events",
        ["position"],
        unique=True,
        sqlite_where=sa.text("position IS NOT NULL"),
        postgresql_where=sa.text("position IS NOT NULL"),
    )
    op.create_index("events_by_subject", "events", ["subject", "id"])
    op.create_index(
        "events_unsealed",
        "events",
        ["id"],
        sqlite_where=sa.text("position IS NULL"),
        postgresql_where=sa.text("position IS NULL"),
    )
    op.create_table(
        "heartbeats",
        sa.Column("role", NAME, nullable=False),
        sa.Column("host", NAME, nullable=False),
        sa.Column("pid", sa.Integer(), nullable=False),
        sa.Column("until_s", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("role", "host", "pid"),
    )
    op.create_table(
        "jobs",
        sa.Column("id", NAME, nullable=False),
        sa.Column("client", NAME, nullable=False),
        sa.Column("kind", NAME, nullable=False),
        sa.Column("status", NAME, nullable=False),
        sa.Column("reference", NAME, nullable=True),
        sa.Column("tags", sa.JSON(), nullable=False),
        sa.Column("callback_url", sa.Text(), nullable=True),
        sa.Column("idempotency_key", NAME, nullable=True),
        sa.Column("idempotency_hash", sa.Text(), nullable=True),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("started_at", MOMENT, nullable=True),
        sa.Column("finished_at", MOMENT, nullable=True),
        sa.Column("purged_at", MOMENT, nullable=True),
        sa.Column("done", sa.BigInteger(), nullable=False),
        sa.Column("total", sa.BigInteger(), nullable=True),
        sa.Column("editions", sa.JSON(), nullable=False),
        sa.Column("provenance", sa.JSON(), nullable=False),
        sa.Column("error", sa.JSON(), nullable=True),
        sa.Column("request_hash", sa.Text(), nullable=False),
        sa.Column("result_hash", sa.Text(), nullable=True),
        sa.Column("request", sa.LargeBinary(), nullable=True),
        sa.Column("result", sa.LargeBinary(), nullable=True),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("jobs_by_client", "jobs", ["client", "id"])
    op.create_index(
        "jobs_by_idempotency_key",
        "jobs",
        ["client", "idempotency_key"],
        unique=True,
        sqlite_where=sa.text("idempotency_key IS NOT NULL"),
        postgresql_where=sa.text("idempotency_key IS NOT NULL"),
    )
    op.create_index("jobs_by_kind", "jobs", ["client", "kind", "id"])
    op.create_index("jobs_by_reference", "jobs", ["client", "reference", "id"])
    op.create_index("jobs_by_status", "jobs", ["client", "status", "id"])
    op.create_table(
        "schedules",
        sa.Column("id", NAME, nullable=False),
        sa.Column("client", NAME, nullable=False),
        sa.Column("name", sa.Text(), nullable=True),
        sa.Column("cron", sa.Text(), nullable=True),
        sa.Column("time_zone", sa.Text(), nullable=False),
        sa.Column("on_activation", sa.Boolean(), nullable=False),
        sa.Column("rerating", sa.JSON(), nullable=False),
        sa.Column("callback_url", sa.Text(), nullable=True),
        sa.Column("notify", sa.Text(), nullable=False),
        sa.Column("paused", sa.Boolean(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("updated_at", MOMENT, nullable=False),
        sa.Column("seen_editions", sa.JSON(), nullable=False),
        sa.Column("next_run_at", MOMENT, nullable=True),
        sa.Column("last_job_id", NAME, nullable=True),
        sa.Column("wake_s", sa.Double(), nullable=True),
        sa.Column("version", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("schedules_by_client", "schedules", ["client", "id"])
    op.create_index("schedules_by_wake", "schedules", ["wake_s"])
    op.create_table(
        "webhook_secrets",
        sa.Column("client", NAME, nullable=False),
        sa.Column("secret", sa.Text(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("previous_secret", sa.Text(), nullable=True),
        sa.Column("previous_expires_at", MOMENT, nullable=True),
        sa.PrimaryKeyConstraint("client"),
    )
    op.create_table(
        "activations",
        sa.Column("client", NAME, nullable=False),
        sa.Column("maker", NAME, nullable=False),
        sa.Column("hash", NAME, nullable=False),
        sa.Column("activated_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["hash"],
            ["edition_documents.hash"],
        ),
        sa.PrimaryKeyConstraint("client", "maker"),
    )
    op.create_table(
        "deliveries",
        sa.Column("job_id", NAME, nullable=False),
        sa.Column("status", NAME, nullable=False),
        sa.Column("attempt", sa.Integer(), nullable=False),
        sa.Column("due_s", sa.Double(), nullable=True),
        sa.Column("attempts", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["job_id"],
            ["jobs.id"],
        ),
        sa.PrimaryKeyConstraint("job_id"),
    )
    op.create_index("deliveries_by_due", "deliveries", ["due_s"])
    op.create_table(
        "editions",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("client", NAME, nullable=False),
        sa.Column("hash", NAME, nullable=False),
        sa.Column("name", NAME, nullable=False),
        sa.Column("maker", NAME, nullable=False),
        sa.Column("title", sa.Text(), nullable=False),
        sa.Column("part_count", sa.Integer(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["hash"],
            ["edition_documents.hash"],
        ),
        sa.PrimaryKeyConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_index("editions_by_client", "editions", ["client", "hash"], unique=True)
    op.create_table(
        "job_labels",
        sa.Column("client", NAME, nullable=False),
        sa.Column("name", NAME, nullable=False),
        sa.Column("value", NAME, nullable=False),
        sa.Column("job_id", NAME, nullable=False),
        sa.ForeignKeyConstraint(
            ["job_id"],
            ["jobs.id"],
        ),
        sa.PrimaryKeyConstraint("client", "name", "value", "job_id"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "rerating_tallies",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("job_id", NAME, nullable=False),
        sa.Column("counts", sa.JSON(), nullable=False),
        sa.Column("findings", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["job_id"],
            ["jobs.id"],
        ),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("rerating_tallies_by_job", "rerating_tallies", ["job_id"])
    op.create_table(
        "row_blocks",
        sa.Column("job_id", NAME, nullable=False),
        sa.Column("last_row", sa.BigInteger(), nullable=False),
        sa.Column("counts", sa.JSON(), nullable=False),
        sa.Column("hash", sa.Text(), nullable=False),
        sa.Column("body", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["job_id"],
            ["jobs.id"],
        ),
        sa.PrimaryKeyConstraint("job_id", "last_row"),
    )
    op.create_table(
        "schedule_runs",
        sa.Column("job_id", NAME, nullable=False),
        sa.Column("schedule_id", NAME, nullable=False),
        sa.Column("number", sa.BigInteger(), nullable=False),
        sa.Column("trigger", sa.Text(), nullable=False),
        sa.Column("due_at", MOMENT, nullable=True),
        sa.Column("notify", sa.Text(), nullable=False),
        sa.Column("changes", sa.JSON(), nullable=True),
        sa.Column("findings", sa.Text(), nullable=True),
        sa.Column("differs", sa.Boolean(), nullable=True),
        sa.ForeignKeyConstraint(
            ["job_id"],
            ["jobs.id"],
        ),
        sa.PrimaryKeyConstraint("job_id"),
    )
    op.create_index("schedule_runs_in_order", "schedule_runs", ["schedule_id", "number"], unique=True)
    op.create_table(
        "uploads",
        sa.Column("id", NAME, nullable=False),
        sa.Column("job_id", NAME, nullable=True),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["job_id"],
            ["jobs.id"],
        ),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("uploads_by_job", "uploads", ["job_id"])
    op.create_table(
        "work_items",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("job_id", NAME, nullable=False),
        sa.Column("queue", NAME, nullable=False),
        sa.Column("step", NAME, nullable=False),
        sa.Column("attempt", sa.Integer(), nullable=False),
        sa.Column("worker", NAME, nullable=True),
        sa.Column("due_s", sa.Double(), nullable=False),
        sa.Column("payload", sa.JSON(), nullable=True),
        sa.ForeignKeyConstraint(
            ["job_id"],
            ["jobs.id"],
        ),
        sa.PrimaryKeyConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_index("work_items_by_job", "work_items", ["job_id"])
    op.create_index("work_items_by_queue", "work_items", ["queue", "id"])
    op.create_table(
        "upload_pieces",
        sa.Column("upload_id", NAME, nullable=False),
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("body", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["upload_id"],
            ["uploads.id"],
        ),
        sa.PrimaryKeyConstraint("upload_id", "number"),
    )
    # Beyond the table definitions.
    for statement in SQLITE_GUARDS if op.get_bind().dialect.name == "sqlite" else POSTGRESQL_GUARDS:
        op.execute(statement)
    if op.get_bind().dialect.name == "postgresql":
        # These come compressed, and PostgreSQL would take long to find that out.
        for table, column in (
            ("jobs", "result"),
            ("work_items", "payload"),
            ("row_blocks", "body"),
            ("upload_pieces", "body"),
        ):
            op.execute(f"ALTER TABLE {table} ALTER {column} SET STORAGE EXTERNAL")


# An event can be sealed once, and otherwise neither changed nor removed. A key cannot be removed.
SQLITE_GUARDS = (
    """CREATE TRIGGER events_stay BEFORE DELETE ON events
    BEGIN SELECT RAISE(ABORT, 'events is append-only'); END""",
    # REPLACE removes a row without running the trigger above.
    """CREATE TRIGGER events_not_replaced BEFORE INSERT ON events
    WHEN NEW.position IS NOT NULL OR EXISTS (SELECT 1 FROM events WHERE id = NEW.id)
    BEGIN SELECT RAISE(ABORT, 'events is append-only'); END""",
    """CREATE TRIGGER events_unchanged BEFORE UPDATE ON events
    WHEN OLD.position IS NOT NULL
        OR (OLD.id, OLD.at, OLD.client, OLD.actor, OLD.type, OLD.subject, OLD.details)
        IS NOT (NEW.id, NEW.at, NEW.client, NEW.actor, NEW.type, NEW.subject, NEW.details)
    BEGIN SELECT RAISE(ABORT, 'events is append-only'); END""",
    """CREATE TRIGGER api_keys_stay BEFORE DELETE ON api_keys
    BEGIN SELECT RAISE(ABORT, 'api_keys is append-only'); END""",
)
POSTGRESQL_GUARDS = (
    """CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' is append-only'; END $$""",
    """CREATE TRIGGER events_stay BEFORE DELETE OR TRUNCATE ON events EXECUTE FUNCTION refuse_change()""",
    """CREATE TRIGGER events_unchanged BEFORE UPDATE ON events FOR EACH ROW
    WHEN (OLD.position IS NOT NULL
        OR (OLD.id, OLD.at, OLD.client, OLD.actor, OLD.type, OLD.subject, CAST(OLD.details AS text))
        IS DISTINCT FROM
        (NEW.id, NEW.at, NEW.client, NEW.actor, NEW.type, NEW.subject, CAST(NEW.details AS text)))
    EXECUTE FUNCTION refuse_change()""",
    """CREATE TRIGGER api_keys_stay BEFORE DELETE OR TRUNCATE ON api_keys EXECUTE FUNCTION refuse_change()""",
)
