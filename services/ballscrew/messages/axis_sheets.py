"""What can be wrong with a sheet of axes, the notes on reading one, and what `ballscrew axes` prints."""

from ballscrew.messages import Refusal, Sentence


class BadAxisRow(Refusal):
    required__id_column = "The table has no column id, which names each axis; the template shows it"
    unknown_axis = "there is no axis {axis_id}; to add it, give its screw and its work"
    required__reading = "is required for a reading, which has reading_on and reading_hours"
    required__stored_list = "was too long for the export, and this axis does not have it; send it with a PUT"
    repeated_id = "{axis_id} stands in rows {rows:and}, so none of them is applied; keep one"
    repeated_id__often = "{axis_id} stands in {count:,} rows, first in {rows:and}, so none of them is applied"
    outdated_row = (
        "the axis was changed after this export, and the row would undo that; export it again, "
        "or empty this cell to overwrite it"
    )
    required__gear_ratio = "depends on the gear that this axis has: give its gear_ratio in this row too"
    conflict__retirement = "is given, but retired says no"
    bad_format__export_data = "is not as the export wrote it; export again, or empty this cell"
    unsupported_file__json = "An import of axes takes a sheet, not JSON; send each axis with a PUT"


class AxisSheetNote(Sentence):
    reference_is_id = "There is no column id, so each axis is named by its reference"
    state_left_out = "Left out, as they are worked out from the other columns: {headers:commas}"
    own_columns = "Kept as your own fields, and not used in the calculation: {headers:commas}"


class AxisLine(Sentence):
    """What `ballscrew axes` prints."""

    imported = "{rows:,} rows: {counts:commas}; readings: {readings:,}."
    imported__dry_run = (
        "Nothing was changed. Of {rows:,} rows, this would be so: {counts:commas}; readings: {readings:,}."
    )
    count = "{count:,} {what}"
    row = "Row {row}, {axis_id}: {action}"
    row__changed = "Row {row}, {axis_id}: {action}; {changes:semicolons}"
    more_rows = "And {count:,} more; --json gives them all."
    no_axes = "No axis meets these conditions."
    fleet = "{axes:,} axes on {day}: {counts:commas}. Discontinued: {discontinued:,}."
    stock = "To stock:"
    nothing_to_stock = "Nothing falls due in these quarters."
    later = "Due later: {count:,}."
    retired = "Retired on {day}."
    screw = "{screw}, installed on {day}"
    risks = "Risk on {day}: {risks:commas}"
    rating = "Rating: {verdict}, governed by {governing}; life {life_h:figure} h"
    wear = "Run {hours_run:,.0f} h, {used_percent:figure} % of its life"
    due = "Due on {day}"
    replacement = "Replacement: {ordering_code}"
    history = "History:"
