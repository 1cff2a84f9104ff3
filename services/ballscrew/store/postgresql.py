"""Connections to PostgreSQL that notice a frozen server, and that work behind a pooler such as PgBouncer."""

import math
import select
import time
from collections.abc import Callable, Generator, Mapping
from contextlib import closing
from functools import partial
from typing import Any, TypeVar

import psycopg
from psycopg.errors import ConnectionTimeout
from sqlalchemy import URL, Engine, create_engine, event, exc
from sqlalchemy.engine.default import DefaultExecutionContext
from sqlalchemy.pool import ConnectionPoolEntry

from ballscrew.errors import StoreError
from ballscrew.messages.service import StoreTrouble

_Result = TypeVar("_Result")

_SILENCE_S = 2.0
_UNHEEDED_S = 6.0  # long enough for a large statement to cross a slow network
_AWAY_S = 1.0  # no connection is tried for this long, so that a queue of requests is not refused one by one
_IS_IDLE = """
    SELECT FROM pg_stat_activity
    WHERE pid = %s AND starts_with(state, 'idle') AND state_change < now() - make_interval(secs => %s)
"""
_DEFAULTS = {
    "connect_timeout": "2",
    "client_encoding": "utf8",
    # Notice a server that has dropped off the network within seconds, not hours.
    "tcp_user_timeout": "5000",
    "keepalives_idle": "5",
    "keepalives_interval": "1",
}


class _WatchedConnection(psycopg.Connection[Any]):
    """A frozen server's kernel still acknowledges packets, so no time-out of libpq or the server fires."""

    # Asked after each `_SILENCE_S`, with the seconds since the server was last heard.
    keep_waiting: Callable[[float], bool] = staticmethod(lambda _: False)

    def wait(self, gen: Generator[Any, Any, _Result], *arguments: Any, **options: Any) -> _Result:
        """psycopg does all its talking here, and resumes `gen` ten times a second while nothing comes."""
        return super().wait(self._watched(gen), *arguments, **options)

    def _watched(self, talk: Generator[Any, Any, _Result]) -> Generator[Any, Any, _Result]:
        try:
            wanted = next(talk)
            heard_at = asked_at = time.monotonic()
            while True:
                if ready := (yield wanted):
                    heard_at = asked_at = time.monotonic()
                elif time.monotonic() - asked_at > _SILENCE_S:
                    if not self.keep_waiting(time.monotonic() - heard_at):
                        self.pgconn.finish()
                        raise ConnectionTimeout(str(StoreTrouble.database_silent()))
                    asked_at = time.monotonic()
                wanted = talk.send(ready)
        except StopIteration as end:
            result: _Result = end.value
            return result


class _Server:
    def __init__(self, parameters: Mapping[str, Any], lease_s: float) -> None:
        self._parameters = parameters
        self._settings = (
            # A process frozen inside a transaction must lose its row locks along with its lease.
            f"idle_in_transaction_session_timeout = {round(lease_s * 1000)}",
            # While a table's statistics are old, compiling a look-up takes ten times as long as running it.
            "jit = off",
        )
        self._away_until = -math.inf

    def connect(self, _dialect: object, record: ConnectionPoolEntry, *_: object) -> _WatchedConnection:
        if time.monotonic() < self._away_until:
            raise ConnectionTimeout(str(StoreTrouble.database_silent()))
        connection, is_pooled = self._greet()
        try:
            if (encoding := connection.info.parameter_status("server_encoding")) != "UTF8":
                raise StoreError(StoreTrouble.database_encoding(encoding=encoding))
            backend = None if is_pooled else connection.info.backend_pid
            connection.keep_waiting = partial(self._answers, backend)
            if is_pooled:
                # Each transaction may get another session, without our settings and prepared statements.
                connection.prepare_threshold = None
                record.info["each_transaction"] = "; ".join(f"SET LOCAL {each}" for each in self._settings)
            else:
                connection.execute("; ".join(f"SET {each}" for each in self._settings))
            connection.autocommit = False
        except BaseException:
            connection.close()
            raise
        return connection

    def _greet(self) -> tuple[_WatchedConnection, bool]:
        """A new connection that has had an answer, and whether it goes through a pooler."""
        try:
            connection = _WatchedConnection.connect(**self._parameters, autocommit=True)
            [(process_id,)] = connection.execute("SELECT pg_backend_pid()")
        except ConnectionTimeout:
            self._away_until = time.monotonic() + _AWAY_S
            raise
        # A pooler makes up the id that it gives when a client connects.
        return connection, process_id != connection.info.backend_pid

    def _answers(self, backend: int | None, silent_s: float) -> bool:
        """Tells a frozen server from a long statement or a wait for a lock, which may take their time.

        A backend that is still idle has not taken up its statement: it is frozen alone, or cut off.
        """
        if time.monotonic() < self._away_until:
            return False
        try:
            with closing(self._greet()[0]) as probe:
                if backend is not None and silent_s >= _UNHEEDED_S:
                    return probe.execute(_IS_IDLE, [backend, _UNHEEDED_S]).fetchone() is None
        except psycopg.OperationalError as error:
            return not isinstance(error, ConnectionTimeout)  # "too many clients" is an answer too
        return True


def postgresql_engine(url: URL, lease_s: float, **options: Any) -> Engine:
    engine = create_engine(
        url.set(drivername="postgresql+psycopg", query={**_DEFAULTS, **url.query}), **options
    )
    server = _Server(engine.dialect.create_connect_args(engine.url)[1], lease_s)
    event.listen(engine, "do_connect", server.connect)
    event.listen(engine, "checkout", _refuse_if_dropped)
    event.listen(engine, "do_execute", _choose_format)
    return engine


def _choose_format(
    cursor: psycopg.Cursor[Any], _sql: str, _values: object, context: DefaultExecutionContext
) -> None:
    """The execution option `binary_results` spares both sides writing bytes as hexadecimal text."""
    if context.execution_options.get("binary_results"):
        cursor.format = psycopg.pq.Format.BINARY


def _refuse_if_dropped(connection: Any, *_: object) -> None:
    """An idle connection has something to read only once it is lost. A ping would cost a round trip."""
    poller = select.poll()
    poller.register(connection.fileno(), select.POLLIN)
    if poller.poll(0):
        raise exc.InvalidatePoolError
