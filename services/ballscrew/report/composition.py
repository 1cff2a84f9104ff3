"""A stored job as a document. Only what a summary left out is calculated again."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import UTC, datetime

import msgspec

from ballscrew import engine
from ballscrew.audit.evidence import is_whole
from ballscrew.catalogue.model import Edition
from ballscrew.core.constants import METHOD_VERSION
from ballscrew.drawings import Drawing, NoDrawingError
from ballscrew.engine.kinds import in_full
from ballscrew.engine.lists import NO_LISTS, Lists
from ballscrew.errors import InputError
from ballscrew.jobs.model import Job
from ballscrew.messages import Message
from ballscrew.messages.drives import DriveWords
from ballscrew.messages.pricing import Quoted
from ballscrew.messages.report_headings import Heading, Title
from ballscrew.messages.reports import NoReport, Page
from ballscrew.report.choices import choice
from ballscrew.report.document import (
    SIGNATURES,
    Banner,
    Block,
    Body,
    Document,
    Pair,
    Pairs,
    Section,
    numbered,
)
from ballscrew.report.inspection import inspection_body
from ballscrew.report.part_names import name_parts
from ballscrew.report.rating import rating_body
from ballscrew.report.reader import drawn, minute_of, retold
from ballscrew.report.selection import selection_body
from ballscrew.report.wording import Data, remark

Editions = Callable[[Sequence[str]], Sequence[Edition]]  # loads them by their hashes

_KINDS: dict[str, tuple[Page, Callable[[Data, Data, int], Body], Page]] = {
    "selection": (Page.kind__selection, selection_body, Page.confirm__design),
    "rating": (Page.kind__rating, rating_body, Page.confirm__design),
    "inspection": (Page.kind__inspection, inspection_body, Page.confirm__screw),
}


class NoReportError(Exception):
    """`problem` is a key of `problems.TYPES`."""

    def __init__(self, problem: str, detail: Message | str) -> None:
        super().__init__(str(detail))
        self.problem, self.detail = problem, detail


def compose(job: Job, editions: Editions | None = None, lists: Lists = NO_LISTS) -> Document:
    if job.kind not in _KINDS:
        raise NoReportError("not-found", NoReport.kind_has_no_report(kind=job.kind))
    request, result = bodies_of(job)
    if is_summary := request.get("detail") == "summary":
        result = full_result(job, request, result, editions, lists)
    result = retold(result)
    name_parts(result)
    kind, build, caution = _KINDS[job.kind]
    used, todays = job.provenance["method_version"], METHOD_VERSION
    body = build(request, result, used)

    opening: list[Block] = list(body.opening)
    if used != todays:
        sentence = Page.other_method_version__earlier if used < todays else Page.other_method_version__later
        text = sentence(used=used, installed=todays)
        opening.insert(1, Banner(Title.other_method_version(), text, "unknown"))
    opening.append(Banner(Title.safety_critical(), caution(), "muted"))

    issued = issued_at(job)
    when = f"{minute_of(issued)} UTC"
    sheets, why_none = _sheets(body.drawn, job.reference, issued)
    sections = [*body.sections, Section(Title.drawing(), why_none), _provenance(job, when, is_summary)]
    return Document(
        kind=kind(),
        title=body.subject,
        subtitle=job.reference or "",
        issued=issued,
        footer=Page.footer(job_id=job.id, time=when),
        opening=opening,
        sections=numbered(sections),
        sheets=sheets,
    )


def _sheets(
    rating: Data | None, reference: str | None, issued: datetime
) -> tuple[list[Drawing], list[Block]]:
    """The rated screw's drawing, or why there is none."""
    if rating is None or "as_ordered" not in rating:
        return [], []
    try:
        return [drawn(rating, reference, issued)], []
    except NoDrawingError as error:
        return [], [remark(error.detail)]


def issued_at(job: Job) -> datetime:
    return (job.finished_at or job.created_at).astimezone(UTC)


def bodies_of(job: Job) -> tuple[Data, Data]:
    """Its request and result. Raises `NoReportError`."""
    if job.purged_at:
        raise NoReportError("gone", NoReport.job_purged(date=f"{job.purged_at:%Y-%m-%d}"))
    if not job.finished:
        raise NoReportError("conflict", NoReport.job_unfinished(status=job.status))
    if job.status == "cancelled":
        raise NoReportError("conflict", NoReport.job_without_result__cancelled())
    if job.status != "succeeded":
        raise NoReportError("conflict", NoReport.job_without_result__failed())
    # The report prints these hashes, and so vouches for them.
    if not (is_whole(job.request, job.request_hash) and is_whole(job.result, job.result_hash)):
        raise NoReportError("conflict", NoReport.job_damaged())
    return msgspec.json.decode(job.request or b""), msgspec.json.decode(job.result or b"")


def full_result(job: Job, request: Data, summary: Data, editions: Editions | None, lists: Lists) -> Data:
    """The full result, if today's engine still gives the very summary that was stored."""
    if editions and job.provenance["method_version"] == METHOD_VERSION:
        used = editions(job.editions)
        with suppress(InputError):
            if engine.compute(job.kind, request, used, lists) == summary:
                return engine.compute(job.kind, in_full(request), used, lists)
    raise NoReportError("conflict", NoReport.summary_outdated())


def _provenance(job: Job, when: str, is_summary: bool) -> Section:
    stored = job.provenance
    pairs: list[Pair] = [
        (Heading.job(), job.id),
        (Heading.calculated(), when),
        *([(Heading.tags(), ", ".join(job.tags))] if job.tags else []),
        (
            Heading.method(),
            Page.method_and_version(method=choice(stored["method"]), version=stored["method_version"]),
        ),
        (Heading.engine(), Page.engine_version(version=stored["engine_version"])),
        (Heading.request(), job.request_hash),
        (Heading.result(), job.result_hash or ""),
        *((Heading.catalogue(edition=each["name"]), each["hash"]) for each in stored["editions"]),
    ]
    if prices := stored.get("price_list"):
        pairs.append((Quoted.price_list(name=prices["name"]), prices["hash"]))
    if motors := stored.get("motor_list"):
        pairs.append((DriveWords.motor_list(name=motors["name"]), motors["hash"]))
    about = Page.about_hashes().then(Page.from_a_summary() if is_summary else None)
    return Section(Title.provenance(), [Pairs(pairs, wide=True), remark(about), SIGNATURES])
