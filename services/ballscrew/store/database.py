"""Connections and transactions that behave alike on SQLite and PostgreSQL."""

import os
import select
import sqlite3
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import msgspec
from sqlalchemy import URL, Connection, Engine, Table, create_engine, event, exc, make_url
from sqlalchemy.dialects import postgresql, sqlite

from ballscrew.errors import InputError, StoreError
from ballscrew.messages.service import BadSetting, StoreTrouble
from ballscrew.settings import Settings

_LOCK_WAIT_S = 20
_LIMIT_EXCEEDED, _READ_ONLY = "54", "25006"  # PostgreSQL's error codes
_POSTGRESQL_DEFAULTS = {
    "connect_timeout": "2",
    # Notice a server that has dropped off the network within seconds, not hours.
    "tcp_user_timeout": "5000",
    "keepalives_idle": "5",
    "keepalives_interval": "1",
}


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
        "pool_timeout": 10,
        "pool_use_lifo": True,
        "hide_parameters": True,
        "json_serializer": lambda value: msgspec.json.encode(value).decode(),
        "json_deserializer": msgspec.json.decode,
    }
    url = _url(settings)
    if url.drivername == "sqlite":
        engine = create_engine(
            url, connect_args={"timeout": _LOCK_WAIT_S, "isolation_level": None}, **options
        )
        event.listen(engine, "connect", _prepare_sqlite)
        return engine
    engine = create_engine(url, **options)
    event.listen(engine, "checkout", _refuse_if_dropped)

    @event.listens_for(engine, "connect")
    def limit_idle_transactions(connection: Any, _: object) -> None:
        # A process frozen inside a transaction must lose its row locks along with its lease.
        connection.execute(f"SET idle_in_transaction_session_timeout = {round(settings.lease_s * 1000)}")
        connection.commit()

    return engine


def _refuse_if_dropped(connection: Any, *_: object) -> None:
    """An idle connection has something to read only once it is lost. A ping would cost a round trip."""
    poller = select.poll()
    poller.register(connection.fileno(), select.POLLIN)
    if poller.poll(0):
        raise exc.InvalidatePoolError


def _url(settings: Settings) -> URL:
    if not settings.database_url:
        return URL.create("sqlite", database=str(settings.database_path))
    refusal = InputError.at("BALLSCREW_DATABASE_URL", BadSetting.bad_setting__database_url())
    try:
        url = make_url(settings.database_url)
    except (exc.ArgumentError, ValueError):
        raise refusal from None
    if url.drivername in ("postgres", "postgresql", "postgresql+psycopg"):
        return url.set(drivername="postgresql+psycopg", query={**_POSTGRESQL_DEFAULTS, **url.query})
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
