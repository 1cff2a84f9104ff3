"""Price lists: their upload, their description and the difference between two; and availability."""

import unicodedata
from collections.abc import Iterator, Mapping
from typing import Any, get_args

from marshmallow import fields

from ballscrew.errors import Fault
from ballscrew.messages.price_lists import BadPriceList, BadPriceRow, PriceFlag
from ballscrew.prices.availability import MAX_LEAD_TIME_DAYS, MAX_STOCK
from ballscrew.prices.model import MAX_SKU_CHARACTERS, Item, Per
from ballscrew.schemas.catalogues import ImportColumn, TableQuery
from ballscrew.schemas.fields import (
    Open,
    Strict,
    flag,
    group,
    integer,
    many,
    moment,
    number,
    open_choice,
    text,
)
from ballscrew.schemas.jobs import PageQuery

MAX_UPDATES = 10_000
_ID = "`name@hash`, with 12 digits of the hash."
_STOCK = "Pieces, or metres for a row priced by the metre."


class PriceImportQuery(TableQuery):
    currency = text("Such as EUR. Needed where the file names none.", 3)
    name = text("a-z, 0-9, dot, dash and underscore. By default from the currency, as in `prices-eur`.", 64)
    ignore = many(text("", 200), "Columns to leave out; `*` is every unknown one.", 100)
    activate = flag("Make it the active list at once.", default=False)
    dry_run = flag("Check the file and store nothing.", default=False)
    review = flag("With `dry_run`: also tell what was read, and what it would change.", default=False)


class PriceListQuery(PageQuery):
    active = flag()


class PriceDiffQuery(Strict):
    against = text("The list to compare with, as the earlier one. By default the active one.", 200)


class PriceListSummary(Open):
    id = text(_ID, required=True)
    name = text("Alone, it means the newest list of that name.", required=True)
    hash = text(
        "SHA-256 of the name, the currency and the rows. Availability is no part of it.", required=True
    )
    currency = text(required=True)
    row_count = integer(required=True)
    created_at = moment(required=True)
    active = flag("Used where neither a request nor its key names a list.", required=True)


class PriceListItem(Open):
    item = open_choice("", get_args(Item), required=True)
    row_count = integer(required=True)


class PriceListDetails(PriceListSummary):
    items = many(PriceListItem, required=True)
    sku_count = integer(required=True)


class PriceListFlag(Open):
    row = integer("As a spreadsheet numbers it.", required=True)
    sku = text(required=True, nullable=True)
    code = open_choice("", dict.fromkeys(each.code for each in PriceFlag), required=True)
    message = text(required=True)


def _cell(description: str = "") -> fields.String:
    return text(description, required=True, nullable=True)


class PriceListRow(Open):
    class Meta(Open.Meta):
        include = {"for": _cell("A model, a size, a series or a support unit.")}  # noqa: RUF012

    item = open_choice("", get_args(Item), required=True)
    maker = _cell()
    manufacture = _cell()
    grade = _cell()
    clearance = _cell()
    hand = _cell()
    option = _cell()
    sku = _cell()
    description = _cell()
    price = _cell("A decimal. Null is on request.")
    per = open_choice("", get_args(Per), required=True)
    step_mm = _cell("A decimal.")
    max_length_mm = _cell("A decimal.")
    min_quantity = integer(required=True)


class PriceChange(Open):
    field = text(required=True)
    before = _cell()
    after = _cell()


class ChangedPriceRow(Open):
    row = group(PriceListRow, "As it is now.", required=True)
    changes = many(PriceChange, required=True)


class PriceListDiff(Open):
    price_list = text("Gives each `after`.", required=True)
    against = text("Gives each `before`.", required=True)
    currency = group(PriceChange, "Null where both have the same.", required=True, nullable=True)
    added = many(PriceListRow, required=True)
    removed = many(PriceListRow, required=True)
    changed = many(ChangedPriceRow, required=True)


class PriceListReview(Open):
    columns = many(ImportColumn, "How each column was read.", required=True)
    first_rows = many(PriceListRow, "As they were read.", required=True)
    availability_changes = integer("How many SKUs would get another stock or lead time.", required=True)
    difference = group(
        PriceListDiff,
        "From the newest list of its name, else the active one. With `activate`, the other way round.",
        required=True,
        nullable=True,
    )


class PriceListImport(Open):
    id = text(_ID, required=True)
    currency = text(required=True)
    row_count = integer(required=True)
    price_list = group(PriceListSummary, "Null after a dry run.", required=True, nullable=True)
    availability_changed = integer("How many SKUs got another stock or lead time.", required=True)
    flags = many(PriceListFlag, "Rows that were kept, and may be mistakes.", required=True)
    notes = many(text(), "What was guessed, rounded or left out.", required=True)
    review = group(PriceListReview, "Where it was asked for.")


def tidy_sku(sku: str) -> str:
    """As a list's cell is read."""
    return unicodedata.normalize("NFC", " ".join(sku.split()))


class StockUpdate(Strict):
    """A figure that is left out stays as it is, and null takes one back."""

    sku = text("", MAX_SKU_CHARACTERS, min_length=1, required=True)
    stock = number(_STOCK, 0, MAX_STOCK, nullable=True)
    lead_time_days = integer("", 0, MAX_LEAD_TIME_DAYS, nullable=True)

    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        if not tidy_sku(data["sku"]):
            yield Fault("/sku", BadPriceRow.required__sku())
        if "stock" not in data and "lead_time_days" not in data:
            yield Fault("", BadPriceList.required__a_figure())


class AvailabilityUpdate(Strict):
    items = many(StockUpdate, "SKUs that are not named stay as they are.", MAX_UPDATES, required=True)

    @classmethod
    def rules(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        first_of: dict[str, int] = {}
        for index, item in enumerate(data["items"]):
            if (first := first_of.setdefault(tidy_sku(item["sku"]), index)) != index:
                yield Fault(f"/items/{index}/sku", BadPriceList.conflict__repeated_sku(index=first))


class AvailabilityUpdated(Open):
    version = integer("Rises with each update that changes anything.", required=True)
    changed = integer("How many SKUs got another figure.", required=True)
    unlisted = many(text(), "Up to 100 SKUs that the active list lacks. They are kept too.", required=True)


class AvailabilityQuery(PageQuery):
    sku = many(text("", MAX_SKU_CHARACTERS), "Only these.", 100)


class SkuAvailability(Open):
    sku = text(required=True)
    stock = number(_STOCK, required=True, nullable=True)
    lead_time_days = integer(required=True, nullable=True)
