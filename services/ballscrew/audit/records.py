"""How a kind of job that keeps rows of its own brings them under the audit."""

from collections.abc import Iterable, Sequence
from pkgutil import resolve_name
from typing import Any, Protocol

from sqlalchemy import Connection

from ballscrew.catalogue.model import Edition
from ballscrew.jobs.kinds import KINDS
from ballscrew.jobs.model import Job
from ballscrew.messages import Message
from ballscrew.store.database import Store


class Records(Protocol):
    """The module that `Kind.records` names.

    The chain holds the hashes of a job's request and result. So the request must hold the hash of an upload,
    and the result that of the rows.
    """

    def verify(self, connection: Connection, job: Job) -> Iterable[Message]:
        """A `Damage` for each mismatch with those hashes.

        Called for a job in any status that is not purged and whose own request and result are whole.
        """

    def purge(self, connection: Connection, job: Job) -> None:
        """Delete the upload and the rows."""

    def replay(self, store: Store, job: Job, editions: Sequence[Edition]) -> Iterable[tuple[str, Any, Any]]:
        """Compute a succeeded job again and store nothing.

        Gives, piece by piece, a pointer such as `/rows/7`, the stored JSON data and the fresh.
        """


def records_of(job: Job) -> Records | None:
    kind = KINDS.get(job.kind)
    return resolve_name(kind.records) if kind and kind.records else None
