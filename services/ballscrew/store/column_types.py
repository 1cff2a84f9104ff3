"""Column types and a clock that behave alike on SQLite and PostgreSQL."""

from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

import zstandard
from sqlalchemy import (
    JSON,
    BigInteger,
    DateTime,
    Dialect,
    Double,
    Integer,
    LargeBinary,
    Text,
    TypeDecorator,
)
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.functions import FunctionElement

_SHORT_BODY_BYTES = 1000


class Moment(TypeDecorator[datetime]):
    """A time that goes in with any zone and comes out in UTC, on both databases."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and (value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC))


class Body(TypeDecorator[bytes]):
    """Kept as a Zstandard frame where it is long, or looks like one. A result shrinks to about a tenth."""

    impl = LargeBinary
    cache_ok = True

    def process_bind_param(self, value: bytes | None, dialect: Dialect) -> bytes | None:
        if value and (len(value) > _SHORT_BODY_BYTES or value.startswith(zstandard.FRAME_HEADER)):
            return zstandard.compress(value, 1)
        return value

    def process_result_value(self, value: bytes | None, dialect: Dialect) -> bytes | None:
        if isinstance(value, bytes) and value.startswith(zstandard.FRAME_HEADER):
            with suppress(zstandard.ZstdError):  # a damaged frame is for the audit to report
                return zstandard.decompress(value)
        return value


class Clock(FunctionElement[float]):
    """The database's time in Unix seconds. Leases go by it, so hosts' clocks need not agree."""

    type = Double()
    inherit_cache = True


@compiles(Clock, "postgresql")
def _postgresql_clock(*_: Any, **__: Any) -> str:
    return "date_part('epoch', statement_timestamp())"


@compiles(Clock, "sqlite")
def _sqlite_clock(*_: Any, **__: Any) -> str:
    return "((julianday('now') - 2440587.5) * 86400.0)"


# Sorts by bytes on both databases, whatever the server's locale.
Name = Text().with_variant(Text(collation="C"), "postgresql")
Serial = BigInteger().with_variant(Integer(), "sqlite")
Json = JSON(none_as_null=True)
