"""The drawing of a stored rating, or of a screw that a stored selection lists."""

from ballscrew.drawings import Drawing, NoDrawingError
from ballscrew.engine.lists import NO_LISTS, Lists
from ballscrew.jobs.model import Job
from ballscrew.messages.drawings import NoDrawing
from ballscrew.report.composition import Editions, NoReportError, bodies_of, full_result, issued_at
from ballscrew.report.reader import IN_ENGLISH, Reader, drawn, written_for
from ballscrew.report.wording import Data


def stored_drawing(
    job: Job,
    part_id: str | None,
    editions: Editions | None = None,
    lists: Lists = NO_LISTS,
    reader: Reader = IN_ENGLISH,
) -> Drawing:
    """Without `part_id`, a selection's first candidate. Raises `NoDrawingError`."""
    if job.kind not in ("rating", "selection"):
        raise NoDrawingError("not-found", NoDrawing.kind_has_no_drawing(kind=job.kind))
    with written_for(reader):
        try:
            request, result = bodies_of(job)
            if request.get("detail") == "summary":
                result = full_result(job, request, result, editions, lists)
        except NoReportError as error:
            raise NoDrawingError(error.problem, error.detail) from None
        return drawn(_rated(job.kind, result, part_id), job.reference, issued_at(job))


def _rated(kind: str, result: Data, part_id: str | None) -> Data:
    if kind == "rating":
        listed = [result]
    elif part_id or result["candidates"]:
        listed = [*result["candidates"], *result["near_misses"], *result["unverified"]]
    else:
        raise NoDrawingError("not-found", NoDrawing.no_candidate())
    for rated in listed:
        if part_id is None or rated["part"]["id"].casefold() == part_id.casefold():
            return rated
    raise NoDrawingError("not-found", NoDrawing.not_listed(part=part_id))
