"""The database's tables. A test holds the migrations to these definitions."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    text,
)

from ballscrew.store.column_types import Body, Json, Moment, Name, Serial

metadata = MetaData()

# Ids rise with `created_at`, so one ordering serves paging and date filters.
jobs = Table(
    "jobs",
    metadata,
    Column("id", Name, primary_key=True),
    Column("client", Name, nullable=False),
    Column("kind", Name, nullable=False),
    Column("status", Name, nullable=False),
    Column("reference", Name),
    Column("tags", Json, nullable=False),
    Column("callback_url", Text),
    # Only of jobs from release 1.0.0. Later keys are in `idempotency_keys`.
    Column("idempotency_key", Name),
    Column("idempotency_hash", Text),
    Column("created_at", Moment, nullable=False),
    Column("started_at", Moment),
    Column("finished_at", Moment),
    Column("purged_at", Moment),
    Column("done", BigInteger, nullable=False),
    Column("total", BigInteger),
    Column("editions", Json, nullable=False),  # content hashes
    Column("provenance", Json, nullable=False),
    Column("error", Json),
    Column("request_hash", Text, nullable=False),
    Column("result_hash", Text),
    # The bodies come last: SQLite reads a row only as far as it must.
    Column("request", LargeBinary),
    Column("result", Body),
    Index("jobs_by_client", "client", "id"),
    Index("jobs_by_kind", "client", "kind", "id"),
    Index("jobs_by_status", "client", "status", "id"),
    Index("jobs_by_reference", "client", "reference", "id"),
    Index(
        "jobs_by_idempotency_key",
        "client",
        "idempotency_key",
        unique=True,
        sqlite_where=text("idempotency_key IS NOT NULL"),
        postgresql_where=text("idempotency_key IS NOT NULL"),
    ),
)

# What a job is found by: `name` is "tag" or "part".
job_labels = Table(
    "job_labels",
    metadata,
    Column("client", Name, primary_key=True),
    Column("name", Name, primary_key=True),
    Column("value", Name, primary_key=True),
    Column("job_id", Name, ForeignKey("jobs.id"), primary_key=True),
    Index("job_labels_by_job", "job_id", "name", "value"),
    sqlite_with_rowid=False,
)

# Only unfinished work: an item is deleted in the transaction that stores its outcome.
work_items = Table(
    "work_items",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("job_id", Name, ForeignKey("jobs.id"), nullable=False),
    Column("queue", Name, nullable=False),
    Column("step", Name, nullable=False),
    Column("attempt", Integer, nullable=False),
    Column("worker", Name),  # who holds the lease
    Column("due_s", Double, nullable=False),  # when it may be claimed or, once held, when its lease ends
    Column("payload", Json),  # late in the row, as it may hold a chunk of a batch
    Column("client", Name, nullable=False, server_default=""),
    Index("work_items_by_client", "queue", "client", "id"),
    Index("work_items_by_job", "job_id"),
    sqlite_autoincrement=True,  # a reused id could hand a stale worker another item's lease
)

# A job's rows, a few hundred to a block: a million of them are written, checked and purged in short
# transactions, which on SQLite every other writer waits for.
row_blocks = Table(
    "row_blocks",
    metadata,
    Column("job_id", Name, ForeignKey("jobs.id"), primary_key=True),
    Column("last_row", BigInteger, primary_key=True),
    Column("counts", Json, nullable=False),  # of each verdict and each change, so a filter can skip the block
    Column("hash", Text, nullable=False),
    Column("body", LargeBinary, nullable=False),  # in MessagePack, compressed with Zstandard
)

# The codes and parameters of a job's sentences, a piece for each of its steps that said something.
job_sentences = Table(
    "job_sentences",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("job_id", Name, ForeignKey("jobs.id"), nullable=False),
    Column("sentences", Integer, nullable=False),
    Column("body", LargeBinary, nullable=False),  # a list in MessagePack, compressed with Zstandard
    Index("job_sentences_by_job", "job_id"),
)

# An upload is stored piece by piece before its job, which then adopts it.
uploads = Table(
    "uploads",
    metadata,
    Column("id", Name, primary_key=True),
    Column("job_id", Name, ForeignKey("jobs.id")),
    Column("created_at", Moment, nullable=False),
    Index("uploads_by_job", "job_id"),
)

upload_pieces = Table(
    "upload_pieces",
    metadata,
    Column("upload_id", Name, ForeignKey("uploads.id"), primary_key=True),
    Column("number", Integer, primary_key=True),
    Column("body", Body, nullable=False),
)

events = Table(
    "events",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("at", Moment, nullable=False),
    Column("client", Name, nullable=False),
    Column("actor", Text, nullable=False),
    Column("type", Name, nullable=False),
    Column("subject", Name, nullable=False),
    Column("details", Json, nullable=False),
    # Set once, when the event is sealed. The database refuses every other change.
    Column("position", BigInteger),
    Column("hash", Text),
    Column("key_name", Text),
    Column("person", Text),  # whom the caller named
    Column("changes", Json),  # old and new values by column
    Index(
        "events_by_position",
        "position",
        unique=True,
        sqlite_where=text("position IS NOT NULL"),
        postgresql_where=text("position IS NOT NULL"),
    ),
    Index(
        "events_unsealed",
        "id",
        sqlite_where=text("position IS NULL"),
        postgresql_where=text("position IS NULL"),
    ),
    Index("events_by_client", "client", "id"),
    Index("events_by_subject", "subject", "id"),
    sqlite_autoincrement=True,
)

# A key is never given back, so no repeat is carried out, however late it comes.
idempotency_keys = Table(
    "idempotency_keys",
    metadata,
    Column("client", Name, primary_key=True),
    Column("key", Name, primary_key=True),
    Column("fingerprint", Text, nullable=False),  # of the request
    Column("attempt", Text, nullable=False),  # tells that request from its repeats
    Column("subject", Name),  # of its first event; null if it found nothing to change
    Column("created_at", Moment, nullable=False),
    Column("answered_at", Moment),
    Column("answer", Body),
    Index(
        "idempotency_keys_with_answers",
        "answered_at",
        sqlite_where=text("answered_at IS NOT NULL"),
        postgresql_where=text("answered_at IS NOT NULL"),
    ),
)

edition_documents = Table(
    "edition_documents",
    metadata,
    Column("hash", Name, primary_key=True),
    Column("document", LargeBinary, nullable=False),
)

# Who has which edition. Among those of one name, the highest id is the newest.
editions = Table(
    "editions",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("client", Name, nullable=False),
    Column("hash", Name, ForeignKey("edition_documents.hash"), nullable=False),
    Column("name", Name, nullable=False),
    Column("maker", Name, nullable=False),
    Column("title", Text, nullable=False),
    Column("part_count", Integer, nullable=False),
    Column("created_at", Moment, nullable=False),
    Index("editions_by_client", "client", "hash", unique=True),
    sqlite_autoincrement=True,
)

activations = Table(
    "activations",
    metadata,
    Column("client", Name, primary_key=True),
    Column("maker", Name, primary_key=True),
    Column("hash", Name, ForeignKey("edition_documents.hash"), nullable=False),
    Column("activated_at", Moment, nullable=False),
)

# The webhook outbox.
deliveries = Table(
    "deliveries",
    metadata,
    Column("job_id", Name, ForeignKey("jobs.id"), primary_key=True),
    Column("status", Name, nullable=False),
    Column("attempt", Integer, nullable=False),
    Column("due_s", Double),  # null once delivered or given up
    Column("attempts", Json, nullable=False),
    Column("client", Name, nullable=False, server_default=""),
    Index(
        "deliveries_by_client",
        "client",
        "due_s",
        sqlite_where=text("due_s IS NOT NULL"),
        postgresql_where=text("due_s IS NOT NULL"),
    ),
)

webhook_secrets = Table(
    "webhook_secrets",
    metadata,
    Column("client", Name, primary_key=True),
    Column("secret", Text, nullable=False),
    Column("created_at", Moment, nullable=False),
    Column("previous_secret", Text),
    Column("previous_expires_at", Moment),
)

# The database lets none be deleted: that a key was ever made is what ends keyless use.
api_keys = Table(
    "api_keys",
    metadata,
    Column("id", Name, primary_key=True),
    Column("client", Name, nullable=False),
    Column("name", Text, nullable=False),
    Column("token_hash", Text, nullable=False),
    Column("scopes", Json, nullable=False),
    Column("origins", Json, nullable=False),
    Column("makers", Json, nullable=False),
    Column("rate_limit_per_min", Integer),
    Column("created_at", Moment, nullable=False),
    Column("revoked_at", Moment),
    Column("price_list", Text),
)

# When each worker and scheduler was last heard of. A role is a queue's name or "scheduler".
heartbeats = Table(
    "heartbeats",
    metadata,
    Column("role", Name, primary_key=True),
    Column("host", Name, primary_key=True),
    Column("pid", Integer, primary_key=True),
    Column("until_s", Double, nullable=False),
)

# The metrics that only rise, summed over every process. `labels` is a JSON list of values.
counters = Table(
    "counters",
    metadata,
    Column("name", Name, primary_key=True),
    Column("labels", Name, primary_key=True),
    Column("value", Double, nullable=False),
)

schedules = Table(
    "schedules",
    metadata,
    Column("id", Name, primary_key=True),
    Column("client", Name, nullable=False),
    Column("name", Text),
    Column("cron", Text),
    Column("time_zone", Text, nullable=False),
    Column("on_activation", Boolean, nullable=False),
    Column("rerating", Json, nullable=False),
    Column("callback_url", Text),
    Column("notify", Text, nullable=False),
    Column("paused", Boolean, nullable=False),
    Column("created_at", Moment, nullable=False),
    Column("updated_at", Moment, nullable=False),
    Column("seen_editions", Json, nullable=False),  # the hashes that were active at its last run
    Column("next_run_at", Moment),
    Column("last_job_id", Name),
    Column("wake_s", Double),  # when the scheduler next looks at it; null for never
    Column("version", BigInteger, nullable=False),  # rises with every write
    Index("schedules_by_client", "client", "id"),
    Index("schedules_by_wake", "wake_s"),
)

# A run outlives its schedule, since it may still be unfinished.
schedule_runs = Table(
    "schedule_runs",
    metadata,
    Column("job_id", Name, ForeignKey("jobs.id"), primary_key=True),
    Column("schedule_id", Name, nullable=False),
    Column("number", BigInteger, nullable=False),  # the schedule's version when it fired
    Column("trigger", Text, nullable=False),
    Column("due_at", Moment),
    Column("notify", Text, nullable=False),
    # Set when it succeeds.
    Column("changes", Json),
    Column("findings", Text),
    Column("differs", Boolean),
    Index("schedule_runs_in_order", "schedule_id", "number", unique=True),
)

# What each step of an unfinished re-rating has counted.
rerating_tallies = Table(
    "rerating_tallies",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("job_id", Name, ForeignKey("jobs.id"), nullable=False),
    Column("counts", Json, nullable=False),
    Column("findings", Text, nullable=False),
    Index("rerating_tallies_by_job", "job_id"),
)
