"""Editions: their upload, their description and the difference between two."""

from marshmallow import fields

from ballscrew.schemas.fields import Open, Strict, choice, flag, group, integer, many, moment, number, text
from ballscrew.schemas.jobs import PageQuery
from ballscrew.tables import MEDIA_TYPES

_ID = "`name@hash`, with 12 digits of the hash."


class TableQuery(Strict):
    """What settles a CSV or XLSX file that can be read in more than one way."""

    decimal = choice(
        "The decimal mark, for numbers such as 1,234 that the file does not settle.", ("point", "comma")
    )
    encoding = text("Of a CSV file, such as cp1250, where it is not found by itself.", 40)
    sheet = text("Of a workbook with several tables.", 100)


class FormatQuery(Strict):
    format = choice("Wins over the Accept header.", MEDIA_TYPES, default="csv")


class SharingQuery(Strict):
    shared = flag("For every client. Needs the scope `admin`.", default=False)


class ImportQuery(TableQuery, SharingQuery):
    name = text("Of the edition: a-z, 0-9, dot, dash and underscore. By default made from the maker.", 64)
    maker = text("Needed where the file has no column `maker`.", 80)
    title = text("", 200)
    currency = text("Of the prices, such as EUR.", 3)
    ignore = many(text("", 200), "Columns to leave out; `*` is every unknown one.", 100)
    columns = many(
        text("", 300),
        "What a column holds: `Ca=dynamic_load [kgf]`, `D1=flange_diameter_mm`, or its unit alone, `Ca=kgf`. "
        "`#C` is the third column.",
        100,
    )
    activate = flag("Make it its maker's active edition at once.", default=False)
    dry_run = flag("Check the file and store nothing.", default=False)
    review = flag("With `dry_run`: also tell what was read, and what it would change.", default=False)


class CatalogueQuery(PageQuery):
    maker = text("", 80)
    active = flag()


class DiffQuery(Strict):
    against = text("The edition to compare with, as the earlier one. By default the maker's active one.", 200)


class CatalogueSummary(Open):
    id = text(_ID, required=True)
    name = text("Alone, it means the newest edition of that name.", required=True)
    hash = text("SHA-256 of the whole content.", required=True)
    maker = text(required=True)
    title = text(required=True)
    part_count = integer(required=True)
    created_at = moment(required=True)
    shared = flag("Seen by every client.", required=True)
    active = flag("Used for this client where a request names no catalogues.", required=True)


class CatalogueSeries(Open):
    series = text(required=True)
    part_count = integer(required=True)


class Catalogue(CatalogueSummary):
    currency = text("Of the prices.", required=True, nullable=True)
    series = many(CatalogueSeries, required=True)
    grades = many(text(), required=True)
    errata_count = integer(
        "Corrected, doubtful and lost figures; each is shown with its part.", required=True
    )


class ImportFlag(Open):
    row = integer("As a spreadsheet numbers it.", required=True)
    part = text(required=True)
    field = text(required=True)
    message = text(required=True)


class ImportColumn(Open):
    column = text("Its letter.", required=True)
    header = text(required=True)
    field = text("Null where it was left out.", required=True, nullable=True)
    unit = text("Of its figures in the file.", required=True, nullable=True)
    reason = text(required=True)


class CatalogueChange(Open):
    field = text("A part's field, or such as `offers[ground C5 G0].max_length_mm`.", required=True)
    before = fields.Raw(required=True, allow_none=True)
    after = fields.Raw(required=True, allow_none=True)


class ChangedPart(Open):
    part = text(required=True)
    changes = many(CatalogueChange, required=True)


class CatalogueDiff(Open):
    edition = text("Gives each `after`.", required=True)
    against = text("Gives each `before`.", required=True)
    added = many(text(), "Ids of the parts that only `edition` lists.", required=True)
    withdrawn = many(text(), "Ids of the parts that only `against` lists.", required=True)
    changed = many(ChangedPart, required=True)
    rules = many(
        CatalogueChange, "Changes to grades, lead tolerances and rules for all parts.", required=True
    )


class PartAsRead(Open):
    model = text(required=True)
    nominal_diameter_mm = number(required=True)
    lead_mm = number(required=True)
    dynamic_load_n = number(required=True, nullable=True)
    static_load_n = number(required=True, nullable=True)


class CatalogueReview(Open):
    maker = text(required=True)
    first_parts = many(PartAsRead, required=True)
    difference = group(
        CatalogueDiff, "From the maker's active edition, if any.", required=True, nullable=True
    )


class CatalogueImport(Open):
    id = text(_ID, required=True)
    part_count = integer(required=True)
    catalogue = group(CatalogueSummary, "Null after a dry run.", required=True, nullable=True)
    flags = many(
        ImportFlag, "Implausible and contradictory figures. The edition keeps them as errata.", required=True
    )
    notes = many(text(), "What was guessed, converted or filled in.", required=True)
    columns = many(ImportColumn, "How each column was read.")
    review = group(CatalogueReview, "Where it was asked for.")
