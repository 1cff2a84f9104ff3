"""The audit trail, a replay, and the service's readiness."""

from collections.abc import Iterator, Mapping
from typing import Any

from marshmallow import fields

from ballscrew.errors import Fault
from ballscrew.schemas.fields import Open, choice, flag, group, integer, many, mapping, moment, text
from ballscrew.schemas.jobs import PageQuery, moment_faults

CAUSES = ("damaged", "refused", "upgraded", "rounding", "time_limit", "unexplained")


class ValueChange(Open):
    """A secret or a long value is given as `{"sha256": ...}`."""

    old = fields.Raw(required=True, allow_none=True)
    new = fields.Raw(required=True, allow_none=True)


class Event(Open):
    id = integer(required=True)
    at = moment(required=True)
    client = text("`*` for what all clients share.", required=True)
    actor = text("Such as `key:ID`, `cli:USER`, `worker:HOST:PID`, `scheduler` or `local`.", required=True)
    key_name = text("Of the key that made the request.", nullable=True)
    person = text("Whom the request named in `Ballscrew-Actor`. Not verified.", nullable=True)
    type = text(
        "Such as `job.queued`, `key.revoked` or `catalogue.activated`. The list will grow.", required=True
    )
    subject = text("The id of the job, key, edition or schedule.", required=True)
    details = mapping(None, "For a job, the hashes of its request, editions and result.", required=True)
    changes = mapping(group(ValueChange), "By field. Null if no value changed, or from 1.0.0.", nullable=True)
    position = integer("Its place in the chain; null until it is sealed.", required=True, nullable=True)
    hash = text("Of this event and all before it; null until it is sealed.", required=True, nullable=True)


class AuditQuery(PageQuery):
    type = many(text("", 100), "Given several times, any of them.", 30)
    subject = text("The id of a job, key, edition or schedule.", 1000)
    actor = text("", 1000)
    person = text("As named in `Ballscrew-Actor`.", 1000)
    after = moment("Inclusive. A date alone means its start in UTC.")
    before = moment("Exclusive.")
    shared = flag("The events of what all clients share, in place of the caller's. Needs `admin`.")

    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        return moment_faults(data, "after", "before")


class ReplayCause(Open):
    code = choice("", CAUSES, required=True)
    message = text(required=True)


class ReplayDifference(Open):
    pointer = text("Into the job, or its rows.", required=True)
    stored = fields.Raw(required=True, allow_none=True)
    replayed = fields.Raw(required=True, allow_none=True)


class Replay(Open):
    job_id = fields.UUID(required=True)
    identical = flag("Null if the time ran out with no difference found.", required=True, nullable=True)
    causes = many(ReplayCause, "Why it is not identical.", required=True)
    difference_count = integer(required=True)
    differences = many(ReplayDifference, "The first 100.", required=True)
    result_hash = text("SHA-256 of the stored result.", required=True)
    provenance = mapping(None, "Of this replay. The job has its own.", required=True)
    inactive_editions = many(text(), "Used here, but not by a new job that names none.", required=True)


class Readiness(Open):
    status = choice(
        "`degraded`: jobs are accepted, but may wait.", ("ready", "degraded", "unavailable"), required=True
    )
    database = choice("", ("up", "down"), required=True)
    broker = choice("", ("up", "down"), required=True)
    workers = mapping(
        integer(), "Live ones by queue; null without the database.", required=True, nullable=True
    )
    schedulers = integer(required=True, nullable=True)
