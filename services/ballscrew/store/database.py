"""Connections and transactions that behave alike on SQLite and PostgreSQL."""

import os
import sqlite3
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import Any

import msgspec
from sqlalchemy import URL, Connection, Engine, Table, create_engine, event, exc, func, make_url, select
from sqlalchemy.dialects import postgresql, sqlite

from ballscrew.errors import InputError, StoreError
from ballscrew.messages.service import BadSetting, Installation, StoreTrouble
from ballscrew.settings import Settings
from ballscrew.store.column_types import Clock

_LOCK_WAIT_S = 20
_CLIENT_LOCK = 0x45444954
_LIMIT_EXCEEDED, _READ_ONLY = "54", "25006"  # PostgreSQL's error codes
_OLDEST_SQLITE = (3, 35)  # for RETURNING


class Store:
    """One process's way to the database. Safe to share between threads and across a fork."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.engine = _create_engine(settings)
        self.is_sqlite = self.engine.dialect.name == "sqlite"
        self._reader = self.engine.execution_options(isolation_level="AUTOCOMMIT")
        # SQLite's own lock is polled with long sleeps; threads queue far faster here.
        self._writing = threading.Lock()
        _STORES.add(self)

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """A connection outside any transaction: each statement sees what is committed."""
        with _translated_errors(), (self.engine if self.is_sqlite else self._reader).connect() as connection:
            yield connection

    @contextmanager
    def snapshot(self) -> Iterator[Connection]:
        """For reading only: every statement sees the database as the first one did. No writer waits."""
        with _translated_errors(), self.engine.connect() as connection:
            if self.is_sqlite:
                connection.exec_driver_sql("BEGIN")
            else:
                connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                connection.exec_driver_sql("SET LOCAL idle_in_transaction_session_timeout = 0")
            yield connection

    @contextmanager
    def write(self) -> Iterator[Connection]:
        """One transaction, committed unless the block raises. Keep it short and do not nest it."""
        if not self.is_sqlite:
            with _translated_errors(), self.engine.begin() as connection:
                if setting := connection.info.get("each_transaction"):
                    connection.exec_driver_sql(setting)
                yield connection
            return
        if not self._writing.acquire(timeout=_LOCK_WAIT_S):
            raise StoreError(StoreTrouble.database_busy())
        try:
            with _translated_errors(), self.engine.begin() as connection:
                # A transaction that reads first could not wait for the write lock later.
                connection.exec_driver_sql("BEGIN IMMEDIATE")
                yield connection
        finally:
            self._writing.release()

    def close(self) -> None:
        self.engine.dispose()


def upsert(connection: Connection, table: Table) -> sqlite.Insert | postgresql.Insert:
    """An INSERT that has `on_conflict_do_nothing` and `on_conflict_do_update`."""
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


def lock_client(connection: Connection, client: str) -> None:
    """Until the commit, so that simultaneous changes cannot pass a limit together. SQLite has one writer."""
    if connection.dialect.name == "postgresql":
        connection.execute(select(func.pg_advisory_xact_lock(_CLIENT_LOCK, func.hashtext(client))))


def database_time(connection: Connection) -> datetime:
    """Due times go by it, so the hosts' clocks need not agree."""
    return datetime.fromtimestamp(connection.execute(select(Clock())).scalar_one(), UTC)


@contextmanager
def _translated_errors() -> Iterator[None]:
    try:
        yield
    except exc.TimeoutError as error:
        raise StoreError(StoreTrouble.database_busy__connections()) from error
    except exc.DBAPIError as error:
        if not _is_outage(error):
            raise
        cause = str(error.orig).partition("\n")[0]
        raise StoreError(StoreTrouble.database_unusable(reason=cause)) from error


def _is_outage(error: exc.DBAPIError) -> bool:
    """As against a fault in the statement, which waiting would not cure."""
    if isinstance(error.orig, sqlite3.Error):
        code = getattr(error.orig, "sqlite_errorcode", sqlite3.SQLITE_ERROR)
        operational = isinstance(error, exc.OperationalError) and code != sqlite3.SQLITE_ERROR
        return operational or code in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT)
    state = getattr(error.orig, "sqlstate", None) or ""
    operational = isinstance(error, exc.OperationalError) and not state.startswith(_LIMIT_EXCEEDED)
    return operational or error.connection_invalidated or state == _READ_ONLY


def _create_engine(settings: Settings) -> Engine:
    options: dict[str, Any] = {
        "pool_size": settings.database_connections,
        "max_overflow": 0,
        "pool_use_lifo": True,
        "hide_parameters": True,
        "json_serializer": lambda value: msgspec.json.encode(value).decode(),
        "json_deserializer": msgspec.json.decode,
    }
    url = _url(settings)
    if url.drivername == "sqlite":
        require_sqlite()
        arguments = {"timeout": _LOCK_WAIT_S, "isolation_level": None}
        engine = create_engine(url, connect_args=arguments, pool_timeout=10, **options)
        event.listen(engine, "connect", _prepare_sqlite)
        return engine
    from ballscrew.store.postgresql import postgresql_engine  # psycopg is slow to import

    return postgresql_engine(url, settings.lease_s, pool_timeout=5, **options)


def require_sqlite() -> None:
    if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
        needed = ".".join(map(str, _OLDEST_SQLITE))
        raise StoreError(Installation.sqlite_version(version=sqlite3.sqlite_version, needed=needed))


def _url(settings: Settings) -> URL:
    if not settings.database_url:
        return URL.create("sqlite", database=str(settings.database_path))
    refusal = InputError.at("BALLSCREW_DATABASE_URL", BadSetting.bad_setting__database_url())
    try:
        url = make_url(settings.database_url)
    except (exc.ArgumentError, ValueError):
        raise refusal from None
    if url.drivername in ("postgres", "postgresql", "postgresql+psycopg"):
        return url
    if url.drivername != "sqlite" or url.database in (None, "", ":memory:"):
        raise refusal
    return url


def _prepare_sqlite(connection: sqlite3.Connection, _: object) -> None:
    for pragma in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {pragma}")


_STORES: weakref.WeakSet[Store] = weakref.WeakSet()


def _forget_the_parents_connections() -> None:
    for store in _STORES:
        store.engine.dispose(close=False)


os.register_at_fork(after_in_child=_forget_the_parents_connections)
