"""What a re-rating's steps count beside their rows, kept until its last step adds it up."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterable, Mapping

import msgspec
from sqlalchemy import Connection, select

from ballscrew.jobs.rows import Row
from ballscrew.store.tables import rerating_tallies

_MODULUS = 2**256
_OF_A_STATE = ("verdict", "governing", "margin", "life_h", "utilisations")


def writer(
    job_id: str, counts: Mapping[str, int], rows: Iterable[Row] = ()
) -> Callable[[Connection], object]:
    # A sum, so that it does not depend on how the rows were cut into steps.
    findings = sum(_digest(row) for row in rows if row.get("change") != "unchanged") % _MODULUS
    values = {"job_id": job_id, "counts": dict(counts), "findings": f"{findings:x}"}
    return lambda connection: connection.execute(rerating_tallies.insert(), values)


def summed(connection: Connection, job_id: str) -> tuple[Counter[str], str | None]:
    """The counts, and a digest of every row that is not `unchanged`, if there is one."""
    counts, findings = Counter[str](), 0
    for tally in connection.execute(select(rerating_tallies).where(rerating_tallies.c.job_id == job_id)):
        counts.update(tally.counts)
        findings += int(tally.findings, 16)
    return counts, f"{findings % _MODULUS:x}" if findings else None


def remove(connection: Connection, job_id: str) -> None:
    connection.execute(rerating_tallies.delete().where(rerating_tallies.c.job_id == job_id))


def _digest(row: Row) -> int:
    """Without the editions' ids: a new edition that leaves a screw's figures alone is no news of it."""
    after, replacement = row["after"] or {}, row["replacement"] or {}
    finding = [row["source"], row.get("change"), row.get("errors"), replacement.get("ordering_code")]
    finding += [after.get(name) for name in _OF_A_STATE]
    return int.from_bytes(hashlib.sha256(msgspec.json.encode(finding, order="sorted")).digest())
