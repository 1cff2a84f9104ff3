"""The rows of a batch, a re-rating or an import of axes."""

from ballscrew.core.checks import VERDICTS
from ballscrew.results import Note
from ballscrew.results.axes import RISKS
from ballscrew.results.drives import ChosenDrive
from ballscrew.schemas.audit import ValueChange
from ballscrew.schemas.fields import (
    Open,
    Strict,
    choice,
    day,
    group,
    integer,
    many,
    mapping,
    number,
    open_choice,
    text,
)
from ballscrew.schemas.jobs import PageQuery, PointedError
from ballscrew.schemas.records import schema_of
from ballscrew.schemas.reratings import CHANGES, OfARerating
from ballscrew.schemas.results import Provenance, Quote, RatedVariant
from ballscrew.tables import MEDIA_TYPES

ROW_VERDICTS = (*VERDICTS, "error")
ACTIONS = ("added", "updated", "retired", "restored", "unchanged", "refused")


class RowQuery(PageQuery):
    """`limit` and `cursor` page the JSON. A file holds every row that the filters admit."""

    verdict = many(choice("", ROW_VERDICTS), "Any of these.", 10)
    change = many(choice("", CHANGES), "Any of these, in a re-rating.", 10)
    action = many(choice("", ACTIONS), "Any of these, in an import of axes.", 10)
    risk = many(choice("", RISKS), "The axis's gravest is any of these.", 10)
    gained = many(choice("", RISKS[:-1]), "The gravest that the axis gained is any of these.", 10)
    format = choice("Wins over the Accept header.", ("json", *MEDIA_TYPES), default="json")


class RowFileQuery(Strict):
    verdict = RowQuery._declared_fields["verdict"]
    change = RowQuery._declared_fields["change"]
    action = RowQuery._declared_fields["action"]
    risk = RowQuery._declared_fields["risk"]
    gained = RowQuery._declared_fields["gained"]
    format = choice("Wins over the Accept header.", MEDIA_TYPES, default="csv")


# A stored row must replay as it was written, and release 1.0.0 wrote no codes.
class RowError(PointedError):
    column = text("The header of the sheet's column that holds the field, or that the sheet lacks.")
    code = text("In an import of axes: as in a problem document.")


class OfAnImport(Open):
    """The fields that only the rows of an import of axes have. `reference` is the axis's id."""

    action = open_choice("What the row did, or would do in a dry run.", ACTIONS)
    reading = open_choice("Where it brought a reading.", ("added", "corrected"))
    changes = mapping(group(ValueChange), "By field, of an axis that was there before.")
    due_on = day("Of the axis afterwards.", nullable=True)
    given = mapping(None, "The row's filled cells, as they were read.")


class Row(OfARerating, OfAnImport):
    """A selection shows its first candidate, else its first unverified one, else its nearest miss."""

    row = integer("The sheet's row, the file's line or the item's place, from 1.", required=True)
    reference = text(required=True, nullable=True)
    kind = choice("", ("selection", "rating"))
    verdict = choice("With `error` the row has `errors` and no figures.", ROW_VERDICTS, nullable=True)
    errors = many(RowError, "Only those of an import have a `code`.")
    risk = open_choice("Of an installed axis: its gravest.", RISKS)
    own = mapping(text(nullable=True), "Your own columns, by header.")
    request = mapping(None, "With the defaults merged in; null where it is unreadable.", nullable=True)
    considered = integer("Of a selection: the parts that its filter admits.")
    passed = integer("Of a selection.")
    part_id = text(nullable=True)
    edition = text(nullable=True)
    ordering_code = text(nullable=True)
    variant = group(RatedVariant, nullable=True)
    governing = text("The check with the highest utilisation.", nullable=True)
    margin = number("1 − that utilisation.", nullable=True)
    support_unit = text("The thrust bearing that was rated, if any.", nullable=True)
    screw_governing = text("As `governing`, among the checks that carry load or speed.", nullable=True)
    screw_margin = number("1 − that utilisation.", nullable=True)
    screw_supports = integer("How many were rated.", nullable=True)
    quote = group(Quote, "With a price list.")
    drive = group(schema_of(ChosenDrive), "Where the request offers motors or gear ratios.")
    failed = many(text(), "The checks that fail.")
    utilisations = mapping(
        number(nullable=True), "Of the checks that apply. Null: unknown, or without bound."
    )
    figures = mapping(number(nullable=True), "A rating's main figures.")
    unbounded = many(text(), "The figures that are null because they have no bound.")
    assumptions = many(
        schema_of(Note),
        "The variant, where the row left it open, and each `profile_guess`. The whole rating has the others.",
    )
    notes = many(text(), "Of a sheet's last row: those of the result's `notes` that the rows gave rise to.")


class RowInFull(Row):
    result = mapping(
        None, "The whole rating or selection, on the row's editions.", required=True, nullable=True
    )
    provenance = group(Provenance, "Of `result`, which is computed when it is asked for.", required=True)
    upgrade = text("Where an earlier version of the method stored the row, says that `result` may differ.")
