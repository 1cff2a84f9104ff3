"""Routes that import, list, export, compare and activate editions."""

from collections import Counter
from typing import Any

from flask import Response

from ballscrew.api.access import require_scope
from ballscrew.api.context import caller, respond, store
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
from ballscrew.catalogue.diff import Difference, diff_editions
from ballscrew.catalogue.exchange import LIMITS, export_edition, import_edition
from ballscrew.catalogue.model import Edition
from ballscrew.errors import InputError
from ballscrew.messages.service import BadCall, ProblemDetail
from ballscrew.schemas.catalogues import (
    Catalogue,
    CatalogueDiff,
    CatalogueImport,
    CatalogueQuery,
    CatalogueSummary,
    DiffQuery,
    FormatQuery,
    ImportQuery,
    SharingQuery,
)
from ballscrew.schemas.jobs import page_of
from ballscrew.store import catalogues
from ballscrew.store.editions import Entry, find_edition, list_editions, load_editions
from ballscrew.store.events import SHARED, Actor
from ballscrew.store.reviews import edition_review

routes = Routes("catalogues", "Editions of the makers' catalogues, and a client's own.")

_ONE = "/v1/catalogues/<catalogue_id>"
_DOC = id_in_path("catalogue_id", "edition", "avia-en")


@routes.operation(
    "GET",
    "/v1/catalogues",
    scope="previews",
    query=CatalogueQuery,
    responses={200: page_of(CatalogueSummary)},
)
def list_catalogues(query: dict[str, Any]) -> dict[str, Any]:
    """List editions

    The caller's own and the shared ones, by id.
    """
    entries = [
        entry
        for entry in list_editions(store(), caller().client)
        if query.get("active", entry.active) == entry.active
        and query.get("maker", entry.maker).casefold() == entry.maker.casefold()
    ]
    return page_by_id(query, entries, catalogues.entry_document)


@routes.operation(
    "POST",
    "/v1/catalogues",
    scope="catalogues",
    query=ImportQuery,
    responses={200: CatalogueImport, 201: CatalogueImport},
    doc={"requestBody": TABLE_UPLOAD},
)
def import_catalogue(query: dict[str, Any]) -> Response:
    """Import a table as an edition

    All or nothing: a refusal lists every bad row. 200 answers a dry run, and a file that gives an edition
    which the caller already has. `/v1/templates/catalogue` shows our columns; makers' own headers are
    read too. The file may also be JSON, a list of objects: its bytes tell, whatever its media type.
    """
    owner = _owner(query)
    with uploaded_file(LIMITS.size_bytes) as file:
        imported = import_edition(
            file,
            **{
                name: query[name]
                for name in ("name", "maker", "title", "currency", "ignore", "columns")
                if name in query
            },
            options=table_options(query),
            makers=catalogues.makers_in_use(store(), owner.client),
        )
    if query.get("dry_run"):
        document = catalogues.import_document(imported, None)
        if query.get("review"):
            document["review"] = edition_review(store(), owner.client, imported.edition)
        return respond(document)
    edition = imported.edition
    is_new = catalogues.keep_edition(store(), owner, edition, make_active=query.get("activate", False))
    document = catalogues.import_document(imported, _entry(edition.id, owner))
    return answer_import(document, f"/v1/catalogues/{edition.id}", is_new=is_new)


@routes.operation("GET", _ONE, scope="previews", responses={200: Catalogue}, doc=_DOC)
def get_catalogue(catalogue_id: str) -> dict[str, Any]:
    """Describe an edition

    `/v1/parts?edition=` lists its parts.
    """
    entry = _entry(catalogue_id, caller())
    edition = _loaded(entry)
    counts = Counter(part.series for part in edition.parts)
    return catalogues.entry_document(entry) | {
        "currency": edition.currency,
        "series": [{"series": series, "part_count": count} for series, count in counts.items()],
        "grades": list(edition.grades_by_name),
        "errata_count": len(edition.errata),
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
def export_catalogue(catalogue_id: str, query: dict[str, Any]) -> Response:
    """Export an edition in the form that the import reads"""
    edition, format = _loaded(_entry(catalogue_id, caller())), wanted_format(query)
    return tag_download(download(export_edition(edition, format), edition.name, format), edition.hash, format)


@routes.operation(
    "GET", f"{_ONE}/diff", scope="catalogues", query=DiffQuery, responses={200: CatalogueDiff}, doc=_DOC
)
def diff_catalogues(catalogue_id: str, query: dict[str, Any]) -> Difference:
    """List the parts that an edition adds, withdraws and changes"""
    entry = _entry(catalogue_id, caller())
    if "against" in query:
        return diff_editions(_loaded(_entry(query["against"], caller())), _loaded(entry))
    for other in list_editions(store(), caller().client):
        if other.active and other.maker == entry.maker:
            return diff_editions(_loaded(other), _loaded(entry))
    raise InputError.at("/against", BadCall.required__against(maker=entry.maker))


@routes.operation(
    "POST",
    f"{_ONE}/activate",
    scope="catalogues",
    query=SharingQuery,
    responses={200: CatalogueSummary},
    doc=_DOC,
)
def activate_catalogue(catalogue_id: str, query: dict[str, Any]) -> dict[str, Any]:
    """Make an edition its maker's active one

    It holds for the caller's jobs from this answer on. Jobs that were accepted earlier keep their editions.
    """
    owner = _owner(query)
    entry = _entry(catalogue_id, owner)
    catalogues.set_active(store(), owner, entry)
    return catalogues.entry_document(_entry(entry.id, owner))


@routes.operation(
    "POST",
    f"{_ONE}/deactivate",
    scope="catalogues",
    query=SharingQuery,
    responses={200: CatalogueSummary},
    doc=_DOC,
)
def deactivate_catalogue(catalogue_id: str, query: dict[str, Any]) -> dict[str, Any]:
    """Take back the caller's activation of an edition

    The maker's shared active edition then holds again, if there is one; that may be this very edition.
    """
    owner = _owner(query)
    entry = _entry(catalogue_id, owner)
    catalogues.undo_activation(store(), owner, entry)
    return catalogues.entry_document(_entry(entry.id, owner))


def _owner(query: dict[str, Any]) -> Actor:
    if not query.get("shared"):
        return caller()
    require_scope("admin")
    return caller()._replace(client=SHARED)


def _entry(name: str, owner: Actor) -> Entry:
    entry = find_edition(store(), owner.client, name)
    if entry is None:
        if owner.client == SHARED:
            raise ProblemError("not-found", ProblemDetail.no_such_edition__shared(name=name))
        raise ProblemError("not-found", ProblemDetail.no_such_edition(name=name))
    return entry


def _loaded(entry: Entry) -> Edition:
    return load_editions(store(), [entry.hash])[0]
