"""Routes that import, list, export, compare and activate price lists."""

from collections import Counter
from typing import Any

from flask import Response

from ballscrew.api.context import caller, caller_editions, respond, store
from ballscrew.api.errors import ProblemError
from ballscrew.api.etags import tag_download
from ballscrew.api.files import (
    TABLE_DOWNLOAD,
    TABLE_UPLOAD,
    download,
    table_options,
    uploaded_file,
    wanted_format,
)
from ballscrew.api.routing import Routes
from ballscrew.api.stored_lists import answer_import, id_in_path, page_by_id
from ballscrew.errors import InputError
from ballscrew.messages.price_lists import BadPriceList
from ballscrew.prices.diff import Difference, diff_price_lists
from ballscrew.prices.exporting import export_price_list as exported
from ballscrew.prices.model import PriceList
from ballscrew.prices.reading import read_price_list
from ballscrew.prices.table import LIMITS
from ballscrew.schemas.catalogues import FormatQuery
from ballscrew.schemas.jobs import page_of
from ballscrew.schemas.price_lists import (
    PriceDiffQuery,
    PriceImportQuery,
    PriceListDetails,
    PriceListDiff,
    PriceListImport,
    PriceListQuery,
    PriceListSummary,
)
from ballscrew.store import price_lists
from ballscrew.store.availability import current_availability
from ballscrew.store.price_documents import entry_document, import_document
from ballscrew.store.price_lists import ListEntry
from ballscrew.store.reviews import price_list_review

routes = Routes("prices", "What a client sells, and at which prices.")

_ONE = "/v1/price-lists/<price_list_id>"
_DOC = id_in_path("price_list_id", "list", "prices-eur")


@routes.operation(
    "GET",
    "/v1/price-lists",
    scope="previews",
    query=PriceListQuery,
    responses={200: page_of(PriceListSummary)},
)
def list_price_lists(query: dict[str, Any]) -> dict[str, Any]:
    """List the caller's price lists

    By id.
    """
    entries = price_lists.list_price_lists(store(), caller().client)
    wanted = [entry for entry in entries if query.get("active", entry.active) == entry.active]
    return page_by_id(query, wanted, entry_document)


@routes.operation(
    "POST",
    "/v1/price-lists",
    scope="catalogues",
    query=PriceImportQuery,
    responses={200: PriceListImport, 201: PriceListImport},
    doc={"requestBody": TABLE_UPLOAD},
)
def import_price_list(query: dict[str, Any]) -> Response:
    """Import a table as a price list

    All or nothing: a refusal lists every bad row. 200 answers a dry run, and a list which the caller already
    has. Filled cells of `stock` and `lead_time_days` update the availability; a list that is not active
    only fills in figures that were unknown. `/v1/templates/price-list` shows the columns.
    """
    with uploaded_file(LIMITS.size_bytes) as file:
        settings = {name: query[name] for name in ("currency", "name", "ignore") if name in query}
        imported = read_price_list(file, caller_editions(), options=table_options(query), **settings)
    if query.get("dry_run"):
        document = import_document(imported, None, None)
        if query.get("review"):
            document["review"] = price_list_review(
                store(), caller().client, imported, make_active=query.get("activate", False)
            )
        return respond(document)
    kept = price_lists.keep_price_list(store(), caller(), imported, make_active=query.get("activate", False))
    entry = _entry(imported.price_list.id)
    document = import_document(imported, entry, kept)
    return answer_import(document, f"/v1/price-lists/{entry.id}", is_new=kept.is_new)


@routes.operation("GET", _ONE, scope="previews", responses={200: PriceListDetails}, doc=_DOC)
def get_price_list(price_list_id: str) -> dict[str, object]:
    """Describe a price list

    Its export has the rows.
    """
    entry = _entry(price_list_id)
    price_list = _loaded(entry)
    counts = Counter(row.item for row in price_list.rows)
    return entry_document(entry) | {
        "items": [{"item": item, "row_count": count} for item, count in counts.items()],
        "sku_count": len(price_list.rows_by_sku),
    }


@routes.operation(
    "GET",
    f"{_ONE}/export",
    scope="catalogues",
    query=FormatQuery,
    responses={200: TABLE_DOWNLOAD},
    errors=[406],
    doc=_DOC,
)
def export_price_list(price_list_id: str, query: dict[str, Any]) -> Response:
    """Export a price list in the form that the import reads

    Its last two columns hold today's availability.
    """
    price_list, format = _loaded(_entry(price_list_id)), wanted_format(query)
    availability = current_availability(store(), caller().client)
    response = download(exported(price_list, format, availability), price_list.name, format)
    return tag_download(response, price_list.hash, str(availability.version), format)


@routes.operation(
    "GET", f"{_ONE}/diff", scope="catalogues", query=PriceDiffQuery, responses={200: PriceListDiff}, doc=_DOC
)
def compare_price_lists(price_list_id: str, query: dict[str, Any]) -> Difference:
    """List the rows that a price list adds, removes and changes"""
    entry = _entry(price_list_id)
    if "against" in query:
        return diff_price_lists(_loaded(_entry(query["against"])), _loaded(entry))
    if active := price_lists.price_list_for(store(), caller().client):
        return diff_price_lists(active, _loaded(entry))
    raise InputError.at("/against", BadPriceList.required__against())


@routes.operation("POST", f"{_ONE}/activate", scope="catalogues", responses={200: PriceListSummary}, doc=_DOC)
def activate_price_list(price_list_id: str) -> dict[str, object]:
    """Make a price list the active one

    It holds from this answer on. Jobs that were accepted earlier keep theirs. Availability stays as it is.
    """
    entry = _entry(price_list_id)
    price_lists.activate_price_list(store(), caller(), entry)
    return entry_document(_entry(entry.id))


@routes.operation(
    "POST", f"{_ONE}/deactivate", scope="catalogues", responses={200: PriceListSummary}, doc=_DOC
)
def deactivate_price_list(price_list_id: str) -> dict[str, object]:
    """Take back the activation of a price list

    Requests and keys that name no list then get no quotes.
    """
    entry = _entry(price_list_id)
    price_lists.deactivate_price_list(store(), caller(), entry)
    return entry_document(_entry(entry.id))


def _entry(name: str) -> ListEntry:
    if entry := price_lists.find_price_list(store(), caller().client, name):
        return entry
    entries = price_lists.list_price_lists(store(), caller().client)
    raise ProblemError("not-found", price_lists.unknown_list(name, entries))


def _loaded(entry: ListEntry) -> PriceList:
    return price_lists.load_price_list(store(), entry.hash)
