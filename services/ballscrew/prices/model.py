"""What a price list holds. It never changes: another price is another list."""

import hashlib
from decimal import Decimal
from functools import cached_property
from typing import Literal

import msgspec
from msgspec.structs import replace

from ballscrew.catalogue.model import Hand, Manufacture, Record
from ballscrew.ids import id_of

Item = Literal["nut", "shaft", "assembly", "cutting", "end", "support_unit", "option"]
Per = Literal["piece", "metre"]

MAX_SKU_CHARACTERS = 100


class PriceRow(Record, frozen=True, kw_only=True, gc=False):
    """One price. Texts are as the list spells them, and an empty one holds for any."""

    item: Item
    maker: str = ""
    target: str = ""  # the column `for`: a model, a size, a series or a support unit
    manufacture: Manufacture | None = None
    grade: str = ""
    clearance: str = ""
    hand: Hand | None = None
    option: str = ""  # what an `option` row sells. Without it the row is sold only by its SKU.
    sku: str = ""
    description: str = ""
    price: Decimal | None = None  # None is "on request"
    per: Per = "piece"
    step_mm: Decimal | None = None
    max_length_mm: Decimal | None = None
    min_quantity: int = 1  # in pieces, also where the price is by the metre


class PriceList(Record, frozen=True, kw_only=True, dict=True):
    name: str
    currency: str
    rows: tuple[PriceRow, ...]

    @cached_property
    def document(self) -> bytes:
        """The form in which a list is stored and hashed."""
        return msgspec.json.encode(self)

    @cached_property
    def hash(self) -> str:
        return hashlib.sha256(self.document).hexdigest()

    @property
    def id(self) -> str:
        return id_of(self.name, self.hash)

    @cached_property
    def rows_by_sku(self) -> dict[str, list[PriceRow]]:
        """A SKU has several rows where it has quantity breaks."""
        found: dict[str, list[PriceRow]] = {}
        for row in self.rows:
            if row.sku:
                found.setdefault(row.sku, []).append(row)
        return found

    def sku_like(self, text: str) -> str | None:
        """One that differs at most in leading zeros and letter case."""
        return self._skus_by_stem.get(_stem(text))

    @cached_property
    def _skus_by_stem(self) -> dict[str, str]:
        return {_stem(sku): sku for sku in self.rows_by_sku}

    @staticmethod
    def from_document(document: bytes) -> "PriceList":
        """As small as it can be: without the document, and with one copy of each name that rows repeat."""
        price_list = msgspec.json.decode(document, type=PriceList)
        one_of = dict[str, str]().setdefault
        rows = tuple(
            replace(
                row,
                maker=one_of(row.maker, row.maker),
                target=one_of(row.target, row.target),
                grade=one_of(row.grade, row.grade),
                clearance=one_of(row.clearance, row.clearance),
            )
            for row in price_list.rows
        )
        price_list = replace(price_list, rows=rows)
        # The hash is that of the stored bytes, whatever a later encoder would write.
        vars(price_list)["hash"] = hashlib.sha256(document).hexdigest()
        return price_list


def _stem(sku: str) -> str:
    return sku.lstrip("0").casefold()
