"""A stored job as a document. Nothing is calculated again."""

from collections.abc import Callable
from datetime import UTC

import msgspec

from ballscrew.audit.evidence import is_whole
from ballscrew.engine import methods
from ballscrew.jobs.model import Job
from ballscrew.report.document import Banner, Block, Body, Document, Pair, Pairs, Section, Signatures
from ballscrew.report.inspection import inspection_body
from ballscrew.report.rating import rating_body
from ballscrew.report.selection import selection_body
from ballscrew.report.wording import Data, remark

_CONFIRM_DESIGN = (
    "This is a calculation from catalogue figures and the inputs listed, not a guarantee. Where a failure "
    "could hurt someone, have the maker confirm the design before you build it."
)
_CONFIRM_SCREW = (
    "This judges the readings as they were sent, without the uncertainty of the measurement. For a "
    "safety-critical design, have the maker confirm the screw."
)
_KINDS: dict[str, tuple[str, Callable[[Data, Data, bool], Body], str]] = {
    "selection": ("Ball screw selection report", selection_body, _CONFIRM_DESIGN),
    "rating": ("Ball screw calculation report", rating_body, _CONFIRM_DESIGN),
    "inspection": ("Ball screw inspection report", inspection_body, _CONFIRM_SCREW),
}


class NoReportError(Exception):
    """`problem` is a key of `problems.TYPES`."""

    def __init__(self, problem: str, detail: str) -> None:
        super().__init__(detail)
        self.problem = problem


def compose(job: Job) -> Document:
    request, result = _bodies(job)
    kind, build, caution = _KINDS[job.kind]
    used, todays = job.provenance["method_version"], methods()["version"]
    body = build(request, result, used == todays)

    opening: list[Block] = list(body.opening)
    if used != todays:
        text = (
            f"This job was calculated by method version {used}; this installation has version {todays}. "
            "Every figure is the stored one. Formulas, their sources and the curves drawn from them are left "
            "out, since they may have changed. Send the request again for a full report."
        )
        opening.insert(1, Banner("Another method version", text, "unknown"))
    opening.append(Banner("Safety-critical designs", caution, "muted"))

    issued = (job.finished_at or job.created_at).astimezone(UTC)
    when = f"{issued:%Y-%m-%d %H:%M} UTC"
    sections = [*body.sections, _provenance(job, when)]
    kept = [section for section in sections if section.blocks]
    return Document(
        kind=kind,
        title=body.subject,
        subtitle=job.reference or "",
        issued=issued,
        footer=f"Ballscrew · job {job.id} · {when}",
        opening=opening,
        sections=[each._replace(title=f"{place}\u2002{each.title}") for place, each in enumerate(kept, 1)],
    )


def _bodies(job: Job) -> tuple[Data, Data]:
    if job.kind not in _KINDS:
        raise NoReportError(
            "not-found", f"A {job.kind} job has no report. Selections, ratings and inspections have one."
        )
    if job.purged_at:
        raise NoReportError("gone", f"The job's request and result were purged on {job.purged_at:%Y-%m-%d}.")
    if not job.finished:
        raise NoReportError("conflict", f"The job is still {job.status}. Ask again once it has succeeded.")
    if job.status != "succeeded":
        ended = "was cancelled" if job.status == "cancelled" else "failed"
        raise NoReportError("conflict", f"The job {ended}, so there is no result to report.")
    # The report prints these hashes, and so vouches for them.
    if not (is_whole(job.request, job.request_hash) and is_whole(job.result, job.result_hash)):
        raise NoReportError(
            "conflict", "The job's request or result does not match its hash. Run `ballscrew audit verify`."
        )
    return msgspec.json.decode(job.request or b""), msgspec.json.decode(job.result or b"")


def _provenance(job: Job, when: str) -> Section:
    stored = job.provenance
    pairs: list[Pair] = [
        ("Job", job.id),
        ("Calculated", when),
        *([("Tags", ", ".join(job.tags))] if job.tags else []),
        ("Method", f"{stored['method']}, version {stored['method_version']}"),
        ("Engine", f"Ballscrew {stored['engine_version']}"),
        ("Request", job.request_hash),
        ("Result", job.result_hash or ""),
        *((f"Catalogue {each['name']}", each["hash"]) for each in stored["editions"]),
    ]
    note = (
        "Hashes are SHA-256, of the stored request, result and catalogues. The bundled catalogues are "
        "model-made transcriptions of the makers' printed tables."
    )
    signatures = Signatures(["Prepared by", "Checked by"], ["Name", "Date", "Signature"])
    return Section("Provenance and approval", [Pairs(pairs, wide=True), remark(note), signatures])
