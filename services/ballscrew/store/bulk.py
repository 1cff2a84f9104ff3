"""Finds and inserts thousands of rows at the database's own speed."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import msgspec
from sqlalchemy import (
    ARRAY,
    JSON,
    Column,
    Connection,
    LargeBinary,
    Select,
    Table,
    Text,
    func,
    literal,
    select,
    true,
)

from ballscrew.store.column_types import Body

_VALUES_A_QUERY = 5_000


def rows_with(
    connection: Connection, query: Select[Any], key: Column[str], values: Sequence[str]
) -> Iterator[Any]:
    """The rows of `query` whose `key`, which an index must find, is among `values`."""
    if connection.dialect.name == "sqlite":
        for start in range(0, len(values), _VALUES_A_QUERY):
            yield from connection.execute(query.where(key.in_(values[start : start + _VALUES_A_QUERY]))).all()
        return
    # One look-up for each value, which the offset keeps the planner from merging. Given them all at once, it
    # reads the whole table while its statistics are old.
    wanted = func.unnest(literal(list(values), ARRAY(Text))).table_valued("value").render_derived()
    found = query.where(key == wanted.c.value).offset(0).lateral()
    joined = select(found).select_from(wanted).join(found, true())
    yield from connection.execute(joined, execution_options={"binary_results": True}).all()


def insert_columns(
    connection: Connection,
    table: Table,
    alike: Mapping[str, object],
    columns: Mapping[str, Sequence[object]],
    *,
    replacing: bool = False,
) -> None:
    """Every row has the values of `alike`, and its own of `columns`. They are stored in their order.

    With `replacing`, a row takes the place of the one that has its primary key.
    """
    if not any(columns.values()):
        return
    quote, names = connection.dialect.identifier_preparer.quote, [*alike, *columns]
    constants = [_bound(connection, table.c[name], [value])[0] for name, value in alike.items()]
    arrays = [_bound(connection, table.c[name], values) for name, values in columns.items()]
    insert, conflict = f"INSERT INTO {quote(table.name)} ({', '.join(map(quote, names))})", ""
    if replacing:
        key = ", ".join(quote(column.name) for column in table.primary_key)
        others = [quote(name) for name in names if not table.c[name].primary_key]
        conflict = f"ON CONFLICT ({key}) DO UPDATE SET " + ", ".join(f"{it} = excluded.{it}" for it in others)
    if connection.dialect.name == "sqlite":
        rows = [(*constants, *own) for own in zip(*arrays, strict=True)]
        connection.exec_driver_sql(f"{insert} VALUES ({', '.join('?' * len(names))}) {conflict}", rows)
        return
    # One statement with an array for each column, where `executemany` would send one for each row. Not COPY:
    # no time-out frees the locks of a client that freezes in the midst of one.
    kinds = {name: table.c[name].type.compile(connection.dialect).partition(" COLLATE")[0] for name in names}
    selected = [f"%s::{kinds[name]}" for name in alike]
    selected += [
        "unnest(%b::TEXT[])::JSON" if kinds[name] == "JSON" else f"unnest(%b::{kinds[name]}[])"
        for name in columns
    ]
    connection.exec_driver_sql(f"{insert} SELECT {', '.join(selected)} {conflict}", (*constants, *arrays))


def _bound(connection: Connection, column: Column[Any], values: Sequence[Any]) -> list[object]:
    if isinstance(column.type, JSON):
        return [None if value is None else msgspec.json.encode(value).decode() for value in values]
    if isinstance(column.type, Body):
        return [column.type.process_bind_param(value, connection.dialect) for value in values]
    if isinstance(column.type, LargeBinary):
        return list(values)
    convert = column.type.dialect_impl(connection.dialect).bind_processor(connection.dialect)
    return list(map(convert, values) if convert else values)
