"""Whose turn it is, among the clients that have work waiting.

Each process shares out its own time, so turns need no table and no lock between processes.
"""

import math
import time
from collections.abc import Iterable

from sqlalchemy import CTE, ColumnElement, Table, select


class Turns:
    """A client that was served for some seconds lets the others go first for as long again.

    So clients with equal steps alternate, and many short steps of one fit between two long ones of another.
    """

    def __init__(self) -> None:
        self._next_at: dict[str, float] = {}

    def served(self, client: str, duration_s: float = 0) -> None:
        self._next_at[client] = time.monotonic() + duration_s

    def in_order(self, clients: Iterable[str]) -> list[str]:
        """Those never served come first, in the order given."""
        return sorted(clients, key=self._turn)

    def goes_before(self, client: str, other: str) -> bool:
        return self._turn(client) < self._turn(other)

    def _turn(self, client: str) -> float:
        return self._next_at.get(client, -math.inf)


def clients_in(table: Table, condition: ColumnElement[bool]) -> CTE:
    """The clients that have such rows, and a last null.

    It hops through the index from one client to the next. DISTINCT would read every row of a flood.
    """
    first = select(table.c.client).where(condition).order_by(table.c.client).limit(1)
    found = select(first.scalar_subquery().label("client")).cte("clients", recursive=True)
    following = first.where(table.c.client > found.c.client).correlate(found).scalar_subquery()
    return found.union_all(select(following).where(found.c.client.is_not(None)))
