"""Routes for stored quotes, and for the letterhead that they go out under."""

from typing import Any

from flask import Response

from ballscrew.api.context import caller, caller_lists, no_content, store
from ballscrew.api.errors import ProblemError
from ballscrew.api.routing import Routes
from ballscrew.api.submitting import MAKES_JOB, answer_new_job
from ballscrew.jobs.quotes.accepting import submit_quote
from ballscrew.messages.stored_quotes import QuoteNotice
from ballscrew.schemas import stored_quotes as schemas
from ballscrew.store import letterheads

routes = Routes("quotes", "Offers to a customer, under your own name.")


@routes.operation(
    "POST",
    "/v1/quotes",
    body=schemas.QuoteRequest,
    examples={"axes_and_a_spare": schemas.QUOTE_EXAMPLE},
    job_results=[schemas.StoredQuote],
    **MAKES_JOB,
)
def create_quote(body: dict[str, Any]) -> Response:
    """Make and store a quote

    It needs a price list. A screw that fails is refused at once. The job's `request` keeps the number, the
    date, the letterhead and what was taken from other jobs under `settled`, and its report is the quote as
    PDF, XLSX or HTML.
    """
    return answer_new_job(submit_quote(store(), caller(), body, caller_lists(body)))


@routes.operation(
    "GET", "/v1/letterhead", scope="jobs", responses={200: schemas.StoredLetterhead}, errors=[404]
)
def get_letterhead() -> dict[str, str]:
    """Get the letterhead for quotes that name no seller"""
    if letterhead := letterheads.letterhead_of(store(), caller().client):
        return letterhead
    raise ProblemError("not-found", QuoteNotice.no_letterhead())


@routes.operation(
    "PUT",
    "/v1/letterhead",
    scope="catalogues",
    body=schemas.Letterhead,
    examples={"firm": schemas.LETTERHEAD_EXAMPLE},
    responses={200: schemas.StoredLetterhead},
)
def put_letterhead(body: dict[str, str]) -> dict[str, str]:
    """Store the letterhead, in place of any other

    Earlier quotes keep the one that they were made with.
    """
    letterheads.set_letterhead(store(), caller(), body)
    return body


@routes.operation(
    "DELETE", "/v1/letterhead", scope="catalogues", responses={204: {"description": "None is stored now."}}
)
def delete_letterhead() -> Response:
    """Delete the letterhead"""
    letterheads.delete_letterhead(store(), caller())
    return no_content()
