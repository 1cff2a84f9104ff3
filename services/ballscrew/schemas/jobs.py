"""Jobs, lists and errors: what the API adds around a calculation."""

from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from functools import cache
from typing import Any

from marshmallow import Schema, fields

from ballscrew.errors import Fault
from ballscrew.messages.requests import BadField
from ballscrew.schemas.fields import (
    Open,
    Strict,
    choice,
    flag,
    group,
    integer,
    many,
    mapping,
    moment,
    open_choice,
    text,
)
from ballscrew.schemas.results import Provenance

# A client generated from release 1.0.0 raises on any other kind, so only these are listed unasked.
LISTED_KINDS = ("selection", "rating", "inspection", "batch", "rerating")
KINDS = (*LISTED_KINDS, "axes_import", "profile", "quote")
ANY_KIND = "any"
STATUSES = ("queued", "running", "succeeded", "failed", "cancelled")
DEFAULT_PAGE_SIZE = 50
DEFAULT_OVERLAP_S = 86_400


def read_moment(value: str) -> datetime:
    """An ISO 8601 date or time, in UTC where it names no zone. Raises `ValueError`."""
    # The plus sign of a zone arrives as a space where a query was not escaped.
    head, separator, time = value.upper().partition("T")
    parsed = datetime.fromisoformat(head + separator + time.replace(" ", "+"))
    try:
        return parsed.astimezone(UTC) if parsed.tzinfo else parsed.replace(tzinfo=UTC)
    except OverflowError:
        raise ValueError(f"{value} lies outside the calendar") from None


def moment_faults(data: Mapping[str, Any], *names: str) -> Iterator[Fault]:
    for name in names:
        try:
            read_moment(data.get(name, "2000-01-01"))
        except ValueError:
            yield Fault(f"/{name}", BadField.bad_format__moment())


class FileChoice(Open):
    value = text("To send in the option.", required=True)
    example = text("Of an encoding: a word of the file as it then reads.")
    field = text("Of `columns`: what the column then holds.")
    unit = text("Of `columns`: the unit that it then has.")


class FileQuestion(Open):
    """What to ask whoever sent a file. Send the file again with the answer."""

    option = text("The query parameter that takes the answer, such as `sheet`.", required=True)
    choices = many(FileChoice, "Empty where the answer is free, as for a currency.", required=True)
    column = text("The header of the column that it is about.")
    nearest = text("The known column that this one may be a slip for.")
    text = text("Of `date_order`: a date that can mean several days.")


class PointedError(Open):
    pointer = text(
        "JSON Pointer to the field or query parameter; empty for the whole request.", required=True
    )
    detail = text(required=True)
    question = group(FileQuestion, "Where an option of the upload settles the fault.")


class FieldError(PointedError):
    code = text(
        "Stable, for programs, such as `out_of_range`. Later releases may add codes. Absent only from the "
        "`error` of a job that failed under release 1.0.0."
    )


class Problem(Open):
    """An error (RFC 9457)."""

    type = text("Stable, for programs: `urn:ballscrew:problem:` and a name.", required=True)
    title = text(required=True)
    status = integer(required=True)
    detail = text("For people.", required=True)
    errors = many(FieldError, required=True)


class PageQuery(Strict):
    limit = integer("Most items to return.", 1, 500, default=DEFAULT_PAGE_SIZE)
    cursor = text("The `next_cursor` of the page before.", 1000)


@cache
def page_of(item: type[Schema]) -> type[Schema]:
    next_cursor = text("Null on the last page.", required=True, nullable=True)
    page: dict[str, fields.Field[Any]] = {"items": many(item, required=True), "next_cursor": next_cursor}
    return Open.from_dict(page, name=f"{item.__name__}Page")


class JobQuery(PageQuery):
    kind = choice(
        "Without it: selections, ratings, inspections, batches and re-ratings. `any` lists every kind.",
        (*KINDS, ANY_KIND),
    )
    status = choice("", STATUSES)
    reference = text("The whole reference.", 1000)
    q = text("A piece of the reference, in any case; or a job's id, or its first 8 or more characters.", 1000)
    tag = many(text("", 1000), "Given several times, all must be present.", 10)
    part = text("The id of the part that was rated, or of a selection's first candidate.", 1000)
    created_after = moment("Inclusive. A date alone means its start in UTC.")
    created_before = moment("Exclusive.")
    findings = flag("Adds `finding` to each selection, rating and inspection that has a result.")

    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        return moment_faults(data, "created_after", "created_before")


class Progress(Open):
    done = integer(required=True)
    total = integer("Null until it is known.", required=True, nullable=True)


class JobFinding(Open):
    verdict = choice(
        "A selection's is that of its best screw. Null for an inspection against no grade.",
        ("pass", "unknown", "fail"),
        required=True,
        nullable=True,
    )
    part_id = text("The part that was rated, or a selection's first candidate.", required=True, nullable=True)


class JobSummary(Open):
    id = fields.UUID(required=True)
    kind = open_choice("", KINDS, required=True)
    status = choice("", STATUSES, required=True)
    reference = text(required=True, nullable=True)
    tags = many(text(), required=True)
    created_at = moment(required=True)
    started_at = moment(required=True, nullable=True)
    finished_at = moment(required=True, nullable=True)
    purged_at = moment("When an operator removed its request and result.", required=True, nullable=True)
    progress = group(Progress, required=True)
    error = group(Problem, "Why the job failed.", required=True, nullable=True)
    provenance = group(
        Provenance, "The engine, the method and the editions behind the result.", required=True
    )
    finding = group(JobFinding, "Only in a list that was asked for `findings`.")


class WebhookAttempt(Open):
    at = moment(required=True)
    status_code = integer("The receiver's answer, if there was one.", required=True, nullable=True)
    error = text(required=True, nullable=True)


class WebhookDelivery(Open):
    url = text(required=True)
    status = choice("", ("pending", "delivered", "failed", "skipped"), required=True)
    next_attempt_at = moment(required=True, nullable=True)
    attempts = many(WebhookAttempt, required=True)


class Job(JobSummary):
    request = mapping(None, "As it was sent.", required=True, nullable=True)
    result = mapping(None, "Null until the job has succeeded.", required=True, nullable=True)
    webhook = group(WebhookDelivery, "Null without a `callback_url`.", required=True, nullable=True)


class WebhookSecret(Open):
    secret = text("For any Standard Webhooks library.", required=True)
    created_at = moment(required=True)
    previous_expires_at = moment("Until then the old secret signs too.", required=True, nullable=True)


class WebhookSecretRotation(Strict):
    overlap_s = integer("How long the old secret still signs.", 0, 30 * 86_400, default=DEFAULT_OVERLAP_S)


class Health(Open):
    status = choice("", ("ok",), required=True)
    version = text(required=True)
